import assert from "node:assert/strict";
import { test } from "node:test";
import { flush } from "#weir/queue/flush.js";
import { declareTaskType } from "#weir/queue/task-types.js";
import { startApp } from "../support/app.js";
import { silent } from "../support/database.js";
import { DONE, range, startQueue } from "../support/queue.js";
import { signal } from "../support/wait.js";

const gated = (threshold, gate = {}) => ({
  gate: { threshold, maxAgeSeconds: 0, flushAll: false, ...gate },
  cut: { items: 200, weight: threshold },
});

test("a batch ends with the item that reaches the threshold, and the rest waits again", async (t) => {
  const queue = await startQueue(t, gated(10));
  await queue.add("a", range(7), { weight: 4 });
  const { batches } = queue.work();
  await queue.reaches({ completed: 6, pending_stalled: 1, pending_ready: 0 });
  assert.deepEqual(batches, [
    [0, 1, 2],
    [3, 4, 5],
  ]);
  const [unit] = await queue.units();
  assert.deepEqual([unit.tokens_until_threshold, unit.hit_threshold, unit.ready_at], [6, false, null]);
});

test("a batch has at most 200 items", async (t) => {
  const queue = await startQueue(t, gated(450));
  await queue.add("a", range(450));
  const { batches } = queue.work();
  await queue.reaches({ completed: 200, pending_stalled: 250 });
  assert.deepEqual(batches, [range(200)]);
});

test("the age limit opens the gate with no new traffic", async (t) => {
  const queue = await startQueue(t, gated(1000, { maxAgeSeconds: 0.3 }));
  const { batches } = queue.work();
  await queue.add("a", range(3));
  await queue.reaches({ completed: 3 });
  assert.deepEqual(batches, [range(3)]);
  for (const item of await queue.items()) assert.ok(Date.parse(item.finished_at) - Date.parse(item.created_at) >= 300);
});

test("a stalled unit says when its age limit will release it", async (t) => {
  const queue = await startQueue(t, gated(1000, { maxAgeSeconds: 1800 }));
  await queue.add("a", 1);
  const [unit] = await queue.units();
  assert.equal(Date.parse(unit.ready_at) - Date.parse(unit.oldest_item_at), 1_800_000);
});

test("a flush releases what was pending at that moment, in the units chosen", async (t) => {
  const queue = await startQueue(t, gated(1000));
  await queue.add("a", range(2), { sessionId: "one" });
  await queue.add("b", "other", { sessionId: "two" });
  assert.deepEqual(await flush(queue.db, { workspaceId: "w", sessionId: "one" }), {
    work_units: 1,
    items: 2,
    released_items: 2,
  });
  await queue.add("a", "late", { sessionId: "one" });
  const { batches } = queue.work();
  await queue.reaches({ completed: 2, pending_stalled: 2 });
  assert.deepEqual(batches, [[0, 1]]);
});

test("a flush during a batch releases the items behind it", async (t) => {
  const queue = await startQueue(t, gated(2));
  await queue.add("a", range(3));
  const release = signal();
  queue.work(() => release.then(() => DONE));
  await queue.reaches({ in_progress: 3 });
  await flush(queue.db, { workspaceId: "w" });
  release.resolve();
  await queue.reaches({ completed: 3 });
});

test("a change of the gate applies to what already waits", async (t) => {
  const queue = await startQueue(t, gated(1000));
  await queue.add("a", range(5));
  await declareTaskType(queue.db, { ...queue.job, ...gated(1000, { flushAll: true }) }, silent);
  assert.equal((await queue.status()).pending_ready_work_units, 5);
  await declareTaskType(queue.db, { ...queue.job, ...gated(6) }, silent);
  assert.equal((await queue.status()).pending_stalled_work_units, 5);
  queue.work();
  await declareTaskType(queue.db, { ...queue.job, ...gated(5) }, silent);
  await queue.reaches({ completed: 5 });
});

test("a scheduled item holds those behind it until its time", async (t) => {
  const queue = await startQueue(t, { cut: { items: 10 } });
  await queue.add("a", "first");
  await queue.add("a", "later", { runAfter: "2999-01-01T00:00:00Z" });
  await queue.add("a", "behind");
  const { batches } = queue.work();
  await queue.reaches({ completed: 1, pending_ready: 2, pending_held: 2, pending_stalled: 0 });
  const [unit] = await queue.units();
  assert.deepEqual([unit.waiting_reason, unit.ready_at], ["scheduled", "2999-01-01T00:00:00Z"]);
  assert.deepEqual(batches, [["first"]]);
});

test("a process that has no word on the gate keeps the stored one", async (t) => {
  const queue = await startQueue(t, gated(1000));
  await queue.add("a", range(5));
  await declareTaskType(queue.db, { ...queue.job, ...gated(5) }, silent, true);
  assert.equal((await queue.units())[0].tokens_until_threshold, 995);
});

test("with no setting, short messages are released after 30 minutes", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("ada", ["Hi.", "Anyone?", "Bye."]);
  const [{ waiting_reason, ready_at, oldest_item_at }] = await app.units();
  assert.deepEqual([waiting_reason, Date.parse(ready_at) - Date.parse(oldest_item_at)], ["below_threshold", 1_800_000]);
});
