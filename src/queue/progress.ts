import type { Sql } from "../db/database.js";
import type { Batch, Progress } from "./task.js";

export type StampedProgress = Progress & { at: string };

export function stamp(progress: Progress): StampedProgress {
  return { ...progress, at: new Date().toISOString() };
}

/** Shows how far a running batch has got. It is kept on the unit, where the lease fences it. False if that is lost. */
export async function reportProgress(sql: Sql, { unit, leaseId }: Batch, progress: Progress): Promise<boolean> {
  const updated = await sql.query(
    "update weir.queue_units set lease_progress = $3 where id = $1 and lease_id = $2 returning 1",
    [unit.id, leaseId, stamp(progress)],
  );
  return updated.length > 0;
}
