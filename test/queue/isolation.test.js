import assert from "node:assert/strict";
import { test } from "node:test";
import { appendEvents, placeEvents } from "#weir/events/log.js";
import { claim } from "#weir/queue/claim.js";
import { stage } from "#weir/queue/intake.js";
import { pruneItems } from "#weir/queue/prune.js";
import { startApp } from "../support/app.js";
import { openTransaction } from "../support/database.js";
import { DONE, payloads, range, startQueue } from "../support/queue.js";
import { signal, until } from "../support/wait.js";

test("a slow handler does not make a quick one wait", async (t) => {
  const queue = await startQueue(t);
  await queue.add("slow", "slow");
  await queue.add("quick", range(20));
  queue.work((batch) => (batch.unit.key === "slow" ? new Promise(() => undefined) : DONE), { slots: 2 });
  await queue.reaches({ completed: 20, in_progress: 1 });
});

test("a locked unit holds up no other unit's settle, and settles once it is free", async (t) => {
  const queue = await startQueue(t);
  for (const key of ["locked", "b", "c"]) await queue.add(key, key);
  const release = signal();
  const { batches } = queue.work(() => release.then(() => DONE));
  await queue.reaches({ in_progress: 3 });
  const holder = await openTransaction(t, queue.url);
  await holder.query("select from weir.queue_units where key = 'locked' for update");
  release.resolve();
  await queue.reaches({ completed: 2, in_progress: 1 });
  await holder.query("commit");
  await queue.reaches({ completed: 3 });
  assert.equal(batches.length, 3);
});

test("a handler's bad write fails its own item and commits nothing", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 2 });
  await queue.db.query("create table results (value int check (value <> 3))");
  for (const value of range(6)) await queue.add(`unit${value}`, value);
  queue.work((batch) => ({
    kind: "done",
    async write(tx) {
      await tx.query("insert into results values ($1 + 100)", payloads(batch));
      await tx.query("insert into results values ($1)", payloads(batch));
    },
  }));
  await queue.reaches({ completed: 5, failed: 1 });
  const rows = await queue.db.query("select value from results order by 1");
  assert.deepEqual(
    rows.map((row) => row.value),
    [0, 1, 2, 4, 5, 100, 101, 102, 104, 105],
  );
});

test("a caller's open transaction holds up neither the unit nor the events", async (t) => {
  const queue = await startQueue(t);
  const { batches } = queue.work();
  const item = (payload) => ({ workspaceId: "w", taskType: "job", key: "a", payload });
  const event = (id) => [{ type: "captured", workspaceId: "w", data: { message_ids: [id] } }];
  const [kept, dropped] = [await openTransaction(t, queue.url), await openTransaction(t, queue.url)];
  await stage(kept, [item("staged")]);
  await appendEvents({ query: (...args) => kept.query(...args), hint() {} }, event("early"));
  await stage(dropped, [item("rolled back")]);

  await queue.add("a", "direct");
  await appendEvents(queue.db, event("late"));
  await queue.reaches({ completed: 1 });
  assert.equal(await placeEvents(queue.db, 10), 1);
  await dropped.query("rollback");
  await kept.query("commit");
  await queue.reaches({ completed: 2 });
  await placeEvents(queue.db, 10);

  assert.deepEqual(batches, [["direct"], ["staged"]]);
  const events = await queue.db.query("select events -> 0 -> 'data' as data from weir.events order by position");
  assert.deepEqual(
    events.map(({ data }) => data.message_ids[0]),
    ["late", "early"],
  );
});

test("workspaces take turns, and so do the units of one", async (t) => {
  const queue = await startQueue(t);
  for (const unit of range(3)) await queue.add(`big${unit}`, [`big${unit}`, `big${unit}`], { workspaceId: "big" });
  await queue.add("small", ["small", "small"]);
  // No batch counts as quick. slices.test.js has the turns of those that do.
  const { batches } = queue.work(undefined, { slots: 1, slice: { quickMs: 0, lengthMs: Infinity } });
  await queue.reaches({ completed: 6 }, { workspaceId: "big" });
  assert.deepEqual(batches.flat(), ["big0", "small", "big1", "small", "big2", "big0", "big1", "big2"]);
});

test("one claim shares its slots between workspaces", async (t) => {
  const queue = await startQueue(t);
  for (const unit of range(20)) await queue.add(`u${unit}`, 1, { workspaceId: "a" });
  for (const unit of range(20)) await queue.add(`u${unit}`, 1, { workspaceId: "b" });
  const batches = await claim(queue.db, [{ taskType: "job", after: "" }], 6, 30);
  assert.deepEqual(
    batches.map(({ unit }) => unit.workspaceId),
    ["a", "a", "a", "b", "b", "b"],
  );
});

test("finished items are cleaned up in steps, each kind after its own retention", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  await queue.add("a", [...range(5), "bad"]);
  queue.work((batch) => (payloads(batch)[0] === "bad" ? Promise.reject(new Error("no")) : DONE));
  await queue.reaches({ completed: 5, failed: 1 });

  assert.equal(await pruneItems(queue.db, "completed", 3600, 10), 0);
  assert.equal(await pruneItems(queue.db, "completed", 0, 3), 3);
  await queue.reaches({ completed: 2, failed: 1 });
  assert.equal(await pruneItems(queue.db, "completed", 0, 3), 2);
  assert.equal(await pruneItems(queue.db, "stopped", 0, 3), 1);
  assert.deepEqual(await queue.db.query("select from weir.queue_units"), []);
});

test("staged work for a locked or impossible unit holds up no other", async (t) => {
  const queue = await startQueue(t);
  await queue.add("locked", "first");
  const { batches } = queue.work();
  await queue.reaches({ completed: 1 });
  const holder = await openTransaction(t, queue.url);
  await holder.query("select from weir.queue_units for update");
  const item = (key, weight) => ({ workspaceId: "w", taskType: "job", key, payload: key, weight });
  const caller = await openTransaction(t, queue.url);
  await stage(caller, [item("locked", 1), item("impossible", 1.5), item("free", 1)]);
  await caller.query("commit");
  await queue.reaches({ completed: 2 });
  await holder.query("commit");
  await queue.reaches({ completed: 3 });
  assert.deepEqual(batches.flat(), ["first", "free", "locked"]);
});

test("a handler whose unit stays locked for a whole lease is told to stop before another can start", async (t) => {
  const queue = await startQueue(t);
  await queue.add("a", 1);
  const [begun, aborted] = [signal(), signal()];
  const first = (abort) => (
    abort.addEventListener("abort", aborted.resolve),
    begun.resolve(),
    new Promise(() => undefined)
  );
  const { batches } = queue.work((_batch, abort) => (batches.length === 1 ? first(abort) : DONE), { leaseSeconds: 1 });
  await begun;
  const holder = await openTransaction(t, queue.url);
  await holder.query("select from weir.queue_units for update");
  await aborted;
  await holder.query("commit");
  await queue.reaches({ completed: 1 });
});

test("posts that wait for one locked unit leave connections for other workspaces", async (t) => {
  const app = await startApp(t, { DB_POOL_SIZE: 2 });
  await app.say("ada", "first");
  const holder = await openTransaction(t, app.databaseUrl);
  await holder.query("select from weir.queue_units for update");
  const waiting = Promise.all(range(6).map((n) => app.say("ada", `waits ${n}`)));
  await until(
    async () =>
      (
        await app.db.query(
          "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
        )
      ).length,
  );
  await app.say("bo", "I live in Lund.", "/v3/workspaces/other/sessions/s");
  await holder.query("commit");
  await waiting;
  assert.equal((await app.status()).pending_work_units, 7);
});
