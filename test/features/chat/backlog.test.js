import assert from "node:assert/strict";
import { test } from "node:test";
import { WeirClient } from "#weir/client/index.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { backlogRefusal } from "#weir/features/chat/backlog.js";
import { stage } from "#weir/queue/intake.js";
import { tokens } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { cliAt } from "../../support/cli.js";
import { openTransaction } from "../../support/database.js";
import { range } from "../../support/queue.js";
import { jsonLines, sendFile } from "../../support/transfers.js";
import { until } from "../../support/wait.js";

const LIMIT = 6;
const SETTINGS = { WEIR_MAX_BACKLOG: LIMIT, DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS: 0, SUMMARY_ENABLED: false };
const FILE = jsonLines([{ session_id: "imported", peer_id: "eve", content: "Hello." }]);
const KEY = { "Idempotency-Key": "k" };
const batch = (count, content = "Hello.", peer_id = "ada") => ({ messages: Array(count).fill({ peer_id, content }) });

async function everyRow(db) {
  const tables = await db.query("select tablename from pg_tables where schemaname = 'weir' order by 1");
  const counts = tables.map(({ tablename }) => `(select count(*) from weir.${tablename}) as ${tablename}`);
  return db.query(`select ${counts.join(", ")}`);
}

function workspace(app, id) {
  const at = `/v3/workspaces/${id}`;
  const post = (body = batch(1), session = "s", headers = {}) =>
    app.send("POST", `${at}/sessions/${session}/messages`, body, headers);
  return {
    at,
    post,
    tryPost: async (...args) => (await post(...args)).status,
    fill: (count = LIMIT) => app.post(`${at}/sessions/s/messages`, batch(count, tokens(1024))),
    limit: (max_backlog) => app.put(at, { configuration: { limits: { max_backlog } } }),
  };
}

test("the limit on a workspace's backlog", async (t) => {
  const app = await startApp(t, { ...SETTINGS, worker: false });

  await t.test("every way in gets 429 with Retry-After, and stores nothing", async () => {
    const { at, fill, post } = workspace(app, "full");
    await app.put(`${at}/task-types/job`, {});
    await fill();
    const form = new FormData();
    form.append("peer_id", "eve");
    form.append("file", new Blob(["Hello."]), "a.txt");
    const before = await everyRow(app.db);
    for (const reply of await Promise.all([
      post(),
      post(batch(1, "Hello.", "stranger"), "new", KEY),
      app.send("POST", `${at}/sessions/uploaded/messages/upload`, form),
      sendFile(app, FILE, { at }),
      sendFile(app, FILE, { at, headers: KEY }),
      app.send("POST", `${at}/sessions/s/clone`),
      app.send("POST", `${at}/tasks`, { type: "job" }),
      app.send("POST", `${at}/tasks`, { type: "job", tasks: [{ idempotency_key: "a" }, { idempotency_key: "b" }] }),
      app.send("POST", `${at}/queue/rederive`),
    ])) {
      assert.deepEqual([reply.status, reply.headers.get("retry-after")], [429, "5"], reply.text);
      assert.match(reply.body.detail, /limit of 6 \(WEIR_MAX_BACKLOG\)/);
    }
    assert.deepEqual(await everyRow(app.db), before);
  });

  await t.test("other workspaces are served, also in the same group of posts", async () => {
    const [full, other] = ["crowded", "roomy"].map((id) => workspace(app, id));
    const burst = () => Promise.all(range(12).map((n) => (n % 2 ? full : other).tryPost(batch(1), `s${n}`)));
    await burst();
    await full.fill();
    assert.deepEqual(
      await burst(),
      range(12).map((n) => (n % 2 ? 429 : 201)),
    );
  });

  await t.test("a stored idempotency key still gets its answer", async () => {
    const { at, fill, post } = workspace(app, "repeats");
    await app.put(`${at}/task-types/job`, {});
    const send = async () => [
      (await post(batch(2), "s", KEY)).body,
      (await sendFile(app, FILE, { at, headers: KEY })).body,
      (await app.post(`${at}/tasks`, { type: "job", idempotency_key: "k" })).operation_id,
    ];
    const first = await send();
    await fill();
    assert.equal((await post()).status, 429);
    assert.deepEqual(await send(), first);
    assert.equal((await post(batch(3), "s", KEY)).status, 409);
  });

  await t.test("items under the gate or scheduled for later lock nobody out", async () => {
    const { at, tryPost } = workspace(app, "gated");
    await app.put(`${at}/task-types/job`, {});
    await app.post(`${at}/tasks`, { type: "job", run_after: "2999-01-01", tasks: range(2 * LIMIT).map(() => ({})) });
    for (const session of ["a", "b", "a"]) assert.equal(await tryPost(batch(2 * LIMIT), session), 201);
    await app.post(`${at}/queue/flush`);
    assert.equal(await tryPost(), 429);
  });

  await t.test("items count once their age has opened the gate, and while they are paused", async () => {
    const aged = workspace(app, "aged");
    await app.put(`${aged.at}/task-types/job`, { threshold: 1000, max_age_seconds: 0.05 });
    await app.post(`${aged.at}/tasks`, { type: "job", key: "k", tasks: range(LIMIT).map(() => ({})) });
    await until(async () => (await aged.tryPost()) === 429);

    const paused = workspace(app, "paused");
    await app.put(`${paused.at}/task-types/job`, {});
    await app.post(`${paused.at}/queue/pause`, {});
    await app.post(`${paused.at}/tasks`, { type: "job", tasks: range(LIMIT).map(() => ({})) });
    assert.deepEqual((await app.post(`${paused.at}/tasks/claim`, { type: "job" })).leases, []);
    assert.equal(await paused.tryPost(), 429);
  });

  await t.test("a workspace can lower the server's limit, but neither raise it nor turn it off", async () => {
    const { fill, limit, post, tryPost } = workspace(app, "own");
    await fill(2);
    await limit(2);
    assert.match((await post()).body.detail, /limit of 2 \(limits.max_backlog\)/);
    await limit(3);
    assert.equal(await tryPost(), 201);
    const { settings: unlimited } = loadSettings({ WEIR_MAX_BACKLOG: "0" });
    assert.equal((await backlogRefusal(app.db, unlimited, "own")).code, "backlog_full");
    await limit(0);
    await fill();
    for (const own of [1000, 0]) {
      await limit(own);
      assert.equal(await tryPost(), 429);
    }
    assert.equal(await backlogRefusal(app.db, unlimited, "own"), undefined);
  });

  await t.test("a crowd at a large limit shares one count, which is soon made anew", async (t) => {
    await workspace(app, "large").fill(1);
    const change = (values) => app.db.query(`update weir.queue_units set ${values} where workspace_id = 'large'`);
    await change("pending_items = 10000");
    const { settings } = loadSettings({ WEIR_MAX_BACKLOG: "10000" });
    const { mock } = t.mock.method(app.db, "query");
    const refusals = await Promise.all(range(5).map(() => backlogRefusal(app.db, settings, "large")));
    assert.ok(refusals.every(Boolean));
    assert.ok(mock.callCount() < 2 * refusals.length);
    await change("ready_since = null, gate_opens_at = 'infinity'");
    await until(async () => !(await backlogRefusal(app.db, settings, "large")));
    await change("pending_items = 1");
  });

  await t.test("flush, export, erasure and cancel still work, and a cancel makes room", async () => {
    const { at, fill, tryPost } = workspace(app, "steered");
    await app.post(`${at}/sessions`, { id: "old" });
    await fill();
    await app.post(`${at}/queue/flush`);
    await app.delete(`${at}/sessions/old`);
    const { operation_id } = await app.post(`${at}/exports`, {});
    await app.delete(`${at}/operations/${operation_id}`);
    assert.equal(await tryPost(batch(1), "s", KEY), 429);
    const { operations } = await app.get(`${at}/operations?type=representation`);
    await app.delete(`${at}/operations/${operations[0].id}`);
    assert.equal(await tryPost(batch(1), "s", KEY), 201);
  });

  await t.test("the typed client and `weir import` say what is wrong", async (t) => {
    const client = new WeirClient({ baseUrl: app.url });
    const params = { path: { workspace_id: "full", session_id: "s" } };
    const path = "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages";
    await assert.rejects(client.post(path, { params, body: batch(1) }), { status: 429, retryAfterSeconds: 5 });

    const run = cliAt(t, app.url).start("import - --workspace full");
    run.child.stdin.on("error", () => undefined).end(FILE.repeat(100_000));
    const { code, stderr } = await run.done;
    assert.equal(code, 9, stderr);
    assert.match(stderr, /^weir: The backlog of workspace full .* Nothing was stored; try again later\n$/);
  });

  await t.test("work enqueued in a caller's transaction is never refused, and a worker makes room", async (t) => {
    const { at, fill, tryPost } = workspace(app, "drained");
    await app.put(`${at}/task-types/job`, {});
    await fill();
    const caller = await openTransaction(t, app.databaseUrl);
    await stage(caller, [{ workspaceId: "drained", taskType: "job@drained", key: "job:drained:k", payload: 1 }]);
    await caller.query("commit");
    await startApp(t, { ...SETTINGS, DATABASE_URL: app.databaseUrl });
    assert.equal((await app.post(`${at}/tasks/claim`, { type: "job", wait_seconds: 20 })).leases.length, 1);
    await until(async () => (await tryPost()) === 201);
  });
});
