import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { spawnNode } from "../support/process.js";
import { POLICY, range, startQueue } from "../support/queue.js";
import { until } from "../support/wait.js";

const SCRIPT = fileURLToPath(new URL("../support/worker-process.js", import.meta.url));

// Every worker here polls once an hour, so whatever it does after starting, a NOTIFY or a timer made it do.
async function setUp(t, type) {
  const queue = await startQueue(t, type);
  await queue.db.query(`create table results (seq serial, key text, items jsonb, pid int, started timestamptz,
                                              ended timestamptz default clock_timestamp())`);
  const spawn = (options) => spawnNode(t, [SCRIPT, JSON.stringify({ url: queue.url, options })]);
  return {
    ...queue,
    spawn,
    results: () => queue.db.query("select * from results order by seq"),
    async start(options) {
      const worker = spawn(options);
      await worker.line({ msg: "hint" });
      return worker;
    },
  };
}

test("three processes never overlap or reorder a unit, and leave what is below the threshold", async (t) => {
  const queue = await setUp(t, {
    gate: { threshold: 3, maxAgeSeconds: 0, flushAll: false },
    cut: { items: 200, weight: 3 },
  });
  await Promise.all(range(3).map(() => queue.start({ slots: 2 })));
  const keys = range(12).map((n) => `unit${n}`);
  await Promise.all(
    keys.map(async (key) => {
      for (const n of range(31)) await queue.add(key, [2 * n, 2 * n + 1]);
    }),
  );
  await queue.reaches({ completed: 12 * 60, pending_stalled: 12 * 2 });

  const results = await queue.results();
  for (const key of keys) {
    const batches = results.filter((row) => row.key === key).map((row) => row.items);
    assert.deepEqual(
      batches,
      range(20).map((n) => range(3, 3 * n)),
    );
  }
  const overlaps = await queue.db.query(
    "select from results a join results b on a.key = b.key and a.seq < b.seq and b.started < a.ended",
  );
  assert.equal(overlaps.length, 0);
  assert.ok(new Set(results.map((row) => row.pid)).size > 1);
});

test("idle processes wake by NOTIFY, and run different units at the same time", async (t) => {
  const queue = await setUp(t);
  const workers = await Promise.all([queue.start({ slots: 2 }), queue.start({ slots: 2 })]);
  for (const key of "abcd") await queue.add(key, "hold");
  await until(() => workers.every(({ lines }) => lines.filter(({ msg }) => msg === "running").length === 2));
  assert.deepEqual(await queue.results(), []);
  for (const { child } of workers) child.stdin.write("\n");
  await queue.reaches({ completed: 4 });
});

test("after kill -9 another process takes over, in order and at no attempt's cost", async (t) => {
  const queue = await setUp(t);
  const first = await queue.start({ leaseSeconds: 1 });
  await queue.add("a", ["hold", "next"]);
  await first.line({ msg: "running" });
  const second = await queue.start();
  second.child.stdin.write("\n");
  await first.kill();

  await queue.reaches({ completed: 2 });
  const { pid } = second.child;
  assert.deepEqual(
    (await queue.results()).map((row) => [row.items[0], row.pid]),
    [
      ["hold", pid],
      ["next", pid],
    ],
  );
  const [{ attempts, crashes }] = await queue.items();
  assert.deepEqual([attempts, crashes], [0, 1]);
});

test("a worker that was frozen past its lease commits nothing", async (t) => {
  const queue = await setUp(t);
  const stale = await queue.start({ leaseSeconds: 1, slots: 1 });
  await queue.add("a", "hold");
  await stale.line({ msg: "running" });
  stale.child.kill("SIGSTOP");
  const fresh = await queue.start();
  await fresh.line({ msg: "running" });

  stale.child.stdin.write("\n");
  stale.child.kill("SIGCONT");
  await stale.line({ msg: "lease lost; nothing committed" });
  assert.deepEqual(await queue.results(), []);
  fresh.child.stdin.write("\n");
  await queue.reaches({ completed: 1 });
  assert.deepEqual(
    (await queue.results()).map((row) => row.pid),
    [fresh.child.pid],
  );
});

test("an item that kills its worker ends too, and takes no other with it", async (t) => {
  const queue = await setUp(t, { cut: { items: 2 } });
  await queue.add("a", ["die", "innocent"]);
  const options = { leaseSeconds: 0.5, policy: { ...POLICY, maxCrashes: 2 } };
  // Once in the batch of two, then twice alone.
  for (let deaths = 0; deaths < 3; deaths++) assert.equal(await queue.spawn(options).exited, "SIGKILL");
  queue.spawn(options);
  await queue.reaches({ completed: 1, failed: 1 });
  assert.deepEqual(
    (await queue.results()).map((row) => row.items),
    [["innocent"]],
  );
});
