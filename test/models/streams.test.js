import assert from "node:assert/strict";
import { test } from "node:test";
import { WeirClient } from "#weir/client/index.js";
import { startApp } from "../support/app.js";
import { PROVIDERS, startModel, streamed } from "../support/model-server.js";

const LAST_EVENTS = {
  openai: { choices: [{ delta: {}, finish_reason: "stop" }] },
  anthropic: { type: "message_delta", delta: { stop_reason: "end_turn" } },
};

test("streams as careless servers send them", async (t) => {
  for (const provider of PROVIDERS) {
    let next;
    const model = await startModel(t, () => next);
    const app = await startApp(t, { ...model.settings(provider), DERIVER_ENABLED: "false" });
    await app.say("ada", "I live in Ghent.");
    const ada = new WeirClient({ baseUrl: app.url }).workspace("w").peer("ada");
    const piecesOf = async (...play) => {
      next = streamed(...play);
      const pieces = [];
      for await (const { delta } of ada.chatStream("Where do I live?")) if (delta) pieces.push(delta.content);
      return pieces;
    };

    await t.test(`${provider}: under another content type`, async () => {
      assert.deepEqual(await piecesOf(["In", " Ghent."], { type: "text/plain" }), ["In", " Ghent."]);
    });

    await t.test(`${provider}: cut once the reply has ended`, async () => {
      const cut = (response) => new Promise((resolve) => response.socket.end(resolve));
      assert.deepEqual(await piecesOf(["In Ghent.", LAST_EVENTS[provider], cut], { stop: null }), ["In Ghent."]);
    });

    await t.test(`${provider}: with a character split between pieces`, async () => {
      assert.deepEqual(await piecesOf(["Ghent \ud83d", "\ude42"]), ["Ghent ", "🙂"]);
    });

    await t.test(
      `${provider}: thoughts that no tag opens are held back, for as long as the model has them`,
      async () => {
        const thinking = ["Paris? No.", "</th", "ink>\n", "In", " Ghent."];
        await piecesOf(thinking);
        assert.deepEqual(await piecesOf(thinking), ["In", " Ghent."]);
        assert.deepEqual(await piecesOf(["In", " Ghent."]), ["In Ghent."]);
        assert.deepEqual(await piecesOf(["In", " Ghent."]), ["In", " Ghent."]);
      },
    );
  }
});
