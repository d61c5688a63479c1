import assert from "node:assert/strict";
import { test } from "node:test";
import { enqueue } from "#weir/queue/enqueue.js";
import { openTransaction } from "../support/database.js";
import { DONE, startQueue } from "../support/queue.js";
import { signal, until } from "../support/wait.js";

const BACKENDS = "from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";

test("transactions", async (t) => {
  const queue = await startQueue(t, { maxAttempts: 1 });
  const { db } = queue;
  await db.query("create table counts (name text primary key, value int)");
  const reset = () => db.query("truncate counts; insert into counts values ('a', 0), ('b', 0)");
  const count = (sql, name) => sql.query("update counts set value = value + 1 where name = $1", [name]);
  const counts = async () => (await db.query("select value from counts order by name")).map(({ value }) => value);
  const told = (workspaceId) => ({
    events: [{ type: "forgotten", workspaceId, data: { kind: "conclusion", id: "1" } }],
    progress: { stage: "written" },
  });
  /** What has committed: each item's state, attempts and progress, and the handlers' events. */
  const committed = async (workspace) => {
    const items = (await queue.items()).filter(({ workspace_id }) => workspace_id === workspace);
    const events = await db.query(
      `select from weir.events, jsonb_array_elements(events) e where workspace_id = $1 and e ->> 'type' = 'forgotten'`,
      [workspace],
    );
    return [items.map(({ state, attempts, progress }) => [state, attempts, progress?.stage]), events.length];
  };
  const run = async (workspaceId, keys, write, ending) => {
    await reset();
    for (const key of keys) await queue.add(key, key, { workspaceId });
    const { batches, stop } = queue.work(({ unit }) => ({
      ...DONE,
      write: (tx) => write(tx, unit.key).then(() => told(workspaceId)),
    }));
    await queue.reaches(ending, { workspaceId });
    await stop();
    return batches.length;
  };

  await t.test("two results that deadlock both commit once, with no handler run again", async () => {
    const locked = { a: signal(), b: signal() };
    let writes = 0;
    const write = async (tx, own) => {
      const other = own === "a" ? "b" : "a";
      writes++;
      await count(tx, own);
      locked[own].resolve();
      await locked[other];
      await count(tx, other);
    };
    assert.equal(await run("deadlock", "ab", write, { completed: 2 }), 2);
    assert.ok(writes > 2);
    assert.deepEqual(await counts(), [2, 2]);
    assert.deepEqual(await committed("deadlock"), [Array(2).fill(["completed", 0, "written"]), 2]);
  });

  await t.test("a commit that fails at the last moment leaves no result, progress or event", async () => {
    await db.query("create table once (value int unique deferrable initially deferred)");
    const write = (tx) => count(tx, "a").then(() => tx.query("insert into once values (1), (1)"));
    await run("refused", "a", write, { failed: 1 });
    assert.deepEqual(await counts(), [0, 0]);
    assert.deepEqual(await committed("refused"), [[["failed", 1, undefined]], 0]);
  });

  await t.test("connections that drop, idle or in mid-transaction, cost nothing", async () => {
    const killer = await openTransaction(t, queue.url);
    await killer.query("commit");
    let writes = 0;
    const write = async (tx) => {
      await count(tx, "a");
      if (++writes === 1) await killer.query(`select pg_terminate_backend(pid) ${BACKENDS}`);
      await count(tx, "b");
    };
    await reset();
    await queue.add("a", 1, { workspaceId: "dropped" });
    const { batches, stop } = queue.work(() => ({ ...DONE, write: (tx) => write(tx).then(() => told("dropped")) }));
    const done = "select from weir.queue_items where workspace_id = 'dropped' and state = 'completed'";
    await until(async () => (await killer.query(done)).rowCount === 1);
    await stop();
    assert.deepEqual([batches.length, writes > 1, await counts()], [1, true, [1, 1]]);
    assert.deepEqual(await committed("dropped"), [[["completed", 0, "written"]], 1]);
  });

  await t.test("writers that name the same units in opposite order do not deadlock", async (t) => {
    let tries = 0;
    const add = (keys) =>
      db.transaction((tx) => {
        tries++;
        return enqueue(
          tx,
          keys.map((key) => ({ workspaceId: "order", taskType: "job", key, payload: 0 })),
        );
      });
    await add([..."xyz"]);
    // Stops both halfway, where each would hold what the other needs next.
    const holder = await openTransaction(t, queue.url);
    await holder.query("select from weir.queue_units where key = 'y' for update");
    const both = Promise.all([add([..."xyz"]), add([..."zyx"])]);
    await until(async () => (await db.query(`select ${BACKENDS} and wait_event_type = 'Lock'`)).length === 2);
    await holder.query("commit");
    await both;
    assert.equal(tries, 3);
  });
});
