import assert from "node:assert/strict";
import { test } from "node:test";
import { enqueueOnce } from "#weir/queue/coalesce.js";
import { DONE, range, startQueue } from "../support/queue.js";
import { signal } from "../support/wait.js";

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
const once = (queue, value, extra) =>
  queue.db.transaction((tx) =>
    enqueueOnce(tx, { workspaceId: "w", taskType: "job", key: "k", payload: [value], ...extra }, (waiting) => [
      ...waiting,
      value,
    ]),
  );

test("simultaneous requests become one item, and one more may wait behind it while it runs", async (t) => {
  const queue = await startQueue(t);
  await Promise.all(range(8).map((n) => once(queue, n)));
  const [started, release] = [signal(), signal()];
  const { batches } = queue.work(() => (started.resolve(), release.then(() => DONE)));
  await started;
  await once(queue, "a");
  await once(queue, "b");
  release.resolve();
  await queue.reaches({ completed: 2, total: 2 });
  assert.deepEqual([batches[0][0].sort(), batches[1][0]], [range(8), ["a", "b"]]);
});

test("a scheduled item is pulled forward, and never put back", async (t) => {
  const queue = await startQueue(t);
  const { batches } = queue.work();
  const soon = inHours(1);
  for (const runAfter of [inHours(2), soon, inHours(3)]) await once(queue, 1, { runAfter });
  assert.equal(Date.parse((await queue.units())[0].ready_at), Date.parse(soon));
  await once(queue, 2);
  await queue.reaches({ completed: 1, total: 1 });
  assert.deepEqual(batches, [[[1, 1, 1, 2]]]);
});

test("a request does not cut a backoff short", async (t) => {
  const queue = await startQueue(t);
  queue.work(() => ({ kind: "postpone", ms: 3_600_000, reason: "backoff" }));
  await once(queue, 1);
  await queue.reaches({ pending_held: 1 });
  await once(queue, 2);
  const [unit] = await queue.units();
  assert.deepEqual([unit.waiting_reason, unit.pending_items], ["backoff", 1]);
});

test("a merge gives the unit a new row version, by which claims notice a stale snapshot", async (t) => {
  const queue = await startQueue(t);
  const version = async () => (await queue.db.query("select ctid::text from weir.queue_units"))[0].ctid;
  await once(queue, 1);
  const before = await version();
  await once(queue, 2);
  assert.notEqual(await version(), before);
});
