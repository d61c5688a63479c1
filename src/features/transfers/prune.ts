import type { Context } from "../../db/context.js";
import { goneOperations } from "../../queue/operations/read.js";
import { TRANSFER, transferValues, type TransferRef } from "./chunks.js";

/** An upload that has stored nothing for this long was cut off together with its process. */
const ABANDONED_SECONDS = 3600;

/** Removes abandoned uploads, expired exports, and other files whose operation has been cleaned up. */
export async function pruneTransfers({ db, settings }: Context, limit: number): Promise<number> {
  const idleFor = (seconds: string): string => `touched_at < now() - make_interval(secs => ${seconds})`;
  const old = await db.query<TransferRef & { operationId: number | null; finished: boolean; touchedAt: string }>(
    `select workspace_id as "workspaceId", id as "transferId", operation_id as "operationId", finished,
            touched_at as "touchedAt"
     from weir.transfers
     where case when operation_id is null then ${idleFor("$1")} when finished then ${idleFor("$2")}
                else idempotency_key is null or ${idleFor("$3")} end`,
    [ABANDONED_SECONDS, settings.WEIR_EXPORT_RETENTION_SECONDS, settings.WEIR_IDEMPOTENCY_RETENTION_SECONDS],
  );
  const expired = old.filter(({ operationId, finished }) => operationId === null || finished);
  const unfinished = old.filter(({ operationId, finished }) => operationId !== null && !finished);
  let removed = 0;
  // One at a time, since each takes its chunks along. One that has changed since it was read stays.
  for (const file of [...expired, ...(await goneOperations(db, unfinished))].slice(0, limit)) {
    const gone = await db.query(
      `delete from weir.transfers where workspace_id = $1 and id = (
         select id from weir.transfers where ${TRANSFER} and touched_at = $3
         for update skip locked)
       returning 1`,
      [...transferValues(file), file.touchedAt],
    );
    removed += gone.length;
  }
  return removed;
}
