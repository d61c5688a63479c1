import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { summaryTask } from "#weir/features/summaries/task.js";
import { ModelError } from "#weir/models/model.js";
import { Size } from "#weir/models/size.js";
import { silent } from "../../support/database.js";
import { linesOf, memoryAt, scribe } from "../../support/memory.js";
import { startModelApp } from "../../support/model-app.js";
import { rawText, refusal } from "../../support/model-server.js";

const MAX_INPUT = 2000;
const MAX_ATTEMPTS = 2;
const numbered = (length) => Array.from({ length }, (_, n) => `m${n}`);
/** A summary that never grows: the first two words that the model was shown. */
function opening(call) {
  const [{ summary_so_far, text }] = linesOf(call);
  return { summary: summary_so_far ?? text.split(" ", 2).join(" ") };
}
const said = (texts) => [...texts].map((text) => ["ada", text]);

test("summaries by a model", async (t) => {
  const { app, model, scene } = await startModelApp(t, "anthropic", {
    DERIVER_MAX_INPUT_TOKENS: MAX_INPUT,
    DERIVER_MAX_ATTEMPTS: MAX_ATTEMPTS,
  });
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
    const w = await open(opening);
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
    assert.equal((await w.summaries())[0], "Point 0.");
  });

  await t.test("a backlog of summaries pays for each message once in each kind", async () => {
    const w = await open(opening);
    const texts = numbered(60);
    await w.talk(said(texts));
    const sent = model.calls.flatMap(linesOf).flatMap(({ text }) => text ?? []);
    assert.deepEqual(sent.sort(), [...texts, ...texts].sort());
    assert.equal(model.calls.length, 6 + 3);
  });

  await t.test("a summary that keeps failing costs its own attempts, and nothing once it is covered", async () => {
    let mended = false;
    const w = await open((call) => (mended ? opening(call) : rawText("Prose.")));
    await w.talk(said(numbered(30)));
    await w.talk(said("abc"));
    const items = () =>
      w.rows("select state, attempts from weir.queue_items where workspace_id = $1 and payload ? 'through'");
    assert.deepEqual(await items(), Array(3).fill({ state: "failed", attempts: MAX_ATTEMPTS }));
    assert.equal(model.calls.length, 3 * MAX_ATTEMPTS);

    mended = true;
    await w.talk(said("defghij"));
    model.calls.length = 0;
    assert.deepEqual(await app.post(`${w.path}/operations/retry`), { count: 3 });
    await w.idle();
    assert.deepEqual([await w.summaries(), model.calls], [["m0", "m0"], []]);
  });

  await t.test("a session that is refused throughout costs a few calls per interval, however long", async () => {
    const w = await open(() => refusal());
    await w.talk(said(numbered(50)));
    assert.equal((await app.get(`${w.path}/queue/status`)).failed_work_units, 5);
    assert.ok(model.calls.length <= 5 * 10, `${model.calls.length} calls`);
  });

  await t.test("a long refused opening does not keep the rest from being summarised", async () => {
    const w = await open(scribe, false);
    for (const texts of ["!".repeat(100), "!".repeat(100), first]) await w.talk(said(texts));
    // The handler is run by hand, since 400 refusals over HTTP would take seconds.
    const refused = new ModelError("rejected", "No");
    const ask = async (prompt) =>
      prompt.user.includes("!") ? Promise.reject(refused) : { reply: scribe(prompt), model: "m" };
    const { settings } = loadSettings({});
    const task = summaryTask({
      db: app.db,
      settings,
      log: silent,
      models: { summary: { name: "m", ask, size: new Size() } },
    });
    const unit = { workspaceId: w.path.split("/").at(-1), sessionId: "s" };
    const items = [{ payload: { message_id: "", through: { short: 210 } } }];
    await app.db.transaction((await task.run({ unit, items }, t.signal)).write);
    assert.equal((await w.summaries())[0], joined(first));
  });

  await t.test("can be turned off", async () => {
    const w = await open(scribe, false);
    await w.talk(said(first));
    assert.deepEqual([await w.summaries(), model.calls], [[undefined, undefined], []]);
  });
});
