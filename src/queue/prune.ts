import type { Database, Sql, Transaction } from "../db/database.js";
import { IS_REVOCABLE } from "./filter.js";
import { removeItems } from "./transitions.js";

const CUTOFF = "now() - make_interval(secs => $1)";

// Each locks the units of the items that it finds, and passes over those that are busy.
const COMPLETED = `
  select i.tid::text, c.finished_at
  from (select * from weir.queue_completions where finished_at < ${CUTOFF} order by finished_at offset 0) c
  cross join lateral unnest(c.unit_ids, c.firsts, c.lasts) as batch(unit_id, first, last)
  cross join lateral (${itemsOfBatch()} offset 0) i
  cross join lateral (select from weir.queue_units where id = i.unit_id for update skip locked) u
  limit $2`;

const STOPPED = `
  select i.ctid::text as tid from weir.queue_items i
  cross join lateral (
    select from weir.queue_units u
    where id = i.unit_id and ($3 <> 'failed' or (hold_reason is distinct from 'blocked' and ${IS_REVOCABLE}))
    for update skip locked) u
  where i.state = $3 and i.stopped_at < ${CUTOFF}
  order by i.stopped_at limit $2`;

/** A retried item may have taken a position within the batch, but it has finished at another time. */
function itemsOfBatch(): string {
  return `select ctid as tid, unit_id from weir.queue_items
          where unit_id = batch.unit_id and position between batch.first and batch.last
            and state = 'completed' and finished_at = c.finished_at`;
}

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
  const prune = async (tx: Transaction): Promise<number> => {
    const old = await (state === "completed"
      ? tx.query<Found>(COMPLETED, [retentionSeconds, limit])
      : tx.query<Found>(STOPPED, [retentionSeconds, limit, state]));
    // A row that has changed since has another ctid, so an item that was retried meanwhile is not among these.
    const tids = old.map(({ tid }) => tid);
    if (tids.length > 0) await removeItems(tx, (params) => `i.ctid = any(${params.add(tids)}::tid[])`);
    if (state === "completed") await dropEmptyCompletions(tx, retentionSeconds, old[limit - 1]?.finished_at);
    return old.length;
  };
  return db.transaction(prune, { settings: { enable_seqscan: "off" } });
}

interface Found {
  tid: string;
  finished_at?: string;
}

/** `reached` is as far as this step has come, if it stopped short. */
async function dropEmptyCompletions(tx: Transaction, retentionSeconds: number, reached?: string): Promise<void> {
  await tx.query(
    `delete from weir.queue_completions where ctid = any(array(
       select ctid from weir.queue_completions c
       where finished_at < ${CUTOFF} and finished_at <= coalesce($2::timestamptz, 'infinity')
         and not exists (select from unnest(c.unit_ids, c.firsts, c.lasts) as batch(unit_id, first, last)
                         cross join lateral (${itemsOfBatch()} offset 0) i offset 0)
       for update skip locked))`,
    [retentionSeconds, reached],
  );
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
