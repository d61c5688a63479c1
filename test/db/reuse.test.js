import assert from "node:assert/strict";
import { test } from "node:test";
import { reusingPlans } from "#weir/db/reuse.js";
import { connect, emptyDatabase } from "../support/database.js";

test("a plan that was made for a small table is reused, but not for long", async (t) => {
  const db = connect(t, await emptyDatabase(t));
  await db.query("create table boats (id int primary key) with (autovacuum_enabled = off)");
  await db.query("insert into boats values (1); analyze boats");
  await db.transaction(async (tx) => {
    const scans = async () =>
      (await tx.query("select pg_stat_get_xact_numscans('boats'::regclass)::int as count"))[0].count;
    const scansToFind = async () => {
      const before = await scans();
      assert.deepEqual(await reusingPlans(tx).query("select id from boats where id = $1", [1]), [{ id: 1 }]);
      return (await scans()) - before;
    };
    let now = performance.now();
    const clock = t.mock.method(performance, "now", () => now);
    for (let run = 0; run < 7; run++) await scansToFind();
    await tx.query("insert into boats select generate_series(2, 5000)");
    assert.equal(await scansToFind(), 1);
    now += 6000;
    assert.equal(await scansToFind(), 0);
    clock.mock.restore();
  });
});
