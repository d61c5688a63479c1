import assert from "node:assert/strict";
import { test } from "node:test";
import { claim } from "#weir/queue/claim.js";
import { renewLeases } from "#weir/queue/leases.js";
import { Settler } from "#weir/queue/settler.js";
import { seizeExpired } from "#weir/queue/timers.js";
import { startQueue } from "../support/queue.js";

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
      { batch, verdict: { itemState: "completed" }, events: [] },
      owner && ((tx) => tx.query("insert into results values ($1)", [owner])),
    );
  assert.deepEqual(await settle(stale, "stale"), { kind: "lost" });
  assert.deepEqual(await settle(stale), { kind: "lost" });
  assert.deepEqual(await settle(fresh, "fresh"), { kind: "settled" });
  assert.deepEqual(await settle(fresh, "again"), { kind: "lost" });
  assert.deepEqual(await db.query("select owner from results"), [{ owner: "fresh" }]);
});
