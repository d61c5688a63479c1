import type { Database } from "../db/database.js";
import { readiness } from "./readiness.js";

/** Ends the waits that a provider caused, since a worker that starts may have another model or key. */
export function liftProviderHolds(db: Database, taskTypes: readonly string[]): Promise<void> {
  return db.transaction(async (tx) => {
    await tx.query(
      `update weir.queue_units u
       set held_until = null, hold_reason = null, (gate_opens_at, ready_since) = ${readiness({ heldUntil: "null" })}
       where id in (select id from weir.queue_units
                    where task_type = any($1) and hold_reason = 'provider' and held_until > now()
                    order by workspace_id, key for no key update)`,
      [taskTypes],
    );
    await tx.query(
      "update weir.queue_task_types set held_until = null, hold_error = null where name = any($1) and held_until > now()",
      [taskTypes],
    );
    tx.hint("weir_work");
  });
}
