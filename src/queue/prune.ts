import type { Database } from "../db/database.js";

/**
 * Removes finished items that are past their retention, with their share of the counters, and units left with nothing.
 * The failure that blocks a unit stays, since retrying it is the way to go on.
 */
export function pruneItems(
  db: Database,
  state: "completed" | "failed",
  retentionSeconds: number,
  limit: number,
): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.query("set local enable_seqscan = off");
    const old = await tx.query<{ id: number }>(
      `select i.id from weir.queue_items i
       cross join lateral (
         select from weir.queue_units
         where id = i.unit_id and ($1 = 'completed' or hold_reason is distinct from 'blocked')
         for update skip locked) u
       where i.state = $1 and i.finished_at < now() - make_interval(secs => $2)
       order by i.finished_at limit $3`,
      [state, retentionSeconds, limit],
    );
    if (old.length === 0) return 0;
    const units = await tx.query<{ id: number }>(
      `with removed as (
         delete from weir.queue_items
         where id = any($1) and state || '' = $2 and finished_at + make_interval(secs => $3) < now()
         returning unit_id
       )
       update weir.queue_units u set ${state}_items = ${state}_items - r.count
       from (select unit_id, count(*) from removed group by unit_id) r where u.id = r.unit_id
       returning u.id`,
      [old.map(({ id }) => id), state, retentionSeconds],
    );
    await tx.query(
      "delete from weir.queue_units where id = any($1) and pending_items + completed_items + failed_items = 0",
      [units.map(({ id }) => id)],
    );
    return old.length;
  });
}
