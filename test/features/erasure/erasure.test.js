import assert from "node:assert/strict";
import { test } from "node:test";
import { stage } from "#weir/queue/intake.js";
import { pruneItems } from "#weir/queue/prune.js";
import { declareTaskType } from "#weir/queue/task-types.js";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { silent } from "../../support/database.js";
import { tablesHolding } from "../../support/everywhere.js";
import { startModel } from "../../support/model-server.js";
import { createWorker, range } from "../../support/queue.js";
import { signal, until } from "../../support/wait.js";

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
    if (!user.includes("falconer")) return { summary: "bo said ok" };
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
  const lost = await until(() => app.logs.find(({ msg }) => msg === "lease lost; nothing committed"));
  assert.equal(lost.level, "info", "that is what an erasure is for, and no cause for a warning");
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.equal((await app.get(`${S}/summaries`)).short_summary.content, "bo said ok");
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

test("an erasure cannot be left half done", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("ada", "I am a falconer.");
  const { operation_id: id } = await app.delete(S);
  const status = async () => (await app.get(`${W}/operations/${id}`)).status;
  for (const query of ["", "?force=true"])
    assert.equal((await app.send("DELETE", `${W}/operations/${id}${query}`)).status, 409);

  const run = () => ({ kind: "fail", error: new Error("no"), retryable: false });
  async function fail() {
    const { worker } = createWorker(app.db, app.databaseUrl, [{ name: "erasure", run }]);
    worker.start();
    await until(async () => (await status()) === "failed").finally(() => worker.stop());
  }
  for (const askAgain of [() => app.delete(S), () => app.post(`${W}/erasures`, { session_id: "s" })]) {
    await fail();
    assert.deepEqual(await app.post(`${W}/operations/discard`), { count: 0 });
    assert.equal(await pruneItems(app.db, "stopped", 0, 10), 0);
    assert.equal((await askAgain()).operation_id, id);
    assert.equal(await status(), "pending");
  }
  await startApp(t, { DATABASE_URL: app.databaseUrl });
  await until(async () => (await status()) === "completed");
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.equal(await pruneItems(app.db, "completed", 0, 10), 1);
});

test("erasure reaches what only the queue knows", async (t) => {
  const app = await startApp(t);

  await t.test("pauses by key go with their session or peer", async () => {
    await app.say("ada", "hello");
    const ofPeer = [
      "representation:w:x:ada",
      "representation:w:x:bo:ada",
      "dream:omni:w:ada:bo",
      "dream_timer:w:bo:ada",
    ];
    const ofSession = ["summary:w:s", "representation:w:s:bo"];
    const others = ["summary:w:s2", "summary:w:ada", "representation:w:ada:s", "dream:omni:w:adam:s", "own:w:s:ada"];
    for (const work_unit_key of [...ofPeer, ...ofSession, ...others])
      await app.post(`${W}/queue/pause`, { work_unit_key });
    const paused = async () => (await app.get(`${W}/queue/pauses`)).pauses.map((pause) => pause.work_unit_key);
    await erase(app, { peer_id: "ada" });
    assert.deepEqual(await paused(), [...ofSession, ...others]);
    await erase(app, { session_id: "s" });
    assert.deepEqual(await paused(), others);
  });

  await t.test("a session that is only a label on tasks", async () => {
    await app.put(`${W}/task-types/mail`, {});
    const tasks = [{ payload: "falconer" }, { payload: "falconer" }];
    const parent = await app.post(`${W}/tasks`, { type: "mail", session_id: "label", tasks });
    await erase(app, { session_id: "label" });
    assert.equal((await app.get(`${W}/operations/${parent.operation_id}`)).status, "cancelled");
    assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
    assert.equal((await app.send("POST", `${W}/erasures`, { session_id: "label" })).status, 404);
  });

  await t.test("a workspace that has only pauses, admitted tasks or staged ones", async () => {
    await declareTaskType(app.db, { name: "known" }, silent);
    const item = (workspaceId, taskType) => ({ workspaceId, taskType, key: "k", payload: "falconer" });
    const caller = { query: async (...args) => ({ rows: await app.db.query(...args) }) };
    await stage(caller, [item("admitted", "known"), item("staged", "unknown")]);
    await app.post("/v3/workspaces/paused/queue/pause", { session_id: "falconer" });
    const listed = async () => (await app.post("/v3/workspaces/list", {})).items.map(({ id }) => id).sort();
    await until(async () => (await listed()).join() === "admitted,paused,w");
    for (const id of ["admitted", "paused", "staged"]) {
      const { operation_id } = await app.post(`/v3/workspaces/${id}/erasures`, { workspace_id: id });
      await until(
        async () => (await app.get(`/v3/workspaces/${id}/operations/${operation_id}`)).status === "completed",
      );
    }
    assert.deepEqual(await listed(), ["w"]);
    assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  });
});
