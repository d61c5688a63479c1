import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { backoffMs } from "#weir/core/backoff.js";
import { retryItems } from "#weir/queue/transitions.js";
import { DONE, payloads, POLICY, range, startQueue } from "../support/queue.js";
import { signal, until } from "../support/wait.js";

const failOn =
  (bad, outcome = { retryable: true }) =>
  (batch) =>
    payloads(batch).includes(bad) ? { kind: "fail", error: new Error("no good"), ...outcome } : DONE;
const retry = (queue, item) => queue.db.transaction((tx) => retryItems(tx, () => `i.id = ${item.id}`));

test("a failing batch is halved until the bad item fails alone; no other item pays", async (t) => {
  const queue = await startQueue(t, { gate: { threshold: 16, maxAgeSeconds: 0, flushAll: false }, cut: { items: 16 } });
  await queue.add("a", range(16));
  const { batches } = queue.work(failOn(11));
  await queue.reaches({ completed: 15, failed: 1, total: 15 });

  assert.deepEqual(
    batches.filter((batch) => !batch.includes(11)).flat(),
    range(16).filter((n) => n !== 11),
  );
  assert.deepEqual(
    batches.filter((batch) => batch.includes(11)).map((batch) => batch.length),
    [16, 8, 4, 2, 1, 1, 1],
  );
  for (const { payload, state, attempts, error } of await queue.items()) {
    assert.deepEqual([state, attempts, error], payload === 11 ? ["failed", 3, "no good"] : ["completed", 0, null]);
  }
});

test("a deterministic error skips retries", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", range(2));
  const { batches } = queue.work(failOn(0, { retryable: false }));
  await queue.reaches({ completed: 1, failed: 1 });
  assert.deepEqual(batches, [[0], [1]]);
});

test("a unit in backoff keeps its order and says why it waits, while others flow", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", ["bad", "behind"]);
  const policy = { ...POLICY, backoff: { baseMs: 600_000, maxMs: 600_000 } };
  const { batches } = queue.work(failOn("bad"), { policy });
  await queue.reaches({ pending_held: 2 });
  await queue.add("b", "healthy");
  await queue.reaches({ completed: 1, pending_ready: 2, pending_held: 2 });

  assert.deepEqual(batches, [["bad"], ["healthy"]]);
  const [unit] = await queue.units({ waitingReason: "backoff" });
  assert.deepEqual([unit.attempts, unit.last_error, unit.hit_threshold], [1, "no good", true]);
  assert.ok(Date.parse(unit.ready_at) > Date.parse(unit.newest_item_at) + 299_000);
});

test("a blocking type holds its unit until the failed item is retried, which then goes first", async (t) => {
  const queue = await startQueue(t, { onFailure: "block", maxAttempts: 1 });
  await queue.add("a", range(2));
  let mended = false;
  const { batches } = queue.work((batch) => (mended ? DONE : failOn(0)(batch)));
  await queue.reaches({ failed: 1, pending_held: 1 });
  assert.equal((await queue.units())[0].waiting_reason, "blocked");

  mended = true;
  const [failed] = await queue.items();
  assert.equal(await retry(queue, failed), 1);
  await queue.reaches({ completed: 2, failed: 0 });
  assert.deepEqual(batches, [[0], [0], [1]]);
  assert.equal(await retry(queue, failed), 0);
});

test("postponing costs no attempt", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  await queue.add("a", 1);
  let runs = 0;
  queue.work(() => (++runs < 5 ? { kind: "postpone", ms: 5 } : DONE));
  await queue.reaches({ completed: 1 });
  assert.equal((await queue.items())[0].attempts, 0);
});

test("a shutdown aborts the handler and hands its batch back at no cost", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  await queue.add("a", 1);
  const begun = signal();
  const { stop } = queue.work((_batch, abort) => (begun.resolve(abort), new Promise(() => undefined)));
  const abort = await begun;
  await stop();
  assert.ok(abort.aborted);
  assert.equal((await queue.status()).pending_ready_work_units, 1);
  const [{ attempts, crashes }] = await queue.items();
  assert.deepEqual([attempts, crashes], [0, 0]);
});

test("a lease is renewed for as long as its handler runs", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", 1);
  const release = signal();
  const first = queue.work(() => release.then(() => DONE), { leaseSeconds: 1 });
  await queue.reaches({ in_progress: 1 });
  const second = queue.work();
  const outlived = "select from weir.queue_units where now() > oldest_item_at + interval '2.5 seconds'";
  await until(async () => (await queue.db.query(outlived)).length > 0);
  release.resolve();
  await queue.reaches({ completed: 1 });
  assert.deepEqual([first.batches, second.batches], [[[1]], []]);
});

test("a thrown value with NUL or of any length is stored as the error", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  await queue.add("a", 1);
  queue.work(() => Promise.reject(`a\0b${"c".repeat(5000)}`));
  await queue.reaches({ failed: 1 });
  assert.match((await queue.items())[0].error, /^abc{900,999}…$/);
});

test("backoff grows, stays under its cap, and is spread by jitter", () => {
  const policy = { baseMs: 100, maxMs: 60_000 };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5000 }), fc.double({ min: 0, max: 1, noNaN: true }), (failures, random) => {
      const ceiling = Math.min(60_000, 100 * 2 ** (failures - 1));
      const ms = backoffMs(failures, policy, () => random);
      return ms >= ceiling / 2 && ms <= ceiling;
    }),
    { seed: 1 },
  );
  assert.notEqual(
    backoffMs(3, policy, () => 0),
    backoffMs(3, policy, () => 0.9),
  );
});

test("a handler that blocks its process past the lease spends the crash budget, and its unit moves on", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", ["blocks", "next"]);
  const run = (batch) => {
    if (payloads(batch)[0] === "next") return DONE;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    return new Promise(() => undefined);
  };
  queue.work(run, { slots: 1, leaseSeconds: 0.5, policy: { ...POLICY, maxCrashes: 2 } });
  await queue.reaches({ completed: 1, failed: 1 });
});

test("a statement that always runs out of time is the handler's failure, not an outage", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", 1);
  queue.work(() => queue.db.query("set local statement_timeout = 5; select pg_sleep(10)"));
  await queue.reaches({ failed: 1 });
  assert.match((await queue.items())[0].error, /statement timeout/);
});
