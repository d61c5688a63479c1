import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { WeirClient, WeirStreamError } from "weir-deriver/client";
import { startApp } from "../support/app.js";
import { standIn } from "../support/cli.js";
import { signal } from "../support/wait.js";

async function all(iterable, into = []) {
  for await (const item of iterable) into.push(item);
  return into;
}

test("the client reads, asks and corrects memory", async (t) => {
  const app = await startApp(t);
  const workspace = new WeirClient({ baseUrl: app.url }).workspace("w");
  const [ada, session] = [workspace.peer("ada"), workspace.session("s")];
  const facts = ["I live in Porto.", "I keep bees.", "I am a nurse."];
  const messages = [
    ...facts.map((content) => ({ peer_id: "ada", content })),
    { peer_id: "bo", content: "I am a chef." },
  ];
  await session.addMessages(messages, { wait: "extracted" });

  await t.test("peers and conclusions come in pages", async () => {
    await workspace.peer("cy").getOrCreate({ metadata: { bot: true } });
    assert.deepEqual((await all(await workspace.peers({ size: 2 }))).map(({ id }) => id).sort(), ["ada", "bo", "cy"]);
    assert.equal((await workspace.peers({ filters: { metadata: { bot: true } } })).total, 1);
    const found = await all(await ada.conclusions({ size: 1, reverse: true }));
    assert.deepEqual(
      found.map(({ content }) => content),
      facts,
    );
    assert.equal((await ada.conclusions({ target: "bo" })).total, 0);
  });

  await t.test("contexts and recall", async () => {
    assert.match((await ada.context()).representation, /bees/);
    assert.match((await session.context({ peer_target: "bo" })).peer_representation, /chef/);
    assert.deepEqual(
      (await ada.recall("bees", { tokens: 5 })).items.map(({ content }) => content),
      ["I keep bees."],
    );
  });

  await t.test("a streamed answer is the whole answer", async () => {
    for (const asked of [ada, workspace]) {
      const { content, ...rest } = await asked.chat("Who keeps bees?");
      assert.match(content, /I keep bees/);
      const events = await all(asked.chatStream("Who keeps bees?"));
      assert.deepEqual(events.pop(), { done: true, ...rest });
      assert.equal(events.map(({ delta }) => delta.content).join(""), content);
    }
    await assert.rejects(all(ada.chatStream("Bees?", { target: "nobody" })), { name: "WeirApiError", status: 404 });
  });

  await t.test("a conclusion is corrected and deleted", async () => {
    const [nurse, bees] = (await ada.conclusions()).items;
    await workspace.correctConclusion(nurse.id, "I am a midwife.");
    await workspace.deleteConclusion(bees.id);
    assert.deepEqual(
      (await ada.conclusions()).items.map(({ content }) => content),
      ["I am a midwife.", facts[0]],
    );
  });
});

test("a streamed answer that does not reach its end", async (t) => {
  const piece = { delta: { content: "Olá" }, done: false };
  let reply;
  const baseUrl = await standIn(t, (request, response) => {
    response.writeHead(200, { "content-type": "text/event-stream" }).write(`data: ${JSON.stringify(piece)}\n\n`);
    reply.resolve(response);
  });
  async function begin(options) {
    reply = signal();
    const events = new WeirClient({ baseUrl }).workspace("w").peer("ada").chatStream("Hi?", {}, options);
    assert.deepEqual((await events.next()).value, piece);
    return [events, await reply];
  }

  await t.test("throws, however it breaks", async () => {
    for (const [why, breakOff] of [
      [/The provider is out/, (response) => response.write('data: {"error":"The provider is out","done":false}\n\n')],
      [/was cut/, (response) => response.destroy()],
      [/ended early/, (response) => response.end('data: {"done":tr')],
      [/not JSON/, (response) => response.end("data: <html>\n\n")],
    ]) {
      const [events, response] = await begin();
      breakOff(response);
      await assert.rejects(all(events), (error) => error instanceof WeirStreamError && why.test(error.message));
    }
  });

  await t.test("hangs up when its reader leaves or aborts", async () => {
    const [left, response] = await begin();
    await Promise.all([once(response, "close"), left.return()]);
    const stop = new AbortController();
    const [aborted] = await begin({ signal: stop.signal });
    stop.abort();
    await assert.rejects(all(aborted), { name: "AbortError" });
  });
});
