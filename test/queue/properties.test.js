import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { claim } from "#weir/queue/claim.js";
import { flush } from "#weir/queue/flush.js";
import { keepMany } from "#weir/queue/keep.js";
import { pruneItems } from "#weir/queue/prune.js";
import { cancelItems, retryItems } from "#weir/queue/transitions.js";
import { settleOne } from "#weir/queue/settle.js";
import { queueStatus } from "#weir/queue/status.js";
import { declareTaskType } from "#weir/queue/task-types.js";
import { foldTotals } from "#weir/queue/totals.js";
import { settlementOf } from "#weir/queue/settlement.js";
import { listWorkUnits } from "#weir/queue/work-units.js";
import { silent } from "../support/database.js";
import { DONE, range, startQueue } from "../support/queue.js";

const POLICY = { maxAttempts: 2, maxCrashes: 2, backoff: { baseMs: 0, maxMs: 0 } };
const ENDINGS = [
  DONE,
  DONE,
  DONE,
  { kind: "crash" },
  { kind: "fail", error: new Error("again"), retryable: true },
  { kind: "fail", error: new Error("never"), retryable: false },
  { kind: "postpone", ms: 0 },
  { kind: "postpone", ms: 3_600_000 },
];
const gated = (threshold) => ({
  gate: { threshold, maxAgeSeconds: 0, flushAll: false },
  cut: { items: 4, weight: threshold || 10 },
});

/** Drives the engine step by step, and keeps its own record of what is running and what has been let through. */
async function simulate(queue, units) {
  const { db } = queue;
  await db.query("truncate weir.queue_units, weir.queue_items, weir.queue_totals");
  const state = { threshold: 10, running: [], released: new Set(), postponed: new Set() };
  const regate = (threshold) => declareTaskType(db, { ...queue.job, ...gated((state.threshold = threshold)) }, silent);
  await regate(10);
  const items = () =>
    db.query(`select i.id, i.state, i.weight, u.key, u.session_id from weir.queue_items i
              join weir.queue_units u on u.id = i.unit_id order by i.id`);

  const actions = {
    add: (a, b) => queue.add(`u${a % units}`, range(1 + (b % 3)), { weight: b % 7, sessionId: `s${(a % units) % 2}` }),
    take: async (a) => state.running.push(...(await claim(db, [{ taskType: "job", after: "" }], 1 + (a % 3), 600))),
    async end(a, b) {
      const [batch] = state.running.splice(a % Math.max(state.running.length, 1), 1);
      if (!batch) return;
      const ending = ENDINGS[b % ENDINGS.length];
      const settlement = settlementOf(batch, ending, {}, POLICY);
      const kept = ending === DONE && a % 2 === 0 ? await keepMany(db, [{ batch, settlement }], ["job"]) : new Map();
      if (kept.size > 0) return void state.running.push(...kept.values());
      assert.ok(await db.transaction((tx) => settleOne(tx, { batch, settlement, events: [] })));
      if (settlement.itemState === "pending") for (const { id } of batch.items) state.released.add(id);
      if (ending.ms > 0) state.postponed.add(batch.unit.key);
    },
    async flush(a) {
      const sessionId = `s${a % 2}`;
      await flush(db, { workspaceId: "w", sessionId });
      for (const item of await items()) if (item.session_id === sessionId) state.released.add(item.id);
    },
    async retry() {
      const item = (await items()).find(({ state }) => state === "failed" || state === "cancelled");
      if (!item) return;
      assert.ok(await db.transaction((tx) => retryItems(tx, () => `i.id = ${item.id}`)));
      state.released.add(item.id);
      state.postponed.delete(item.key);
    },
    async cancel(a) {
      const pending = await db.query(`select i.id, u.key, i.position = u.head_position as first from weir.queue_items i
                                      join weir.queue_units u on u.id = i.unit_id where state = 'pending' order by 1`);
      const item = pending[a % pending.length];
      if (!item) return;
      assert.equal(await db.transaction((tx) => cancelItems(tx, () => `i.id = ${item.id}`)), 1);
      const revoked = state.running.find((batch) => batch.items.some(({ id }) => id === item.id));
      for (const { id } of revoked?.items ?? []) state.released.add(id);
      state.running = state.running.filter((batch) => batch !== revoked);
      if (item.first) state.postponed.delete(item.key);
    },
    prune: (a, b) => pruneItems(db, a % 4 ? "completed" : "stopped", 0, 1 + (b % 5)),
    fold: (a) => foldTotals(db, 1 + (a % 3)),
    regate: (a) => regate([0, 5, 10, 30][a % 4]),
  };
  return { state, items, apply: ([name, a, b]) => actions[name](a, b) };
}

const step = fc.tuple(
  fc.constantFrom(
    "add",
    "add",
    "add",
    "take",
    "take",
    "end",
    "end",
    "end",
    "flush",
    "retry",
    "cancel",
    "prune",
    "fold",
    "regate",
  ),
  fc.nat(1000),
  fc.nat(1000),
);

function recount(items, { threshold, running, released, postponed }) {
  const count = (test) => items.filter(test).length;
  const pending = (item) => item.state === "pending";
  const runs = (item) => running.some(({ unit }) => unit.key === item.key);
  const stalls = (item) => {
    const unit = items.filter((other) => other.key === item.key && pending(other));
    return unit.reduce((sum, { weight }) => sum + weight, 0) < threshold && !unit.some(({ id }) => released.has(id));
  };
  const waits = (item) => pending(item) && !runs(item);
  return {
    total_work_units: count((item) => pending(item) || item.state === "completed"),
    completed_work_units: count((item) => item.state === "completed"),
    in_progress_work_units: count((item) => pending(item) && runs(item)),
    pending_work_units: count(waits),
    pending_stalled_work_units: count((item) => waits(item) && stalls(item)),
    pending_ready_work_units: count((item) => waits(item) && !stalls(item)),
    pending_held_work_units: count((item) => waits(item) && !stalls(item) && postponed.has(item.key)),
    failed_work_units: count((item) => item.state === "failed"),
  };
}

test("status equals a recount of the items after any sequence of operations", async (t) => {
  const queue = await startQueue(t, gated(10));
  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 60 }), async (steps) => {
    const { state, items, apply } = await simulate(queue, 3);
    for (const next of steps) {
      await apply(next);
      const all = await items();
      const { sessions, sessions_truncated, ...totals } = await queueStatus(queue.db, { workspaceId: "w" }, true);
      assert.deepEqual(totals, recount(all, state));
      assert.equal(sessions_truncated, false);
      assert.deepEqual(await queue.status(), { ...totals, sessions: null, sessions_truncated });
      for (const session_id of new Set(all.map((item) => item.session_id))) {
        const own = all.filter((item) => item.session_id === session_id);
        assert.deepEqual(sessions[session_id], { session_id, ...recount(own, state) });
      }
    }
  });
  await fc.assert(property, { seed: 20_261, numRuns: 20, endOnFailure: true });
});

test("a cursor walk under change yields each surviving unit exactly once, either way", async (t) => {
  const queue = await startQueue(t, gated(10));
  const changes = fc.array(fc.array(step, { maxLength: 8 }), { minLength: 30, maxLength: 30 });
  const property = fc.asyncProperty(
    changes,
    fc.integer({ min: 1, max: 5 }),
    fc.boolean(),
    async (rounds, size, forwards) => {
      const { items, apply } = await simulate(queue, 20);
      for (const unit of range(15)) await apply(["add", unit, 6 * unit]);
      const page = (cursor, length = size) => listWorkUnits(queue.db, { workspaceId: "w" }, { cursor, size: length });
      const survivors = new Set(range(15).map((unit) => `u${unit}`));
      const change = async (steps) => {
        for (const next of steps) {
          await apply(next);
          const open = (await items()).filter(({ state }) => state === "pending").map(({ key }) => key);
          for (const key of survivors) if (!open.includes(key)) survivors.delete(key);
        }
      };

      const seen = [];
      let cursor = forwards ? undefined : (await page(undefined, 100)).current_page_backwards;
      while (cursor !== null) {
        const [read] = await Promise.all([page(cursor), change(rounds.pop() ?? [])]);
        seen.push(...read.items.map((unit) => unit.work_unit_key));
        cursor = forwards ? read.next_page : read.previous_page;
      }
      for (const key of survivors) assert.equal(seen.filter((other) => other === key).length, 1, key);
    },
  );
  await fc.assert(property, { seed: 20_262, numRuns: 20, endOnFailure: true });
});
