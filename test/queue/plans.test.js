import assert from "node:assert/strict";
import { test } from "node:test";
import { INDEXES_ONLY } from "#weir/db/session.js";
import { claim } from "#weir/queue/claim.js";
import { encodeCursor } from "#weir/queue/cursor.js";
import { enqueue } from "#weir/queue/enqueue.js";
import { listOperations } from "#weir/queue/operations/read.js";
import { pruneItems } from "#weir/queue/prune.js";
import { keepMany } from "#weir/queue/keep.js";
import { settleMany } from "#weir/queue/settle.js";
import { queueStatus } from "#weir/queue/status.js";
import { cancelItems } from "#weir/queue/transitions.js";
import { listWorkUnits } from "#weir/queue/work-units.js";
import { range, startQueue } from "../support/queue.js";

const STALLED = 3000;
const DEEP = 5000;

/** Runs `act`, and returns for each of its statements the rows that it read from each table. */
function rowsRead(db, act, options) {
  return db.transaction(async (tx) => {
    const statements = [];
    const query = async (statement, values) => {
      await tx.query("savepoint explained");
      const [explained] = await tx.query(`explain (analyze, format json) ${statement.text ?? statement}`, values);
      await tx.query("rollback to explained");
      statements.push(tally(explained["QUERY PLAN"][0].Plan, { queue_units: 0, queue_items: 0, queue_completions: 0 }));
      return tx.query(statement, values);
    };
    return { result: await act({ ...tx, query }), statements };
  }, options);
}

function tally(node, totals) {
  const table = node["Relation Name"];
  if (table in totals && node["Node Type"].endsWith("Scan")) {
    totals[table] += (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"];
  }
  for (const child of node.Plans ?? []) tally(child, totals);
  return totals;
}

function assertAtMost({ queue_units, queue_items }, units, items) {
  assert.ok(queue_units <= units && queue_items <= items, `read ${queue_units} units and ${queue_items} items`);
}

for (const statistics of ["none", "of empty tables", "fresh"]) {
  test(`statements read what they return, with statistics: ${statistics}`, async (t) => {
    const queue = await startQueue(t, {
      gate: { threshold: 5, maxAgeSeconds: 0, flushAll: false },
      cut: { items: 200, weight: 5 },
    });
    const { db } = queue;
    for (const table of ["queue_units", "queue_items"])
      await db.query(`alter table weir.${table} set (autovacuum_enabled = false)`);
    if (statistics === "of empty tables") await db.query("vacuum analyze");
    const item = (key) => ({ workspaceId: "w", taskType: "job", key, sessionId: key, payload: 0, weight: 1 });
    const ready = range(500).map((n) => item(`ready${n % 50}`));
    await db.transaction((tx) =>
      enqueue(
        tx,
        range(DEEP).map(() => item("deep")),
      ),
    );
    await db.transaction((tx) => enqueue(tx, [...range(STALLED).map((n) => item(`stalled${n}`)), ...ready]));
    if (statistics === "fresh") await db.query("analyze");

    const claimed = await rowsRead(db, (sql) => claim(sql, [{ taskType: "job", after: "" }], 10, 30), {
      settings: INDEXES_ONLY,
    });
    assert.deepEqual([claimed.result.length, claimed.result.some(({ unit }) => unit.key === "deep")], [10, true]);
    assertAtMost(claimed.statements[0], 30, 60);
    const settlements = claimed.result.map((batch) => ({ batch, settlement: { itemState: "completed" } }));
    assertAtMost(
      (await rowsRead(db, (sql) => settleMany(sql, settlements), { settings: INDEXES_ONLY })).statements[0],
      30,
      120,
    );

    const totals = await rowsRead(db, (sql) => queueStatus(sql, { workspaceId: "w" }, false));
    assertAtMost(totals.statements[0], 0, 0);
    const session = await rowsRead(db, (sql) => queueStatus(sql, { workspaceId: "w", sessionId: "deep" }, false));
    assertAtMost(session.statements[0], 1, 0);
    for (const boundary of [0, STALLED]) {
      const cursor = encodeCursor("w", { direction: "forward", boundary });
      let rows;
      const transaction = async (work, options) => (rows = await rowsRead(db, work, options)).result;
      const watched = { transaction, query: (...args) => db.query(...args) };
      assert.equal((await listWorkUnits(watched, { workspaceId: "w" }, { cursor, size: 20 })).items.length, 20);
      assertAtMost(rows.statements[0], 20, 0);
    }

    // A page of operations may read each unit once for its total, but no table once for each row of another.
    const units = STALLED + 51;
    const operations = async (filter, total, items) => {
      const page = { limit: 20, offset: 0 };
      const listed = await rowsRead(db, (sql) => listOperations(sql, { workspaceId: "w", ...filter }, page));
      assert.deepEqual([listed.result.total, listed.result.operations.length], [total, Math.min(total, 20)]);
      for (const statement of listed.statements) assertAtMost(statement, units + 50, items);
    };
    await operations({ status: "failed" }, 0, 0);
    await operations({ status: "completed" }, 50, DEEP + 90);
    await operations({ sessionId: "ready7" }, 10, 10);
    const batches = await claim(db, [{ taskType: "job", after: "" }], 2, 30);
    await operations({ status: "processing" }, 10, 10);

    const attempts = batches.map((batch) => ({ batch, settlement: { itemState: "completed" } }));
    const kept = await rowsRead(db, (sql) => keepMany(sql, attempts, ["job"]), { settings: INDEXES_ONLY });
    assert.equal(kept.result.size, 2);
    assertAtMost(kept.statements[0], 6, 32);
  });
}

test("operations are listed in order from units too large to sort", async (t) => {
  const queue = await startQueue(t);
  await queue.add("large", range(10_001));
  await queue.add("small", [-1]);
  const list = (filter) => listOperations(queue.db, { workspaceId: "w", ...filter }, { limit: 2, offset: 0 });
  const seen = async (filter) => list(filter).then(({ total, operations }) => [total, operations.map(({ id }) => id)]);
  assert.deepEqual(await seen({ status: "pending" }), [10_002, await newest("true")]);
  assert.deepEqual(await seen({ key: "large" }), [10_001, await newest("payload <> '-1'")]);

  async function newest(condition) {
    const rows = await queue.db.query(`select id from weir.queue_items where ${condition} order by id desc limit 2`);
    return rows.map(({ id }) => String(id));
  }
});

test("a step of clean-up reads about as much as it removes, whatever waits behind it", async (t) => {
  const queue = await startQueue(t);
  const { db } = queue;
  const prune = async (state) => {
    let read;
    const transaction = async (work, options) => (read = await rowsRead(db, work, options)).result;
    const removed = await pruneItems({ transaction }, state, 0, 10);
    for (const statement of read.statements) {
      assert.ok(Math.max(...Object.values(statement)) <= 50, JSON.stringify(statement));
    }
    return removed;
  };
  // As an erasure leaves them.
  await db.query(`insert into weir.queue_completions
                  select now() - n * interval '1 second', '{0}', '{1}', '{1}' from generate_series(1, 995) n`);
  assert.equal(await prune("completed"), 10);
  while ((await pruneItems(db, "completed", 0, 100)) === 100);
  assert.deepEqual(await db.query("select from weir.queue_completions"), []);

  await queue.add("a", range(1000));
  await db.transaction((tx) => cancelItems(tx, () => "true"));
  await db.query("analyze");
  assert.equal(await prune("stopped"), 10);
});
