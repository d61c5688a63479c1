import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "./support/api.js";
import { startApp } from "./support/app.js";
import { tablesHolding } from "./support/everywhere.js";
import { startModel } from "./support/model-server.js";
import { range } from "./support/queue.js";
import { signal, until } from "./support/wait.js";

async function erase(app, subject) {
  const { operation_id } = await app.post(`${W}/erasures`, subject);
  return until(async () => ((op) => op.status === "completed" && op)(await app.get(`${W}/operations/${operation_id}`)));
}

test("an erased peer's text is in no table, and what others said is summarised anew", async (t) => {
  const app = await startApp(t);
  await app.post(`${W}/peers`, { id: "ada", metadata: { job: "falconer" } });
  await app.post(`${S}/peers`, { ada: { observe_others: true }, bo: { observe_others: true } });
  await app.post(
    `${S}/messages`,
    { messages: [{ peer_id: "ada", content: "I work as a falconer in Porto." }] },
    { "Idempotency-Key": "k" },
  );
  await app.say("bo", ["I have a workshop where I repair violins.", ...range(18).map(() => "ok")]);
  await app.say("ada", "I became a falconer in 2019.", `${W}/sessions/other`);
  await app.drain();
  await app.post(`${W}/schedule_dream`, { observer: "bo", observed: "ada", dream_type: "omni" });
  await app.quiet();
  await app.say("ada", "I am a falconer who has not been derived yet.");
  assert.deepEqual(await tablesHolding(app.db, "falconer"), [
    "conclusions",
    "messages",
    "peer_cards",
    "peers",
    "summaries",
  ]);

  const { progress } = await erase(app, { peer_id: "ada" });
  assert.deepEqual([progress.processed, progress.total], [3, 3]);
  await app.drain();
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.deepEqual(
    (await app.conclusions()).map((c) => [c.observer_id, c.observed_id]),
    [["bo", "bo"]],
  );
  assert.match((await app.get(`${S}/summaries`)).short_summary.content, /violins/);
  assert.equal((await app.send("POST", `${W}/peers`, { id: "ada" })).status, 201);
});

test("a summary that is being written when its speaker is erased is not stored", async (t) => {
  const [asked, release] = [signal(), signal()];
  const model = await startModel(t, async ({ name, user }) => {
    if (name !== "summary") return { facts: [] };
    if (!user.includes("falconer")) return { summary: "clean" };
    asked.resolve();
    await release;
    return { summary: "ada is a falconer" };
  });
  // Without a listener the handler is not told, so it really tries to commit.
  const app = await startApp(t, {
    ...model.settings(),
    DB_LISTEN_ENABLED: false,
    DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.05,
  });
  await app.say("ada", "I am a falconer.");
  await app.say(
    "bo",
    range(19).map(() => "ok"),
  );
  await asked;
  await erase(app, { peer_id: "ada" });
  await app.quiet();
  release.resolve();
  await until(() => app.logs.some(({ msg }) => msg === "lease lost; nothing committed"));
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.equal((await app.get(`${S}/summaries`)).short_summary.content, "clean");
});

test("a workspace is erased with its active sessions, in steps, also while it is paused", async (t) => {
  const app = await startApp(t);
  await app.post(`${W}/queue/pause`);
  for (const hundred of range(11))
    await app.say(
      "ada",
      range(100).map((n) => `falconer ${hundred} ${n}`),
    );
  const { progress } = await erase(app, { workspace_id: "w" });
  assert.deepEqual([progress.processed, progress.total], [1100, 1100]);
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.deepEqual(await tablesHolding(app.db, "ada,"), []);
});

test("an erasure needs one subject that exists, and closes it to writes", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("ada", "hello");
  const code = async (body) => (await app.send("POST", `${W}/erasures`, body)).status;
  for (const bad of [undefined, {}, { peer: "ada" }, { peer_id: "ada", session_id: "s" }, { workspace_id: "other" }])
    assert.equal(await code(bad), 422);
  assert.equal(await code({ peer_id: "nobody" }), 404);
  assert.deepEqual(
    await app.post(`${W}/erasures`, { peer_id: "ada" }),
    await app.post(`${W}/erasures`, { peer_id: "ada" }),
  );
  assert.equal(
    (await app.send("POST", `${S}/messages`, { messages: [{ peer_id: "ada", content: "more" }] })).status,
    404,
  );
  await app.say("bo", "others carry on");
});
