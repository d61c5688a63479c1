import type { Database, Sql } from "../db/database.js";
import { IS_REVOCABLE } from "./filter.js";
import { removeItems } from "./transitions.js";

/**
 * Removes finished items that are past their retention. A failure that blocks its unit, or that leaves irrevocable work
 * half done, stays: it is the way on.
 */
export function pruneItems(
  db: Database,
  state: "completed" | "failed" | "cancelled",
  retentionSeconds: number,
  limit: number,
): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.query("set local enable_seqscan = off");
    // A row that has changed since has another ctid, so an item that was retried meanwhile is not among these.
    const old = await tx.query<{ tid: string }>(
      `select i.ctid::text as tid from weir.queue_items i
       cross join lateral (
         select from weir.queue_units u
         where id = i.unit_id and ($1 <> 'failed' or (hold_reason is distinct from 'blocked' and ${IS_REVOCABLE}))
         for update skip locked) u
       where i.state = $1 and i.finished_at < now() - make_interval(secs => $2)
       order by i.finished_at limit $3`,
      [state, retentionSeconds, limit],
    );
    if (old.length === 0) return 0;
    await removeItems(tx, (params) => `i.ctid = any(${params.add(old.map(({ tid }) => tid))}::tid[])`);
    return old.length;
  });
}

/** Removes parents that have no child left. */
export async function pruneParents(sql: Sql, limit: number): Promise<number> {
  const removed = await sql.query(
    `delete from weir.queue_parents where ctid = any(array(
       select ctid from weir.queue_parents p where not exists (select from weir.queue_items where parent_id = p.id)
       limit $1 for update skip locked))
     returning 1`,
    [limit],
  );
  return removed.length;
}
