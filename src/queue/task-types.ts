import { isDeepStrictEqual } from "node:util";
import { stringifyJson } from "../core/json.js";
import type { Logger } from "../core/log.js";
import type { Database, Sql } from "../db/database.js";
import { NOW, readiness } from "./readiness.js";
import type { Declaration, Gate } from "./task.js";

const NO_GATE: Gate = { threshold: 0, maxAgeSeconds: 0, flushAll: false };

/** The name that units carry. Two workspaces can thus each have their own type of one name. */
export function storedTypeName({ name, workspaceId }: Pick<Declaration, "name" | "workspaceId">): string {
  return workspaceId === undefined ? name : `${name}@${workspaceId}`;
}

/** SQL for the name that users know. */
export const publicTypeName = (column: string): string => `split_part(${column}, '@', 1)`;

/**
 * Stores what all processes must agree on. The last process to start wins, also for work that already waits, unless
 * it says `keepGate`: it then leaves a gated type as it finds it.
 */
export async function declareTaskType(db: Database, type: Declaration, log: Logger, keepGate = false): Promise<void> {
  const gate = type.gate ?? NO_GATE;
  const name = storedTypeName(type);
  await db.transaction(async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtext('weir'), hashtext('task types'))");
    const before = await readGate(tx, name);
    const changed = before !== undefined && !isDeepStrictEqual(before, gate);
    if (changed && keepGate) {
      log.info({ taskType: type.name, gate: before }, "using the gate stored in the database");
      return;
    }
    // Keeps out writers who would judge a unit by the old gate. They queue behind this wait, so it is short.
    if (changed) await tx.query("set local lock_timeout = 1000; lock table weir.queue_units in exclusive mode");
    await tx.query(
      `insert into weir.queue_task_types
         (name, tracked, batch_items, batch_weight, threshold, max_age_seconds, flush_all, essential, definition, workspace_id)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
       on conflict (name) do update
       set (tracked, batch_items, batch_weight, threshold, max_age_seconds, flush_all, essential, definition)
         = ($2, $3, $4, $5, $6, $7, $8, $9)`,
      [
        name,
        type.tracked ?? false,
        type.cut?.items ?? 1,
        type.cut?.weight,
        gate.threshold,
        gate.maxAgeSeconds,
        gate.flushAll,
        type.essential ?? false,
        type.definition === undefined ? null : stringifyJson(type.definition),
        type.workspaceId,
      ],
    );
    if (!changed) return;
    await tx.query(
      `update weir.queue_units u set (gate_opens_at, ready_since) = ${readiness()}
       where task_type = $1 and opened_seq is not null`,
      [name],
    );
    tx.hint("weir_work");
    log.warn({ taskType: type.name, before, after: gate }, "gate changed for every process on this database");
  });
}

export async function readGate(sql: Sql, taskType: string): Promise<Gate | undefined> {
  const [gate] = await sql.query<Gate>(
    `select threshold, max_age_seconds as "maxAgeSeconds", flush_all as "flushAll"
     from weir.queue_task_types where name = $1`,
    [taskType],
  );
  return gate;
}

/** Stops all claims of these types for a while, because what they depend on is out. */
export async function holdTaskTypes(sql: Sql, taskTypes: string[], ms: number, error: string): Promise<void> {
  await sql.query(
    `update weir.queue_task_types
     set held_until = greatest(held_until, ${NOW} + $2 * interval '1 millisecond'), hold_error = $3
     where name = any($1)`,
    [taskTypes, ms, error],
  );
}
