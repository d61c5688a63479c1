import assert from "node:assert/strict";
import { test } from "node:test";
import { claim } from "#weir/queue/claim.js";
import { enqueue } from "#weir/queue/enqueue.js";
import { pause, resume } from "#weir/queue/pause.js";
import { pruneItems } from "#weir/queue/prune.js";
import { settleMany } from "#weir/queue/settle.js";
import { queueStatus } from "#weir/queue/status.js";
import { holdTaskTypes } from "#weir/queue/task-types.js";
import { foldTotals } from "#weir/queue/totals.js";
import { range, startQueue } from "../support/queue.js";

const take = (sql, slots) => claim(sql, [{ taskType: "job", after: "" }], slots, 30);
const complete = (sql, batches) =>
  settleMany(
    sql,
    batches.map((batch) => ({ batch, settlement: { itemState: "completed" } })),
  );

/** Running, stalled, ready and held items, which must be the same from the kept totals as from the units. */
async function counts(queue) {
  const kept = await queue.status();
  assert.deepEqual(kept, { ...(await queueStatus(queue.db, { workspaceId: "w" }, true)), sessions: null });
  return ["in_progress", "pending_stalled", "pending_ready", "pending_held"].map((name) => kept[`${name}_work_units`]);
}

test("totals follow time, holds and pauses while no worker runs", async (t) => {
  const gate = { threshold: 3, maxAgeSeconds: 3600, flushAll: false };
  const queue = await startQueue(t, { gate });
  const later = { runAfter: "2999-01-01T00:00:00Z" };
  await queue.add("running", range(3));
  await take(queue.db, 1);
  await queue.add("ready", range(4));
  await queue.add("stalled", range(1));
  await queue.add("scheduled", range(8), later);
  await queue.add("stalled and scheduled", range(2), later);
  await queue.add("elsewhere", range(5), { workspaceId: "other" });
  assert.deepEqual(await counts(queue), [3, 3, 12, 8]);

  await queue.db.transaction((tx) => pause(tx, { workspaceId: "w", key: "ready" }));
  assert.deepEqual(await counts(queue), [3, 3, 12, 12]);
  await resume(queue.db, { workspaceId: "w" });

  await queue.declare({ ...queue.job, gate: { ...gate, maxAgeSeconds: 0.5 } });
  await queue.add("ageing", range(2));
  await queue.reaches({ pending_stalled: 0 });
  assert.deepEqual(await counts(queue), [3, 0, 17, 10]);
  await holdTaskTypes(queue.db, ["job"], 3_600_000, "out");
  assert.deepEqual(await counts(queue), [3, 0, 17, 17]);
});

test("an open transaction's totals hold up neither other writers nor the fold", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", range(1));
  await queue.db.transaction(async (tx) => {
    await enqueue(tx, [{ workspaceId: "w", taskType: "job", key: "b", payload: 0 }]);
    await queue.add("c", range(2));
    await foldTotals(queue.db, 100);
    assert.deepEqual(await counts(queue), [0, 0, 3, 0]);
  });
  assert.deepEqual(await counts(queue), [0, 0, 4, 0]);
});

test("clean-up leaves no row of finished work behind, also when it meets a locked unit", async (t) => {
  const queue = await startQueue(t, { cut: { items: 3 } });
  const { db } = queue;
  for (const key of ["a", "b"]) await queue.add(key, range(6));
  for (let round = 0; round < 2; round++) await complete(db, await take(db, 2));
  await db.transaction(async (tx) => {
    await tx.query("select from weir.queue_units where key = 'a' for update");
    assert.deepEqual([await pruneItems(db, "completed", 0, 4), await pruneItems(db, "completed", 0, 4)], [4, 2]);
  });
  assert.equal(await pruneItems(db, "completed", 0, 100), 6);
  await foldTotals(db, 100);
  for (const table of ["items", "units", "completions", "totals"]) {
    assert.deepEqual(await db.query(`select * from weir.queue_${table}`), [], table);
  }
});

test("completing an item writes no index entry", async (t) => {
  const queue = await startQueue(t, { cut: { items: 200 } });
  await queue.add("a", range(200));
  const updates = await queue.db.transaction(async (tx) => {
    await complete(tx, await take(tx, 1));
    return tx.query("select n_tup_upd, n_tup_hot_upd from pg_stat_xact_user_tables where relname = 'queue_items'");
  });
  assert.deepEqual(updates, [{ n_tup_upd: 200, n_tup_hot_upd: 200 }]);
});
