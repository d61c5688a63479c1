import assert from "node:assert/strict";
import { test } from "node:test";
import { claim } from "#weir/queue/claim.js";
import { flush } from "#weir/queue/flush.js";
import { keepMany } from "#weir/queue/keep.js";
import { pause, resume } from "#weir/queue/pause.js";
import { reportProgress } from "#weir/queue/progress.js";
import { purgeUnits } from "#weir/queue/purge.js";
import { settleMany } from "#weir/queue/settle.js";
import { Settler } from "#weir/queue/settler.js";
import { holdTaskTypes } from "#weir/queue/task-types.js";
import { cancelItems, retryItems } from "#weir/queue/transitions.js";
import { DONE, payloads, range, startQueue } from "../support/queue.js";
import { signal, until } from "../support/wait.js";

/** Every batch counts as quick and no slice runs out, so that no test depends on the clock. */
const ENDLESS = { slots: 1, slice: { quickMs: Infinity, lengthMs: Infinity } };
const W = { workspaceId: "w" };
const item = (payload) => () => `i.payload = '${JSON.stringify(payload)}'`;
const completed = (batch) => ({ batch, settlement: { itemState: "completed" } });
const take = async (db) => (await claim(db, [{ taskType: "job", after: "" }], 1, 60))[0];

/** `slices()` gives the payloads that ran under each lease. */
function work(queue, run = () => DONE, options = {}) {
  const leases = new Map();
  const note = (batch, abort) => {
    leases.set(batch.leaseId, [...(leases.get(batch.leaseId) ?? []), payloads(batch).join()]);
    return run(batch, abort);
  };
  return { ...queue.work(note, { ...ENDLESS, ...options }), slices: () => [...leases.values()] };
}

test("a slice cuts, commits and reports each batch as a claim would, with or without a write", async (t) => {
  const queue = await startQueue(t, {
    gate: { threshold: 4, maxAgeSeconds: 0, flushAll: false },
    cut: { items: 3, weight: 4 },
  });
  await queue.db.query("create table results (id serial, value text)");
  await queue.add("a", range(4), { weight: 2 });
  await queue.add("a", range(4, 4), { weight: 0 });
  await flush(queue.db, W);
  await queue.add("a", [8, 9]);
  const [seen, before] = [[], []];
  const observer = {
    claimed: (batch) => seen.push(`claimed ${payloads(batch)}`),
    around: (_batch, attempt) => attempt(),
    ended: (batch, outcome) => seen.push(`${outcome} ${payloads(batch)}`),
  };
  const run = async (batch) => {
    before.push((await queue.status()).completed_work_units);
    const [first] = payloads(batch);
    const write = (tx) => tx.query("insert into results (value) values ($1)", [first]).then(() => undefined);
    const events = [{ type: "captured", workspaceId: "w", data: {} }];
    return { kind: "done", result: first, events, ...(first % 4 === 0 && { write }) };
  };
  const { slices, stop } = work(queue, run, { observer });
  await queue.reaches({ completed: 8, pending_stalled: 2, in_progress: 0 });
  await stop();

  assert.deepEqual(slices(), [["0,1", "2,3", "4,5,6", "7"]]);
  assert.deepEqual(before, [0, 2, 4, 7]);
  assert.deepEqual(
    seen,
    slices()[0].flatMap((batch) => [`claimed ${batch}`, `completed ${batch}`]),
  );
  assert.deepEqual(
    (await queue.items()).map(({ result }) => result),
    [0, 0, 2, 2, 4, 4, 4, 7, null, null],
  );
  assert.deepEqual(await queue.db.query("select value from results order by id"), [{ value: "0" }, { value: "4" }]);
  assert.deepEqual(await queue.db.query("select sum(count) from weir.events"), [{ sum: 4 }]);
});

test("a unit is not kept past anything that a claim would heed", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await queue.declare({ name: "other" });
  const change = (statement) => () => db.query(statement);
  const cases = {
    "a pause": () => db.transaction((tx) => pause(tx, { ...W, key: "a" })),
    "a held type": () => holdTaskTypes(db, ["job"], 60_000, "out"),
    "a closed gate": () => queue.declare({ ...queue.job, gate: { threshold: 9, maxAgeSeconds: 0, flushAll: false } }),
    "a cancel of all the rest": () => db.transaction((tx) => cancelItems(tx, () => "i.position > 2")),
    "a retried item": () => db.transaction((tx) => retryItems(tx, item(0))),
    "a schedule": change("update weir.queue_items set run_after = now() + '1 hour' where payload = '2'"),
    "a suspect unit": change("update weir.queue_units set suspect_crashes = 1, suspect_through = 3"),
    "a halved batch": change("update weir.queue_units set suspect_items = 1, suspect_through = 3"),
    "an item that has crashed": change("update weir.queue_items set crashes = 1 where payload = '2'"),
    "an expired lease": change("update weir.queue_units set lease_until = now()"),
    "an earlier workspace": () => queue.add("b", 9, { workspaceId: "a" }),
    "a later workspace": () => queue.add("b", 9, { workspaceId: "zz" }),
    "another type": () => queue.add("b", 9, { taskType: "other" }),
  };
  const nextAfter = async (happen) => {
    await db.query(`delete from weir.queue_units; delete from weir.queue_items; delete from weir.queue_pauses;
                    update weir.queue_task_types set held_until = null, threshold = 0`);
    await queue.add("a", range(4));
    await db.transaction((tx) => cancelItems(tx, item(0)));
    const attempt = completed(await take(db));
    await happen();
    const next = (await keepMany(db, [attempt], ["job", "other"])).get(attempt);
    assert.equal((await settleMany(db, [attempt])).size, next ? 0 : 1);
    return next && payloads(next);
  };
  for (const [name, happen] of Object.entries(cases)) assert.equal(await nextAfter(happen), undefined, name);
  assert.deepEqual(await nextAfter(() => db.transaction((tx) => pause(tx, { ...W, key: "b" }))), [2]);
  assert.deepEqual(await nextAfter(() => db.transaction((tx) => cancelItems(tx, item(2)))), [3]);
  assert.deepEqual(await nextAfter(() => queue.add("b", 9)), [2]);
});

test("a settle that is repeated after a lost reply completes nothing more, and the next batch goes back at no cost", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await db.query("create table results (value int)");
  await queue.add("a", range(3));
  const batch = await take(db);
  assert.equal((await keepMany(db, [completed(batch)], ["job"])).size, 1);

  assert.equal((await keepMany(db, [completed(batch)], ["job"])).size, 0);
  assert.equal(await reportProgress(db, batch, { stage: "late" }), false);
  const settler = new Settler(db, db, new AbortController().signal, ["job"]);
  const write = (tx) => tx.query("insert into results values (1)").then(() => undefined);
  assert.deepEqual(await settler.settle(completed(batch), write, () => true), { kind: "settled" });
  assert.deepEqual(await db.query("select from results"), []);
  await queue.reaches({ completed: 1, pending_ready: 2 });
  const [next] = (await take(db)).items;
  assert.deepEqual([next.payload, next.attempts, next.crashes], [1, 0, 0]);
});

test("another workspace or type gets the slot after one batch, and so does work that falls due", async (t) => {
  const queue = await startQueue(t);
  const order = [];
  const other = { name: "other", run: () => (order.push("other"), DONE) };
  await queue.declare(other);
  await queue.add("a", range(5));
  const arrive = {
    1: () => queue.add("b", "small", { workspaceId: "small" }),
    3: () => queue.add("c", "other", { taskType: "other" }),
  };
  const run = async ({ items: [{ payload }] }) => {
    order.push(payload);
    await arrive[payload]?.();
    // Never runs dry, so only the timers can end its slice.
    if (payload === "again" && !order.includes("due")) await queue.add("d", "again");
    return DONE;
  };
  const { slices } = work(queue, run, { others: [other] });
  await queue.reaches({ completed: 5 });
  assert.deepEqual(order, [0, 1, "small", 2, 3, "other", 4]);
  assert.deepEqual(slices(), [["0", "1"], ["small"], ["2", "3"], ["4"]]);

  await queue.add("d", ["again", "again"]);
  await until(() => order.includes("again"));
  await queue.add("e", "due", { workspaceId: "late", runAfter: new Date(Date.now() + 50).toISOString() });
  await queue.reaches({ completed: 1 }, { workspaceId: "late" });
});

test("a unit goes to the back when its slice is over, or its batch was slow or failed", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  let done = 0;
  for (const [slice, run, expected] of [
    [
      ENDLESS.slice,
      undefined,
      [
        ["a0", "a1"],
        ["b0", "b1"],
      ],
    ],
    [{ quickMs: Infinity, lengthMs: 0 }, undefined, [["a0"], ["b0"], ["a1"], ["b1"]]],
    [{ quickMs: 0, lengthMs: Infinity }, undefined, [["a0"], ["b0"], ["a1"], ["b1"]]],
    [
      ENDLESS.slice,
      (batch) => (payloads(batch)[0] === "a0" ? Promise.reject(new Error("no")) : DONE),
      [["a0"], ["b0", "b1"], ["a1"]],
    ],
  ]) {
    for (const key of ["a", "b"]) await queue.add(key, [`${key}0`, `${key}1`]);
    const { slices, stop } = work(queue, run, { slice });
    await queue.reaches({ completed: (done += run ? 3 : 4) });
    await stop();
    assert.deepEqual(slices(), expected);
  }
});

test("a pause, a cancel and an erasure reach a unit in mid-slice, and only the running batch's signal fires", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await queue.add("a", range(8));
  const signals = [];
  const steer = {
    1: (tx) => pause(tx, W),
    3: (tx) => cancelItems(tx, item(3)),
    5: (tx) => purgeUnits(tx, W),
  };
  const { slices, stop } = work(queue, async ({ items: [{ payload }] }, abort) => {
    signals.push(abort);
    if (steer[payload]) await db.transaction(steer[payload]);
    return payload === 3 || payload === 5 ? new Promise(() => undefined) : DONE;
  });
  await queue.reaches({ completed: 2, pending_held: 6, in_progress: 0 });
  await resume(db, W);
  await until(() => signals[5]?.aborted);
  await stop();
  assert.deepEqual(slices(), [
    ["0", "1"],
    ["2", "3"],
    ["4", "5"],
  ]);
  assert.deepEqual(
    signals.map(({ aborted }) => aborted),
    [false, false, false, true, false, true],
  );
});

test("a later batch of a slice has its lease renewed, and a shutdown begins no further one", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await queue.add("a", range(4));
  const [begun, release] = [signal(), signal()];
  const run = (batch) => (payloads(batch)[0] === 1 ? (begun.resolve(), release.then(() => DONE)) : DONE);
  const { slices, stop } = work(queue, run, { leaseSeconds: 3, graceMs: 60_000 });
  await begun;
  const leaseEnd = async () => (await db.query("select lease_until from weir.queue_units"))[0].lease_until;
  const first = await leaseEnd();
  await until(async () => (await leaseEnd()) > first);
  const stopped = stop();
  release.resolve();
  await stopped;
  assert.deepEqual(slices(), [["0", "1"]]);
  await queue.reaches({ completed: 2, pending_ready: 2 });
});

test("a batch that is leased just as the worker stops goes back unbegun, at no cost", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", range(3));
  const stopped = signal();
  const observer = { claimed() {}, around: (_batch, attempt) => attempt(), ended: () => stopped.resolve(stop()) };
  const { slices, stop } = work(queue, undefined, { observer, graceMs: 60_000 });
  await stopped;
  assert.deepEqual(slices(), [["0"]]);
  await queue.reaches({ completed: 1, pending_ready: 2 });
  assert.ok((await queue.items()).every(({ attempts, crashes }) => attempts + crashes === 0));
});

test("a crash in mid-slice counts against the batch that ran, not those before it", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await queue.add("a", range(3));
  await keepMany(db, [completed(await take(db))], ["job"]);
  await db.query("update weir.queue_units set lease_until = now()");
  const { slices } = work(queue);
  await queue.reaches({ completed: 3 });
  assert.deepEqual(slices(), [["1"], ["2"]]);
  assert.deepEqual(
    (await queue.items()).map(({ crashes }) => crashes),
    [0, 1, 0],
  );
});
