import assert from "node:assert/strict";
import { test } from "node:test";
import { claim } from "#weir/queue/claim.js";
import { renewLeases } from "#weir/queue/leases.js";
import { Settler } from "#weir/queue/settler.js";
import { seizeExpired } from "#weir/queue/timers.js";
import { payloads, range, startQueue } from "../support/queue.js";

test("a result under a lease that was taken over is rolled back, even if its worker never noticed", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await db.query("create table results (owner text)");
  await queue.add("a", 1);
  const [stale] = await claim(db, [{ taskType: "job", after: "" }], 1, 0);
  const [fresh] = await seizeExpired(db, ["job"], 1, 30);
  assert.deepEqual([...(await renewLeases(db, [stale, fresh], 30))], [[fresh.leaseId, true]]);

  const settler = new Settler(db, db, new AbortController().signal);
  const settle = (batch, owner) =>
    settler.settle(
      { batch, settlement: { itemState: "completed" }, events: [] },
      owner && ((tx) => tx.query("insert into results values ($1)", [owner])),
    );
  assert.deepEqual(await settle(stale, "stale"), { kind: "lost" });
  assert.deepEqual(await settle(stale), { kind: "lost" });
  assert.deepEqual(await settle(fresh, "fresh"), { kind: "settled" });
  assert.deepEqual(await settle(fresh, "again"), { kind: "lost" });
  assert.deepEqual(await db.query("select owner from results"), [{ owner: "fresh" }]);
});

test("leases go by the database's clock, whatever a worker's says", async (t) => {
  const { db, ...queue } = await startQueue(t);
  await queue.add("a", 1);
  t.mock.timers.enable({ apis: ["Date"], now: 0 });
  const [batch] = await claim(db, [{ taskType: "job", after: "" }], 1, 60);
  for (const now of [0, Date.UTC(2999, 0)]) {
    t.mock.timers.setTime(now);
    assert.deepEqual(await seizeExpired(db, ["job"], 1, 60), []);
    await renewLeases(db, [batch], 60);
    const left = "select from weir.queue_units where lease_until - now() between interval '30 s' and interval '60 s'";
    assert.equal((await db.query(left)).length, 1);
  }
});

test("racing writers get gapless positions, and racing claims one batch of the unit", async (t) => {
  const { db, ...queue } = await startQueue(t, { cut: { items: 2 } });
  await Promise.all(range(8).map((writer) => queue.add("a", range(3, 3 * writer))));
  const items = (await queue.items()).sort((a, b) => a.position - b.position);
  assert.deepEqual(
    items.map(({ position }) => position),
    range(24, 1),
  );
  for (const [index, { payload }] of items.entries())
    assert.equal(payload, items[index - (index % 3)].payload + (index % 3));
  const claims = await Promise.all(range(8).map(() => claim(db, [{ taskType: "job", after: "" }], 5, 60)));
  assert.deepEqual(claims.flat().map(payloads), [[items[0].payload, items[1].payload]]);
});
