import assert from "node:assert/strict";
import { test } from "node:test";
import { createParent } from "#weir/queue/parents.js";
import { reportProgress } from "#weir/queue/progress.js";
import { pruneItems, pruneParents } from "#weir/queue/prune.js";
import { reserveSlots } from "#weir/queue/slots.js";
import { submit } from "#weir/queue/submit.js";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { DONE, payloads, POLICY, range, startQueue } from "../../support/queue.js";
import { signal, until } from "../../support/wait.js";

const OPS = `${W}/operations`;
const FAIL = { kind: "fail", error: new Error("no good"), retryable: false };
const never = () => new Promise(() => undefined);

/** The engine with the type "job", and the API beside it. */
async function setUp(t, type) {
  const queue = await startQueue(t, type);
  const app = await startApp(t, { DATABASE_URL: queue.url, worker: false });
  const put = (key, values, extra) =>
    queue.db.transaction((tx) =>
      submit(
        tx,
        [values].flat().map((payload) => ({ workspaceId: "w", taskType: "job", key, payload, ...extra })),
      ),
    );
  return {
    ...queue,
    app,
    put,
    ids: async (...args) => (await put(...args)).map(({ id }) => String(id)),
    parent: () => createParent(queue.db, { workspaceId: "w", taskType: "job" }),
    get: (id) => app.get(`${OPS}/${id}`),
    becomes: (id, status) =>
      until(async () => ((op) => op.status === status && op)(await app.get(`${OPS}/${id}`)), status),
    code: async (method, path) => (await app.send(method, `${OPS}/${path}`)).status,
    list: (query) => app.get(`${OPS}?${new URLSearchParams(query)}`),
  };
}

test("an operation goes from pending through processing to completed, in one shape", async (t) => {
  const q = await setUp(t);
  const [id, behind] = await q.ids("a", [{ n: 1 }, { n: 2 }]);
  assert.deepEqual([(await q.get(id)).status, (await q.get(id)).task_payload], ["pending", null]);
  assert.deepEqual((await q.get(`${id}?include_payload=true`)).task_payload, { n: 1 });
  assert.equal(await q.code("POST", `${id}/retry`), 409);

  const release = signal();
  q.work(async (batch) => {
    await reportProgress(q.db, batch, { stage: "halfway", processed: 1, total: 2 });
    await release;
    return { kind: "done", result: { ok: true } };
  });
  await until(async () => (await q.get(id)).progress?.stage === "halfway");
  assert.deepEqual([(await q.get(id)).status, (await q.get(behind)).status], ["processing", "pending"]);
  assert.deepEqual((await q.list({ status: "processing" })).operations, [await q.get(id)]);
  assert.deepEqual([await q.code("DELETE", id), await q.code("POST", `${id}/retry`)], [409, 409]);

  release.resolve();
  const done = await q.becomes(id, "completed");
  assert.deepEqual(
    [done.result_metadata, done.progress.processed, done.updated_at],
    [{ ok: true }, 1, done.completed_at],
  );
  assert.deepEqual([await q.code("DELETE", `${id}?force=true`), await q.code("POST", `${id}/retry`)], [409, 409]);
  for (const unknown of ["999999", "0", "not-an-id", "9".repeat(30)]) {
    assert.deepEqual(
      [await q.code("GET", unknown), await q.code("DELETE", unknown), await q.code("POST", `${unknown}/retry`)],
      [404, 404, 404],
    );
  }
  assert.equal((await q.app.send("GET", `/v3/workspaces/other/operations/${id}`)).status, 404);
});

test("backoff shows its error, count and time; cancelling the item frees those behind it", async (t) => {
  const q = await setUp(t);
  const [bad, behind] = await q.ids("a", ["bad", "behind"]);
  const policy = { ...POLICY, backoff: { baseMs: 600_000, maxMs: 600_000 } };
  let mended = false;
  q.work((batch) => (payloads(batch)[0] === "bad" && !mended ? { ...FAIL, retryable: true } : DONE), { policy });
  const waiting = await until(async () => ((op) => op.retry_count === 1 && op)(await q.get(bad)));
  assert.deepEqual([waiting.status, waiting.error_message, waiting.waiting_reason], ["pending", "no good", "backoff"]);
  assert.ok(Date.parse(waiting.next_retry_at) > Date.now());

  assert.equal((await q.app.delete(`${OPS}/${bad}`)).status, "cancelled");
  await q.becomes(behind, "completed");
  mended = true;
  const retried = await q.app.post(`${OPS}/${bad}/retry`);
  assert.deepEqual([retried.status, retried.retry_count, retried.error_message], ["pending", 0, null]);
  await q.becomes(bad, "completed");
});

test("force aborts running work, which stores nothing and stays cancelled; its batch-mates run again", async (t) => {
  const q = await setUp(t, { cut: { items: 2 } });
  await q.db.query("create table results (value jsonb)");
  const [victim, mate] = await q.ids("a", ["victim", "mate"]);
  const aborted = signal();
  q.work(async (batch, abort) => {
    if (batch.items.length === 2)
      await new Promise((resolve) => abort.addEventListener("abort", resolve)).then(aborted.resolve);
    return {
      kind: "done",
      write: async (tx) => void (await tx.query("insert into results values ($1)", [JSON.stringify(payloads(batch))])),
    };
  });
  await q.becomes(victim, "processing");
  await q.app.delete(`${OPS}/${victim}?force=true`);
  await aborted;
  assert.equal((await q.becomes(mate, "completed")).retry_count, 0);
  assert.equal((await q.get(victim)).status, "cancelled");
  assert.deepEqual(await q.db.query("select value from results"), [{ value: ["mate"] }]);
});

test("cancel against claim: an item is cancelled or run, never both", async (t) => {
  const q = await setUp(t);
  const { batches } = q.work();
  const outcomes = await Promise.all(
    range(8).map(async (lane) => {
      const codes = [];
      for (const n of range(15, 15 * lane)) {
        const [id] = await q.ids(`u${lane}`, n);
        codes.push([n, await q.code("DELETE", id)]);
      }
      return codes;
    }),
  );
  const ran = outcomes
    .flat()
    .filter(([, code]) => code === 409)
    .map(([n]) => n);
  await q.reaches({ completed: ran.length, pending: 0, in_progress: 0 });
  assert.deepEqual(
    batches.flat().sort((a, b) => a - b),
    ran,
  );
  assert.equal((await q.list({ status: "cancelled" })).total, 120 - ran.length);
});

test("retry against clean-up: an item is retried or gone, and the counters agree", async (t) => {
  const q = await setUp(t);
  const ids = (await Promise.all(range(4).map((unit) => q.ids(`u${unit}`, range(10))))).flat();
  const { stop } = q.work(() => FAIL);
  await q.reaches({ failed: 40 });
  await stop();
  const prune = async () => {
    while ((await q.status()).failed_work_units > 0) await pruneItems(q.db, "stopped", 0, 2);
  };
  const [codes] = await Promise.all([Promise.all(ids.map((id) => q.code("POST", `${id}/retry`))), prune()]);
  assert.deepEqual(
    codes.filter((code) => code !== 200 && code !== 404),
    [],
  );
  const retried = ids.filter((_id, index) => codes[index] === 200);
  assert.deepEqual((await q.items()).map(({ id }) => String(id)).sort(), retried.sort());
  q.work();
  await q.reaches({ completed: retried.length, pending: 0, failed: 0 });
});

test("failed work is retried in order, or discarded, by filter", async (t) => {
  const q = await setUp(t);
  await q.put("a", range(3), { sessionId: "one" });
  const [other] = await q.ids("b", "other", { sessionId: "two" });
  let outcome = FAIL;
  const { batches } = q.work(() => outcome);
  await q.reaches({ failed: 4 });
  outcome = DONE;
  assert.equal((await q.app.send("POST", `${OPS}/discard`, { sesion_id: "two" })).status, 422);
  assert.deepEqual(await q.app.post(`${OPS}/retry`, { session_id: "one" }), { count: 3 });
  await q.reaches({ completed: 3, failed: 1 });
  assert.deepEqual(batches.slice(4).flat(), range(3));
  assert.deepEqual(await q.app.post(`${OPS}/discard`), { count: 1 });
  assert.equal(await q.code("GET", other), 404);
});

test("a parent follows its children, and cancel and retry reach them", async (t) => {
  const q = await setUp(t, { onFailure: "block" });
  const parentId = await q.parent();
  await q.put("a", range(4), { parentId });
  assert.deepEqual([(await q.get(parentId)).status, (await q.get(parentId)).items_count], ["pending", 4]);
  assert.equal((await q.app.delete(`${OPS}/${parentId}`)).progress.detail.cancelled, 4);
  assert.equal((await q.app.post(`${OPS}/${parentId}/retry`)).status, "pending");

  const release = signal();
  let mended = false;
  const { batches } = q.work(async (batch) => (payloads(batch)[0] === 1 && !mended ? release.then(() => FAIL) : DONE));
  await until(() => batches.length === 2);
  const running = await q.get(parentId);
  assert.deepEqual([running.status, running.progress.processed, running.progress.total], ["processing", 1, 4]);
  assert.equal(await q.code("DELETE", parentId), 409);
  release.resolve();
  assert.equal((await q.becomes(parentId, "failed")).error_message, "no good");

  mended = true;
  await q.app.post(`${OPS}/${parentId}/retry`);
  await q.becomes(parentId, "completed");
  assert.deepEqual(batches.flat(), [0, 1, 1, 2, 3]);
  await pruneItems(q.db, "completed", 0, 3);
  assert.deepEqual([await pruneParents(q.db, 10), (await q.get(parentId)).progress.processed], [0, 4]);
  await pruneItems(q.db, "completed", 0, 3);
  assert.equal(await pruneParents(q.db, 10), 1);
});

test("discarding the failure that blocks a unit lets it move on, and the parent stays failed", async (t) => {
  const q = await setUp(t, { onFailure: "block" });
  const parentId = await q.parent();
  await q.put("a", ["bad", "behind"], { parentId });
  q.work((batch) => (payloads(batch)[0] === "bad" ? FAIL : DONE));
  await q.reaches({ failed: 1 });
  await q.app.post(`${OPS}/discard`, { parent_id: String(parentId) });
  await q.reaches({ completed: 1, failed: 0 });
  assert.equal((await q.get(parentId)).status, "failed");
});

test("the list filters, and pages by offset or cursor", async (t) => {
  const q = await setUp(t);
  const parentId = await q.parent();
  const ids = await q.ids("a", range(24), { parentId });
  const [message] = await q.app.say("ada", ["one", "two"]);
  const first = await q.list({ type: "job" });
  assert.deepEqual(
    [first.total, first.limit, first.operations.map(({ id }) => id)],
    [25, 20, ids.toReversed().slice(0, 20)],
  );
  await q.put("a", "newer");
  const rest = await q.list({ type: "job", cursor: first.next_cursor });
  assert.deepEqual(
    [rest.operations.map(({ id }) => id), rest.next_cursor],
    [[...ids.slice(0, 4).reverse(), String(parentId)], null],
  );
  assert.deepEqual((await q.list({ type: "job", offset: 21 })).operations, rest.operations);

  const totals = async (query) =>
    ((page) => [page.total, page.operations.length])(await q.list({ limit: 100, ...query }));
  assert.deepEqual(await totals({}), [28, 28]);
  assert.deepEqual(await totals({ exclude_parents: true, status: "pending" }), [27, 27]);
  assert.deepEqual(await totals({ parent_id: parentId }), [24, 24]);
  assert.deepEqual(await totals({ session_id: "s" }), [2, 2]);
  assert.deepEqual(await totals({ message_id: message.id }), [1, 1]);
  for (const none of [{ message_id: "unknown" }, { type: "unknown" }, { status: "failed" }])
    assert.deepEqual(await totals(none), [0, 0]);
  for (const bad of ["limit=0", "limit=101", "offset=-1", "status=done"])
    assert.equal((await q.app.send("GET", `${OPS}?${bad}`)).status, 422);
  assert.equal((await q.app.send("GET", `${OPS}?cursor=x`)).status, 400);
});

test("an idempotency key is unique among active work, and a twin coalesces", async (t) => {
  const q = await setUp(t);
  const keyed = (await Promise.all(range(8).map((n) => q.put(`u${n}`, n, { idempotencyKey: "once" })))).flat();
  assert.deepEqual(
    [new Set(keyed.map(({ id }) => id)).size, keyed.filter(({ duplicate }) => !duplicate).length],
    [1, 1],
  );
  await q.app.delete(`${OPS}/${keyed[0].id}`);
  assert.equal((await q.put("a", 1, { idempotencyKey: "once" }))[0].duplicate, false);
  assert.equal(await q.code("POST", `${keyed[0].id}/retry`), 409);

  const [x, y, twin] = await q.put("b", ["x", "y", "x"], { coalesce: true });
  assert.deepEqual([y.duplicate, twin], [false, { id: x.id, duplicate: true }]);
});

test("a pause holds present and later units until it is lifted", async (t) => {
  const q = await setUp(t);
  await q.put("early", "early", { sessionId: "held" });
  await q.app.post(`${W}/queue/pause`, { session_id: "held" });
  const { batches } = q.work(undefined, { slots: 1 });
  for (const n of range(3)) await q.put(`late${n}`, "late", { sessionId: "held" });
  await q.put("free", "free", { sessionId: "free" });
  await q.reaches({ completed: 1, pending_ready: 4, pending_held: 4 });
  assert.deepEqual(batches, [["free"]]);
  assert.equal((await q.app.units({ waiting_reason: "paused" })).length, 4);

  assert.equal((await q.app.post(`${W}/queue/pause`)).pauses.length, 2);
  assert.equal((await q.app.post(`${W}/queue/resume`, { session_id: "held" })).pauses.length, 1);
  assert.equal((await q.app.send("POST", `${W}/queue/resume`, { session_id: "held" })).status, 409);
  await q.put("elsewhere", "elsewhere", { workspaceId: "other" });
  await q.reaches({ completed: 1 }, { workspaceId: "other" });
  await q.reaches({ completed: 1, pending_held: 4 });
  assert.deepEqual(await q.app.post(`${W}/queue/resume`), { pauses: [] });
  await q.reaches({ completed: 5 });
});

test("pausing and resuming while work flows leaves nothing parked", async (t) => {
  const q = await setUp(t);
  q.work();
  const toggle = async () => {
    for (let n = 0; n < 25; n++) for (const action of ["pause", "resume"]) await q.app.post(`${W}/queue/${action}`);
  };
  const feed = async () => {
    for (const n of range(100)) await q.put(`u${n % 20}`, n);
  };
  await Promise.all([toggle(), feed()]);
  await q.reaches({ completed: 100 });
});

test("a reserved slot serves its type during a flood of another", async (t) => {
  const q = await setUp(t);
  const urgent = { name: "urgent", tracked: true, run: () => DONE };
  await q.declare(urgent);
  for (const n of range(6)) await q.put(`u${n}`, n);
  q.work(never, { slots: 3, reserved: { urgent: 1 }, others: [urgent] });
  await q.reaches({ in_progress: 2 });
  await q.put("x", range(3), { taskType: "urgent" });
  await q.reaches({ completed: 3, in_progress: 2 });

  const types = [{ name: "job" }, { name: "erasure", essential: true }, { name: "webhook", essential: true }];
  assert.deepEqual(reserveSlots(10, types), { erasure: 1, webhook: 1 });
  assert.deepEqual(reserveSlots(10, types, "job=3, webhook=0"), { job: 3, webhook: 0, erasure: 1 });
  assert.deepEqual([reserveSlots(1, types), reserveSlots(10, types, "none")], [{}, {}]);
  assert.throws(() => reserveSlots(2, types, "webhook=2"), /at least one/);
  assert.throws(() => reserveSlots(2, types, "webhok=1"), /names webhok/);
});

test("a type with a share cannot fill the other slots", async (t) => {
  const q = await setUp(t, { maxShare: 0.5 });
  const other = { name: "other", tracked: true, run: () => DONE };
  await q.declare(other);
  for (const n of range(6)) await q.put(`u${n}`, n);
  q.work(never, { slots: 4, others: [other] });
  await q.reaches({ in_progress: 2 });
  await q.put("x", range(3), { taskType: "other" });
  await q.reaches({ completed: 3, in_progress: 2 });
});
