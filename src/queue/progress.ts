import type { Sql } from "../db/database.js";
import type { Batch, Progress } from "./task.js";

export type StampedProgress = Progress & { at: string };

export function stamp(progress: Progress): StampedProgress {
  return { ...progress, at: new Date().toISOString() };
}

/** Shows how far a running batch has got. It is kept on the unit, where the lease fences it. False if that is lost. */
export async function reportProgress(sql: Sql, batch: Batch, progress: Progress): Promise<boolean> {
  const updated = await sql.query(
    "update weir.queue_units set lease_progress = $3 where id = $1 and lease_id = $2 and lease_from = $4 returning 1",
    [batch.unit.id, batch.leaseId, stamp(progress), batch.position],
  );
  return updated.length > 0;
}
