import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { claim } from "#weir/queue/claim.js";
import { pause } from "#weir/queue/pause.js";
import { spawnNode } from "../support/process.js";
import { DONE, payloads, POLICY, range, startQueue } from "../support/queue.js";
import { signal, until } from "../support/wait.js";

const SCRIPT = fileURLToPath(new URL("../support/worker-process.js", import.meta.url));
const FOREVER = 3_600_000;

const failed = async (queue) =>
  (await queue.items()).filter(({ state }) => state === "failed").map(({ payload, crashes }) => [payload, crashes]);

/** Keeps worker processes going until the counts are reached, and returns how many died. */
async function supervise(t, queue, counts, { processes = 1, maxCrashes }) {
  await queue.db.query("create table results (key text, items jsonb, pid int, started timestamptz)");
  const options = { leaseSeconds: 1, policy: { ...POLICY, maxCrashes } };
  const reached = queue.reaches(counts).then(() => "reached");
  let deaths = 0;
  const keep = async () => {
    const start = () => spawnNode(t, [SCRIPT, JSON.stringify({ url: queue.url, options })]);
    while ((await Promise.race([reached, start().exited])) !== "reached") deaths++;
  };
  await Promise.all(range(processes).map(keep));
  return deaths;
}

/** Adds a unit for each key, as that many crashes would have left it. */
async function addSuspects(queue, keys, crashes) {
  for (const key of keys) await queue.add(key, key);
  await queue.db.query("update weir.queue_items set crashes = $2 where payload #>> '{}' = any($1)", [keys, crashes]);
}

/** A handler whose batches run until they are released by name. */
function holder() {
  const running = new Map();
  return {
    run: (batch) => running.set(payloads(batch)[0], signal()).get(payloads(batch)[0]),
    names: () => [...running.keys()].sort(),
    runs(...names) {
      return until(() => (assert.deepEqual(this.names(), names), true), names.join());
    },
    release(name) {
      running.get(name).resolve(DONE);
      running.delete(name);
    },
  };
}

const standings = async (queue) =>
  Object.fromEntries(
    (await queue.db.query("select key, lease_standing from weir.queue_units where lease_id is not null")).map((row) => [
      row.key,
      row.lease_standing,
    ]),
  );
const stands = (queue, expected) => until(async () => (assert.deepEqual(await standings(queue), expected), true));

test("only the work that kills a process fails", { concurrency: true }, async (t) => {
  const beside = (maxCrashes, possible) => async (t) => {
    const queue = await startQueue(t);
    for (const [key, payload] of ["a", "die", "b", "c"].entries()) await queue.add(`unit${key}`, payload);
    const deaths = await supervise(t, queue, { completed: 3, failed: 1 }, { maxCrashes });
    assert.ok(possible.includes(deaths), `${deaths} deaths`);
    assert.deepEqual(await failed(queue), [["die", deaths]]);
  };
  await Promise.all([
    // If other work is still running at the third crash, a fourth, alone, has to tell who it was.
    t.test("with three crashes allowed", beside(3, [3, 4])),
    t.test("with one allowed, which does not tell who it was", beside(1, [2])),
    t.test("with one allowed and no other work, it does not run again", async (t) => {
      const queue = await startQueue(t);
      await queue.add("a", "die");
      assert.equal(await supervise(t, queue, { failed: 1 }, { maxCrashes: 1 }), 1);
    }),
    t.test("with two killers, one inside a batch, and two processes", async (t) => {
      const queue = await startQueue(t, { cut: { items: 2 } });
      for (const [key, items] of [["a", "die"], "b", "die", ["c", "d"]].entries()) await queue.add(`unit${key}`, items);
      await supervise(t, queue, { completed: 4, failed: 2 }, { maxCrashes: 1, processes: 2 });
      assert.deepEqual(
        (await failed(queue)).map(([payload]) => payload),
        ["die", "die"],
      );
    }),
  ]);
});

test("a handler that blocks its process takes nothing with it, not even from another worker there", async (t) => {
  const [mine, theirs] = await Promise.all([startQueue(t), startQueue(t)]);
  const options = { leaseSeconds: 0.5, policy: { ...POLICY, maxCrashes: 1 } };
  await theirs.add("a", "healthy");
  const { batches } = theirs.work(() => (batches.length > 1 ? DONE : signal()), options);
  await stands(theirs, { a: "alone" });
  await mine.add("a", "blocks");
  mine.work(() => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600), signal()), options);
  await mine.reaches({ failed: 1 });
  await theirs.reaches({ completed: 1, failed: 0 });
});

test("after one crash, all work resumes at once", async (t) => {
  const queue = await startQueue(t);
  for (const key of "abc") await queue.add(key, key);
  await claim(queue.db, [{ taskType: "job", after: "" }], 3, 0);
  const held = holder();
  queue.work(held.run, { patienceMs: FOREVER });
  await held.runs("a", "b", "c");
});

test("suspects take turns, beside other work and ahead of it, and heed a pause or a stop", async (t) => {
  const queue = await startQueue(t);
  await addSuspects(queue, ["s1"], 2);
  await addSuspects(queue, ["s2"], 3);
  await addSuspects(queue, ["s3"], 4);
  await addSuspects(queue, ["s4"], 5);
  await addSuspects(queue, ["s5"], 6);
  for (const key of "abc") await queue.add(key, key);
  const held = holder();
  const worker = queue.work(held.run, { slots: 2, patienceMs: FOREVER, policy: { ...POLICY, maxCrashes: 15 } });
  await held.runs("a", "s1");
  held.release("a");
  await held.runs("b", "s1");
  held.release("s1");
  await held.runs("b", "s2");
  await queue.db.transaction((tx) => pause(tx, { workspaceId: "w", key: "s3" }));
  held.release("s2");
  await held.runs("b", "s4");
  await stands(queue, { b: null, s4: null, s5: "waiting" });
  await worker.stop();
  assert.deepEqual(await standings(queue), {});
  assert.deepEqual(
    (await queue.items()).map(({ crashes }) => crashes),
    [2, 3, 4, 5, 6, 0, 0, 0],
  );
});

test("batches of several items become suspects too, until those items are done", async (t) => {
  const queue = await startQueue(t, { cut: { items: 8 } });
  for (const key of "ab") await queue.add(key, Array(12).fill(key));
  await claim(queue.db, [{ taskType: "job", after: "" }], 2, 0);
  await queue.db.query("update weir.queue_units set suspect_crashes = 1");
  const gate = signal();
  queue.work(() => gate, { patienceMs: FOREVER });
  await until(
    async () =>
      Object.values(await standings(queue))
        .sort()
        .join() === ",waiting",
  );
  gate.resolve(DONE);
  await queue.reaches({ completed: 24 });
  assert.deepEqual(await queue.db.query("select from weir.queue_units where suspect_crashes is not null"), []);
});

test("a suspect that still waited when its worker died is charged nothing", async (t) => {
  const queue = await startQueue(t);
  await addSuspects(queue, ["s"], 2);
  await claim(queue.db, [{ taskType: "job", after: "" }], 1, 0);
  await queue.db.query("update weir.queue_units set lease_standing = 'waiting'");
  queue.work();
  await queue.reaches({ completed: 1 });
  assert.equal((await queue.items())[0].crashes, 2);
});

test("the process is cleared for an item that has spent its crashes, and other work then has its turn", async (t) => {
  const queue = await startQueue(t);
  const held = holder();
  await queue.add("a", "a");
  await addSuspects(queue, ["s1"], 3);
  await addSuspects(queue, ["s2"], 4);
  queue.work(held.run, { patienceMs: FOREVER });
  await stands(queue, { a: null, s1: "waiting", s2: "waiting" });
  await held.runs("a");
  await queue.add("b", "b");
  held.release("a");
  await held.runs("s1");
  assert.deepEqual(await standings(queue), { s1: "alone", s2: "waiting" });
  held.release("s1");
  await held.runs("b");
  held.release("b");
  await held.runs("s2");
  assert.deepEqual(await standings(queue), { s2: "alone" });
});

test("slow work holds up neither a suspect nor, as a suspect, anything else", async (t) => {
  const queue = await startQueue(t);
  const held = holder();
  await addSuspects(queue, ["s1"], 3);
  queue.work(held.run, { patienceMs: 20 });
  await held.runs("s1");
  await queue.add("a", "a");
  await held.runs("a", "s1");
  await queue.add("s2", "s2", { runAfter: new Date(Date.now() + FOREVER) });
  await queue.db.query(`update weir.queue_items set crashes = 3, run_after = null where payload = '"s2"';
    update weir.queue_units set held_until = null, hold_reason = null, ready_since = now() where key = 's2'`);
  await queue.add("b", "b");
  await held.runs("a", "b", "s1", "s2");
  assert.deepEqual(await standings(queue), { a: null, b: null, s1: null, s2: null });
});
