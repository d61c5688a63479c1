import type { Context } from "../chat/resource.js";

/** An upload that has stored nothing for this long was cut off together with its process. */
const ABANDONED_SECONDS = 3600;

/** Removes abandoned uploads, expired exports, and other files whose operation has been cleaned up. */
export async function pruneTransfers({ db, settings }: Context, limit: number): Promise<number> {
  const operation = "where workspace_id = t.workspace_id and id = t.operation_id";
  for (let removed = 0; removed < limit; removed++) {
    // One at a time, since each takes its chunks along.
    const gone = await db.query(
      `delete from weir.transfers where ctid = (
         select ctid from weir.transfers t
         where case when operation_id is null then touched_at < now() - make_interval(secs => $1)
                    when finished then touched_at < now() - make_interval(secs => $2)
                    else not exists (select from weir.queue_items ${operation})
                         and not exists (select from weir.queue_parents ${operation})
                         and (idempotency_key is null or touched_at < now() - make_interval(secs => $3)) end
         limit 1 for update skip locked)
       returning 1`,
      [ABANDONED_SECONDS, settings.WEIR_EXPORT_RETENTION_SECONDS, settings.WEIR_IDEMPOTENCY_RETENTION_SECONDS],
    );
    if (gone.length === 0) return removed;
  }
  return limit;
}
