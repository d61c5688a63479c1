import assert from "node:assert/strict";
import { test } from "node:test";
import { defineBatchTask, defineTask, enqueue, enqueueMany, PermanentError, Postpone, RetryError } from "weir-deriver";
import { runBatch, runTask } from "weir-deriver/testing";
import { z } from "zod";
import { nextTime } from "#weir/core/cron.js";
import { parsePayload } from "#weir/library/values.js";

const base = { name: "job", payload: z.unknown(), key: () => "k", run: (payload) => payload };
const task = (options) => defineTask({ ...base, ...options });
const throwing = (error) => runTask(task({ run: () => Promise.reject(error) }), {});

test("a bad definition is refused, by the name of its option", () => {
  for (const [options, message] of [
    [{ name: "summary" }, /name: must not be "summary"/],
    [{ name: "a:b" }, /name: must be one or more letters/],
    [{ payload: { id: z.string() } }, /payload: must be a zod schema/],
    [{ key: "k" }, /key: must be a function/],
    [{ timeout: 5 }, /Unrecognized key: "timeout"/],
    [{ threshold: 5 }, /Unrecognized key: "threshold"/],
    [{ maxAttempts: 0 }, /maxAttempts/],
    [{ schedules: [{ cron: "* *" }] }, /five fields/],
    [{ schedules: [{ cron: "61 * * * *" }] }, /schedules.0: .*61/],
    [{ schedules: [{ cron: "0 0 30 2 *" }] }, /schedules.0/],
    [{ schedules: [{ cron: "@daily", timeZone: "Mars/Olympus" }] }, /Mars\/Olympus/],
  ]) {
    assert.throws(() => task(options), message);
  }
});

test("a bad item is refused before anything is sent", async () => {
  const connection = { query: () => assert.fail("sent") };
  const cycle = {};
  cycle.self = cycle;
  for (const [options, payload, given, message] of [
    [{ payload: z.object({ n: z.int() }) }, { n: "1" }, {}, /payload of job: n: .*expected number/],
    [{ payload: z.date() }, new Date(), {}, /expected date, received string/],
    [{}, "x".repeat(65_536), {}, /more than 65536 bytes/],
    [{}, JSON.parse("[".repeat(100) + "]".repeat(100)), {}, /levels deep/],
    [{}, cycle, {}, /circular/],
    [{}, { n: NaN }, {}, /cannot hold NaN/],
    [{}, { n: 1n }, {}, /cannot hold a bigint/],
    [{}, new Map([[1, 2]]), {}, /cannot hold a Map/],
    [{}, { a: 1, "a\0": 2 }, {}, /keys that differ only/],
    [{ key: () => "é".repeat(513) }, {}, {}, /at most 1024 bytes/],
    [{ key: () => undefined }, {}, {}, /key of job/],
    [{}, {}, { workspace: "a:b" }, /workspace: must be/],
    [{}, {}, { idempotencyKey: "a\0" }, /idempotencyKey: must not hold NUL/],
    [{}, {}, { runAfter: "tomorrow" }, /runAfter: must be a Date or an ISO/],
    [{}, {}, { runAfter: new Date(NaN) }, /runAfter: must be a Date or an ISO/],
    [{}, {}, { maxAttempts: 1.5 }, /maxAttempts/],
    [{}, {}, { run_after: new Date() }, /Unrecognized key/],
  ]) {
    await assert.rejects(enqueue(connection, task(options), payload, given), message);
  }
  for (const weight of [-1, 0.5, 2 ** 31]) {
    await assert.rejects(enqueue(connection, defineBatchTask({ ...base, weight: () => weight }), {}), /weight of job/);
  }
  await assert.rejects(enqueueMany(connection, task(), [{ payload: 1 }, { payload: NaN }]), /NaN/);
  await assert.rejects(enqueueMany(connection, task(), Array(1001).fill({ payload: 1 })), /at most 1000/);
  await assert.rejects(enqueue(connection, "job", {}), /Expected a task/);
});

test("what a handler throws decides how its attempt ends", async () => {
  const brief = ({ status, retryable, seconds }) => [status, retryable, seconds];
  assert.deepEqual(brief(await throwing(new Postpone({ seconds: 5 }))), ["postponed", undefined, 5]);
  assert.deepEqual(brief(await throwing(new RetryError("busy", { seconds: 7 }))), ["failed", true, 7]);
  assert.deepEqual(brief(await throwing(new PermanentError("no"))), ["failed", false, undefined]);
  assert.deepEqual(brief(await throwing("text")), ["failed", true, undefined]);
  assert.deepEqual(brief(await runTask(task({ run: () => "x".repeat(70_000) }), {})), ["failed", false, undefined]);
  assert.throws(() => new Postpone({ seconds: NaN }), /seconds must be/);
});

test("a timeout ends a handler or a write that ignores it, and the caller's signal ends a handler", async () => {
  const never = () => new Promise(() => {});
  for (const run of [never, (_, { write }) => write(never)]) {
    assert.equal((await runTask(task({ run, timeoutSeconds: 0.01 }), {})).error.message, "Timed out after 0.01 s");
  }
  const stop = new AbortController();
  const stopping = task({ run: () => (stop.abort(new Error("enough")), never()) });
  assert.equal((await runTask(stopping, {}, { signal: stop.signal })).error.message, "enough");
});

test("a test sees a batch's progress, queries and follow-up work", async () => {
  const next = task({ name: "next", payload: z.void() });
  const sum = defineBatchTask({
    ...base,
    key: (n) => (n > 0 ? "plus" : "minus"),
    run(numbers, { progress, write, attempt, key }) {
      progress({ stage: "adding", total: numbers.length });
      write(async (tx) => tx.query("select $1", [(await tx.query("select 9")).rows[0].n]));
      write((tx) => enqueue(tx, next));
      return [key, attempt, numbers];
    },
  });
  assert.deepEqual(await runBatch(sum, [1, 2], { attempt: 3, connection: { query: () => ({ rows: [{ n: 9 }] }) } }), {
    status: "completed",
    result: ["plus", 3, [1, 2]],
    progress: [{ stage: "adding", total: 2 }],
    queries: [
      { text: "select 9", values: [] },
      { text: "select $1", values: [9] },
    ],
    enqueued: [{ task: "next", workspace: "default", key: "k", payload: null }],
  });
  await assert.rejects(runBatch(sum, [1, -1]), /all of one key/);
});

test("a stored integer becomes a number only if that keeps its digits", async () => {
  const stored = [10n ** 300n, 1152921504606847000n, 9007199254740993n];
  assert.deepEqual(await parsePayload("payload", z.unknown(), stored), [1e300, 2 ** 60, 9007199254740993n]);
});

test("a daily time runs once on the days when the clocks change", () => {
  const next = (after) => nextTime({ cron: "30 2 * * *", timeZone: "Europe/Berlin" }, new Date(after)).toISOString();
  assert.equal(next("2026-03-28T01:30:00.010Z"), "2026-03-29T01:30:00.000Z");
  assert.equal(next("2026-10-24T00:30:00.010Z"), "2026-10-25T00:30:00.000Z");
  assert.equal(next("2026-10-25T00:30:00.010Z"), "2026-10-26T01:30:00.000Z");
});
