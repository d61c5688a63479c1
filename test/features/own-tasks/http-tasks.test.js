import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { createLogger } from "#weir/core/log.js";
import { Database } from "#weir/db/database.js";
import { declareTaskType } from "#weir/queue/task-types.js";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { spawnNode } from "../../support/process.js";
import { signal, until } from "../../support/wait.js";

const quiet = createLogger("error", { write: () => undefined });
const payloads = (leases) => leases.map(({ tasks }) => tasks.map(({ payload }) => payload));

/** Declares a type, and returns the calls that concern it. */
async function declare(app, type, definition, w = W) {
  await app.put(`${w}/task-types/${type}`, definition);
  const claim = async (options) => (await app.post(`${w}/tasks/claim`, { type, ...options })).leases;
  return {
    claim,
    next: async () => (await claim({ wait_seconds: 20 }))[0],
    add: (task) => app.post(`${w}/tasks`, { type, ...task }),
    addAll: (key, list) => app.post(`${w}/tasks`, { type, key, tasks: list.map((payload) => ({ payload })) }),
    tell: (lease, what, body) => app.post(`${w}/tasks/${lease.lease_id}/${what}`, body),
    operation: ({ operation_id }) => app.get(`${w}/operations/${operation_id}`),
  };
}

/** Counts this process's queries from now on. */
function watchQueries(t) {
  const { mock } = t.mock.method(Database.prototype, "query");
  return (pattern) => mock.calls.filter(({ arguments: [text] }) => pattern.test(text)).length;
}

/** Starts claims, and waits until they have found nothing and begun to wait. */
async function startWaiting(t, count, start) {
  const { mock } = t.mock.method(Database.prototype, "transaction");
  const claims = Array.from({ length: count }, start);
  await until(() => mock.callCount() >= count);
  await Promise.all(mock.calls.map(({ result }) => result));
  mock.restore();
  return claims;
}

test("tasks over HTTP, with no worker", async (t) => {
  const app = await startApp(t, { worker: false, DERIVER_MAX_CRASHES: 2 });
  const status = async (...request) => (await app.send(...request)).status;
  const assertStale = async (leaseId, w = W) => {
    for (const [what, body] of [["heartbeat"], ["complete"], ["fail", { error: "late" }]]) {
      assert.equal(await status("POST", `${w}/tasks/${leaseId}/${what}`, body), 409, what);
    }
  };

  await t.test("types are declared, replaced, listed and deleted within their workspace", async () => {
    const types = "/v3/workspaces/types/task-types";
    assert.equal(await status("PUT", `${types}/a`, { max_attempts: 2 }), 201);
    assert.equal(await status("PUT", `${types}/a`, { threshold: 5 }), 200);
    const a = { max_attempts: 5, lease_seconds: 30, on_failure: "skip", max_age_seconds: 1800, batch_items: 200 };
    assert.deepEqual(await app.get(types), { task_types: [{ name: "a", threshold: 5, ...a }] });
    assert.equal(await status("POST", `${W}/tasks`, { type: "a" }), 404);
    for (const name of ["summary", "webhook", "x".repeat(65)])
      assert.equal(await status("PUT", `${types}/${name}`), 422);

    const { operation_id } = await app.post("/v3/workspaces/types/tasks", { type: "a", key: "k" });
    assert.equal(await status("DELETE", `${types}/a`), 409);
    await app.delete(`/v3/workspaces/types/operations/${operation_id}`);
    await app.delete(`${types}/a`);
    assert.equal((await app.get("/v3/workspaces/types/operations")).total, 0);
    assert.equal(await status("DELETE", `${types}/a`), 404);

    const statuses = await Promise.all(Array.from({ length: 103 }, (_, n) => status("PUT", `${types}/t${n}`)));
    assert.deepEqual(statuses.sort(), [...Array(100).fill(201), 409, 409, 409]);
  });

  await t.test("a key's tasks run in order, one lease at a time, under one parent", async () => {
    const type = await declare(app, "ordered");
    const parent = await type.addAll("a:b", [1, null]);
    await type.add({ payload: "other" });
    const leases = await type.claim({ limit: 10 });
    assert.deepEqual(payloads(leases).flat().sort(), [1, "other"]);
    const first = leases.find(({ key }) => key === "a:b");
    assert.deepEqual(await type.claim(), []);

    await type.tell(first, "heartbeat", { progress: { stage: "half", processed: 1, total: 2 } });
    const running = await type.operation(parent.tasks[0]);
    assert.deepEqual([running.status, running.progress.stage], ["processing", "half"]);
    const waiting = type.next();
    await type.tell(first, "complete", { result: { ok: "y\0es" } });
    assert.deepEqual((await type.operation(parent.tasks[0])).result_metadata, { ok: "yes" });
    await assertStale(first.lease_id);
    assert.deepEqual(payloads([await waiting]), [[null]]);
    await type.tell(await waiting, "complete");
    assert.equal((await type.operation(parent)).status, "completed");
  });

  await t.test("idempotency keys and coalescing add nothing twice", async () => {
    const type = await declare(app, "once");
    const tasks = [{ idempotency_key: "a" }, { idempotency_key: "b" }];
    const [one, two] = await Promise.all([type.add({ tasks }), type.add({ tasks })]);
    assert.equal(one.operation_id, two.operation_id);
    assert.notEqual(one.tasks[0].duplicate, two.tasks[0].duplicate);
    const twins = await type.add({ key: "k", coalesce: true, tasks: [{ payload: 1 }, { payload: 1 }, { payload: 2 }] });
    assert.deepEqual(
      twins.tasks.map(({ duplicate }) => duplicate),
      [false, true, false],
    );
    assert.equal((await app.get(`${W}/operations?type=once`)).total, 6);
  });

  await t.test("bad submissions are refused whole, and the longest names fit", async () => {
    const type = await declare(app, "strict");
    await type.add({ key: "k", session_id: "s" });
    for (const [expected, body] of [
      [422, { key: "é".repeat(513) }],
      [422, { idempotency_key: "a\0" }],
      [422, { payload: "x".repeat(256 * 1024) }],
      [422, { coalesce: true }],
      [422, { tasks: [] }],
      [422, { tasks: [{}], payload: 1 }],
      [422, { runAfter: "2030-01-01" }],
      [409, { tasks: [{}, { key: "k", session_id: "another" }] }],
      [404, { type: "erasure" }],
    ]) {
      assert.equal(await status("POST", `${W}/tasks`, { type: "strict", ...body }), expected, Object.keys(body).join());
    }
    assert.equal((await app.status({ task_type: "strict" })).total_work_units, 1);
    await app.post(`${W}/sessions`, { id: "s" });
    await app.delete(`${W}/sessions/s`);
    assert.equal(await status("POST", `${W}/tasks`, { type: "strict", session_id: "s" }), 404);
    assert.deepEqual(await type.claim(), []);

    const noise = (length) => Buffer.from(crypto.getRandomValues(new Uint8Array(length / 2))).toString("hex");
    const long = await declare(app, noise(64), {}, `/v3/workspaces/${noise(512)}`);
    await long.add({ key: noise(1024), idempotency_key: noise(1024), session_id: noise(512) });
    assert.equal((await long.claim()).length, 1);
  });

  await t.test("the gate holds, cuts, and follows a change without locking other work", async () => {
    const type = await declare(app, "gated", { threshold: 3 });
    assert.equal(await status("POST", `${W}/tasks`, { type: "gated" }), 422);
    await type.addAll("k", [1, 2]);
    assert.deepEqual(await type.claim(), []);
    await type.addAll("k", [3, 4]);
    const lease = await type.next();
    assert.deepEqual(payloads([lease]), [[1, 2, 3]]);
    await type.tell(lease, "complete");
    assert.deepEqual(await type.claim(), []);

    await app.db.transaction(async (tx) => {
      await tx.query("select from weir.queue_units where task_type <> 'gated@w' for update");
      await app.put(`${W}/task-types/gated`, { threshold: 3, max_age_seconds: 0.3 });
    });
    assert.deepEqual(payloads([await type.next()]), [[4]]);
  });

  await t.test("tasks that arrive while the gate is lifted are not left behind it", async () => {
    for (let round = 0; round < 5; round++) {
      const type = await declare(app, `race${round}`, { threshold: 100 });
      const add = (n) => type.add({ key: `k${n}` });
      await Promise.all([...[1, 2, 3].map(add), app.put(`${W}/task-types/race${round}`), ...[4, 5, 6].map(add)]);
      assert.equal((await type.claim({ limit: 10 })).length, 6);
    }
  });

  await t.test("a failing batch is halved until the bad task fails alone", async () => {
    const type = await declare(app, "halved", { batch_items: 4, max_attempts: 2 });
    const { tasks } = await type.addAll("k", [1, 2, "bad", 4]);
    while ((await app.status({ task_type: "halved" })).pending_work_units > 0) {
      const lease = await type.next();
      if (payloads([lease])[0].includes("bad")) await type.tell(lease, "fail", { error: "no good" });
      else await type.tell(lease, "complete");
    }
    const ended = await Promise.all(tasks.map(type.operation));
    assert.deepEqual(
      ended.map(({ status, retry_count }) => `${status} ${retry_count}`),
      ["completed 0", "completed 0", "failed 2", "completed 0"],
    );
    assert.equal(ended[2].error_message, "no good");
  });

  await t.test("a retry time holds the task, and a final failure can block its key", async () => {
    const type = await declare(app, "failing", { on_failure: "block" });
    const later = await type.add({});
    await type.tell(await type.next(), "fail", { error: "busy", retry_in_seconds: 3600 });
    assert.ok(Date.parse((await type.operation(later)).next_retry_at) > Date.now() + 3_500_000);
    const { tasks } = await type.addAll("k", [1, 2]);
    await type.tell(await type.next(), "fail", { error: "never", retryable: false });
    assert.equal((await type.operation(tasks[1])).waiting_reason, "blocked");
    assert.deepEqual(await type.claim(), []);
  });

  await t.test("schedules and leases run out for a waiting claim, and an expired lease changes nothing", async () => {
    const type = await declare(app, "timed", { lease_seconds: 0.5 });
    const task = await type.add({ run_after: new Date(Date.now() + 200).toISOString() });
    const first = await type.next();
    const second = await type.next();
    await assertStale(first.lease_id);
    assert.equal(second.tasks[0].retry_count, 0);
    await until(async () => {
      const held = await app.db.query(
        "select from weir.queue_units where task_type = 'timed@w' and lease_until > now()",
      );
      return held.length === 0;
    });
    await assertStale(second.lease_id);
    assert.deepEqual(await type.claim(), []);
    assert.equal((await type.operation(task)).status, "failed");
  });

  await t.test("a heartbeat extends a lease; a foreign, cancelled or unknown one gets 409", async () => {
    const type = await declare(app, "fenced");
    const task = await type.add({});
    const lease = await type.next();
    const end = async () =>
      (await app.db.query("select lease_until::text from weir.queue_units where task_type = 'fenced@w'"))[0]
        .lease_until;
    const before = await end();
    assert.deepEqual(await type.tell(lease, "heartbeat"), { lease_seconds: 30 });
    assert.ok((await end()) > before);

    const foreign = await declare(app, "fenced", {}, "/v3/workspaces/foreign");
    await assertStale(lease.lease_id, "/v3/workspaces/foreign");
    await type.add({});
    assert.deepEqual(await foreign.claim(), []);
    for (const id of ["nonsense", `1_${crypto.randomUUID()}`]) await assertStale(id);
    assert.equal((await type.operation(task)).status, "processing");
    await app.delete(`${W}/operations/${task.operation_id}?force=true`);
    await assertStale(lease.lease_id);
    assert.equal((await type.operation(task)).status, "cancelled");
  });

  await t.test("paused tasks are not leased, and hide none behind them", async () => {
    const type = await declare(app, "paused");
    await app.post(`${W}/queue/pause`, { session_id: "held" });
    await type.add({ session_id: "held", tasks: Array(30).fill({ payload: "held" }) });
    await type.add({ payload: "free" });
    assert.deepEqual(payloads(await type.claim()), [["free"]]);
    const waiting = type.next();
    await app.post(`${W}/queue/resume`);
    assert.equal((await waiting).session_id, "held");
  });

  await t.test("an in-process type takes tasks, cannot be claimed, and shares its name with none", async () => {
    await declareTaskType(app.db, { name: "inside", definition: {} }, quiet);
    assert.equal(await status("POST", `${W}/tasks`, { type: "inside" }), 422);
    await app.post(`${W}/tasks`, { type: "inside", key: "k" });
    assert.equal((await app.units({ task_type: "inside" }))[0].work_unit_key, "inside:w:k");
    assert.equal(await status("POST", `${W}/tasks/claim`, { type: "inside" }), 404);
    assert.equal(await status("PUT", `${W}/task-types/inside`), 409);
    await assert.rejects(declareTaskType(app.db, { name: "paused", definition: {} }, quiet), /of workspace w/);
  });

  await t.test("a hundred waiting claims share their queries, and each gets a task of its own", async (t) => {
    const type = await declare(app, "crowd");
    const claims = await startWaiting(t, 100, type.next);
    const count = watchQueries(t);
    await type.add({ payload: -1 });
    await Promise.race(claims);
    assert.ok(count(/./) < 30, `${count(/./)} queries`);
    await type.add({ tasks: Array.from({ length: 99 }, (_, payload) => ({ payload })) });
    assert.equal(new Set(payloads(await Promise.all(claims)).flat()).size, 100);
    assert.deepEqual(await type.claim({ wait_seconds: 0.05 }), []);
  });

  await t.test("what is leased for a client that has hung up goes back at no cost", async (t) => {
    const type = await declare(app, "gone", { lease_seconds: 3600 });
    await type.add({});
    const [leased, go, hangUp] = [signal(), signal(), new AbortController()];
    const { transaction } = Database.prototype;
    const { mock } = t.mock.method(Database.prototype, "transaction", async function (work) {
      mock.restore();
      const result = await transaction.call(this, work);
      leased.resolve();
      await go;
      return result;
    });
    const request = { method: "POST", body: new Blob(['{"type":"gone"}']), signal: hangUp.signal };
    const claim = fetch(`${app.url}${W}/tasks/claim`, request);
    await leased;
    hangUp.abort();
    await assert.rejects(claim);
    const [waiting] = await startWaiting(t, 1, type.next);
    go.resolve();
    assert.equal((await waiting).tasks[0].retry_count, 0);
  });

  await t.test("the worker in the docs completes and fails tasks", async (t) => {
    const page = await readFile(new URL("../../../docs/tasks.md", import.meta.url), "utf8");
    const worker = spawnNode(t, ["--input-type=module", "-e", /```js\n(.*?)```/s.exec(page)[1]], { WEIR_URL: app.url });
    const demo = "/v3/workspaces/demo";
    await until(async () => (await app.get(`${demo}/task-types`)).task_types.length > 0);
    const run = async (body) => {
      const { operation_id } = await app.post(`${demo}/tasks`, body);
      return until(async () => {
        const operation = await app.get(`${demo}/operations/${operation_id}`);
        return operation.completed_at && operation;
      });
    };
    assert.deepEqual((await run(/-d '(.*)'/.exec(page)[1])).result_metadata, { words: 3 });
    const failed = await run({ type: "count-words", payload: {} });
    assert.deepEqual([failed.status, failed.error_message], ["failed", "The payload has no text"]);
    assert.equal(worker.stderr, "");
  });

  await t.test("a shutdown answers waiting claims", async (t) => {
    const type = await declare(app, "last");
    const [waiting] = await startWaiting(t, 1, () => type.claim({ wait_seconds: 55 }));
    await app.stop();
    assert.deepEqual(await waiting, []);
  });
});

test("without LISTEN, polling serves claims and expires leases that nobody claims", async (t) => {
  const app = await startApp(t, {
    worker: false,
    DB_LISTEN_ENABLED: false,
    DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.05,
  });
  const type = await declare(app, "polled", { lease_seconds: 0.5 });
  const [waiting] = await startWaiting(t, 1, type.next);
  const task = await type.add({ payload: 1 });
  assert.deepEqual(payloads([await waiting]), [[1]]);
  await until(async () => (await type.operation(task)).status === "pending");
});
