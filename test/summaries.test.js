import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/chat/tokens.js";
import { linesOf, memoryAt, scribe } from "./support/memory.js";
import { startModelApp } from "./support/model-app.js";
import { refusal } from "./support/model-server.js";

const MAX_INPUT = 2000;
const said = (texts) => [...texts].map((text) => ["ada", text]);

test("summaries by a model", async (t) => {
  const { app, model, scene } = await startModelApp(t, "anthropic", { DERIVER_MAX_INPUT_TOKENS: MAX_INPUT });
  const open = async (answer, enabled = true) => {
    const w = memoryAt(app, scene(answer).path);
    const summary = { enabled, messages_per_short_summary: 10, messages_per_long_summary: 20 };
    await app.post(`${w.path}/sessions`, { id: "s", configuration: { summary, reasoning: { enabled: false } } });
    return w;
  };
  const [first, second] = ["abcdefghij", "klmnopqrst"];
  const joined = (letters) => [...letters].join("+");

  await t.test("come at their intervals, each folding in the one before", async () => {
    const w = await open(scribe);
    await w.talk(said(first.slice(0, 9)));
    assert.deepEqual(await w.summaries(), [undefined, undefined]);
    await w.talk(said("jk"));
    assert.deepEqual(await w.summaries(), [joined(first), undefined]);
    await w.talk(said(`${second.slice(1)}u`));
    assert.deepEqual(await w.summaries(), [joined(first + second), joined(first + second)]);
    assert.deepEqual(
      model.calls.map((call) => linesOf(call).length),
      [10, 11, 20],
    );
    assert.deepEqual(linesOf(model.calls[1])[0], { summary_so_far: joined(first) });
  });

  await t.test("cover an interval whose own summary failed", async () => {
    let refusing = true;
    const w = await open((call) => (refusing ? refusal() : scribe(call)));
    await w.talk(said(first));
    assert.equal((await app.get(`${w.path}/queue/status`)).failed_work_units, 1);
    refusing = false;
    await w.talk(said(second));
    assert.equal((await w.summaries())[0], joined(first + second));
  });

  await t.test("read all of a long interval, within the input limit", async () => {
    const w = await open(() => ({ summary: "So far" }));
    const texts = [Array.from({ length: 600 }, (_, n) => `Point ${n}. `).join(""), ...first.slice(1)];
    await w.talk(said(texts));
    for (const { system, user } of model.calls) assert.ok((await countTokens(system + user)) <= MAX_INPUT);
    assert.equal(
      model.calls
        .flatMap(linesOf)
        .map(({ text }) => text)
        .join(""),
      texts.join(""),
    );
    assert.equal((await w.summaries())[0], "So far");
  });

  await t.test("can be turned off", async () => {
    const w = await open(scribe, false);
    await w.talk(said(first));
    assert.deepEqual([await w.summaries(), model.calls], [[undefined, undefined], []]);
  });
});
