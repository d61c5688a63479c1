import { only, type Database, type Sql, type Transaction } from "../db/database.js";
import { NO_SCANS } from "../db/session.js";
import { IS_REVOCABLE } from "./filter.js";
import { removeItems } from "./transitions.js";

const CUTOFF = "now() - make_interval(secs => $1)";

// Has its own limit: an erasure can leave any number of these rows without items, and all would be read.
const OLDEST_COMPLETIONS = `(
  select ctid as tid, * from weir.queue_completions where finished_at < ${CUTOFF} order by finished_at limit $2)`;

// COMPLETED and STOPPED lock the units of the items that they find, and skip units that are already locked.
const COMPLETED = `
  select i.tid::text from ${OLDEST_COMPLETIONS} c
  cross join lateral unnest(c.unit_ids, c.firsts, c.lasts) as batch(unit_id, first, last)
  cross join lateral (${itemsOfBatch()} offset 0) i
  cross join lateral (select from weir.queue_units where id = i.unit_id for update skip locked) u
  limit $2`;

const STOPPED = `
  select i.ctid::text as tid from weir.queue_items i
  cross join lateral (
    select from weir.queue_units u
    where id = i.unit_id and (i.state <> 'failed' or (hold_reason is distinct from 'blocked' and ${IS_REVOCABLE}))
    for update skip locked) u
  where i.stopped_at < ${CUTOFF}
  order by i.stopped_at limit $2`;

/** Also compares `finished_at`, because a retried item may since have taken a position within the batch's range. */
export function itemsOfBatch(): string {
  return `select ctid as tid, unit_id from weir.queue_items
          where unit_id = batch.unit_id and position between batch.first and batch.last
            and state = 'completed' and finished_at = c.finished_at`;
}

/**
 * Removes completed items, or failed and cancelled ones, that are past their retention. Gives their number, or `limit`
 * if there is more to do. A failed item is kept if it blocks its unit or its task type is irrevocable, because an
 * operator needs it to retry the work.
 */
export function pruneItems(
  db: Database,
  state: "completed" | "stopped",
  retentionSeconds: number,
  limit: number,
): Promise<number> {
  const prune = async (tx: Transaction): Promise<number> => {
    const old = await tx.query<{ tid: string }>(state === "completed" ? COMPLETED : STOPPED, [retentionSeconds, limit]);
    // A row that has changed since has another ctid, so an item that was retried meanwhile is not among these.
    const tids = old.map(({ tid }) => tid);
    if (tids.length > 0) await removeItems(tx, (params) => `i.ctid = any(${params.add(tids)}::tid[])`);
    const more = state === "completed" && (await dropEmptyCompletions(tx, retentionSeconds, limit));
    return more ? limit : old.length;
  };
  return db.transaction(prune, { settings: NO_SCANS });
}

/** Deletes `queue_completions` rows whose items are all gone. True if it deleted some and more may remain. */
async function dropEmptyCompletions(tx: Transaction, retentionSeconds: number, limit: number): Promise<boolean> {
  const rows = await tx.query<{ more: boolean }>(
    `with oldest as ${OLDEST_COMPLETIONS}, dropped as (
       delete from weir.queue_completions where ctid = any(array(
         select ctid from weir.queue_completions where ctid = any(array(
           select tid from oldest c
           where not exists (select from unnest(c.unit_ids, c.firsts, c.lasts) as batch(unit_id, first, last)
                             cross join lateral (${itemsOfBatch()} offset 0) i offset 0)))
         for update skip locked))
       returning 1)
     select count(*) = $2 and exists (select from dropped) as more from oldest`,
    [retentionSeconds, limit],
  );
  return only(rows).more;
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
