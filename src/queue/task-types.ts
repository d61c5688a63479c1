import { isDeepStrictEqual } from "node:util";
import { SetupError, WeirError } from "../core/errors.js";
import { stringifyJson } from "../core/json.js";
import type { Logger } from "../core/log.js";
import type { Database, Sql, Transaction } from "../db/database.js";
import { NOW, readiness } from "./readiness.js";
import type { Declaration, Gate } from "./task.js";

const NO_GATE: Gate = { threshold: 0, maxAgeSeconds: 0, flushAll: false };

/** The name that units carry. Two workspaces can thus each have their own type of one name. */
export function storedTypeName({ name, workspaceId }: Pick<Declaration, "name" | "workspaceId">): string {
  return workspaceId === undefined ? name : `${name}@${workspaceId}`;
}

export const BACKGROUND_TYPES = "array(select name from weir.queue_task_types where background)";

/** SQL for the name that users know. */
export const publicTypeName = (column: string): string => `split_part(${column}, '@', 1)`;

/**
 * Stores what all processes must agree on. The last process to start wins, also for work that already waits, unless
 * it says `keepGate`: it then leaves a gated type as it finds it.
 */
export async function declareTaskType(db: Database, type: Declaration, log: Logger, keepGate = false): Promise<void> {
  await db.transaction((tx) => storeTaskType(tx, type, log, keepGate));
}

/** `declareTaskType` within a transaction. True if the type is new. */
export async function storeTaskType(
  tx: Transaction,
  type: Declaration,
  log: Logger,
  keepGate = false,
): Promise<boolean> {
  const gate = type.gate ?? NO_GATE;
  const name = storedTypeName(type);
  await reserveName(tx, type);
  const before = await readGate(tx, name);
  const changed = before !== undefined && !isDeepStrictEqual(before, gate);
  if (changed && keepGate) {
    log.info({ taskType: type.name, gate: before }, "using the gate stored in the database");
    return false;
  }
  if (changed) await keepWritersOut(tx, type);
  await tx.query(
    `insert into weir.queue_task_types
         (name, tracked, batch_items, batch_weight, threshold, max_age_seconds, flush_all, essential, definition,
          irrevocable, workspace_id, background)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)
       on conflict (name) do update
       set (tracked, batch_items, batch_weight, threshold, max_age_seconds, flush_all, essential, definition,
            irrevocable, background) = ($2, $3, $4, $5, $6, $7, $8, $9, $10, $12)`,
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
      type.irrevocable ?? false,
      type.workspaceId,
      type.backgroundSlots !== undefined,
    ],
  );
  if (!changed) return before === undefined;
  await tx.query(
    `update weir.queue_units u set (gate_opens_at, ready_since) = ${readiness()}
       where task_type = $1 and workspace_id = coalesce($2, workspace_id) and opened_seq is not null`,
    [name, type.workspaceId],
  );
  tx.hint("weir_work");
  log.warn({ taskType: type.name, before, after: gate }, "gate changed for every process on this database");
  return false;
}

/** A workspace's type and a global one cannot share a name: their units would share keys. */
async function reserveName(tx: Transaction, { name, workspaceId }: Declaration): Promise<void> {
  const global = workspaceId === undefined;
  await tx.query(`select pg_advisory_xact_lock${global ? "" : "_shared"}(hashtext('weir'), hashtext('task types'))`);
  if (!global) await tx.query("select pg_advisory_xact_lock(hashtext('weir:task types'), hashtext($1))", [workspaceId]);
  const [clash] = await tx.query<{ workspace_id: string }>(
    `select workspace_id from weir.queue_task_types where ${global ? "starts_with(name, $1 || '@')" : "name = $1"} limit 1`,
    [name],
  );
  if (!clash) return;
  if (!global) throw new WeirError("conflict", `An in-process task type is named ${name}: choose another name`);
  throw new SetupError(`${name} is a task type of workspace ${clash.workspace_id}. Delete that one, or rename yours.`);
}

/** Keeps out writers who would judge a unit by the old gate. They queue behind this wait, so it is short. */
async function keepWritersOut(tx: Transaction, type: Declaration): Promise<void> {
  await tx.query("set local lock_timeout = 1000");
  if (type.workspaceId === undefined) {
    await tx.query("lock table weir.queue_units in exclusive mode");
    return;
  }
  // Whoever enqueues to a workspace's type locks the type's row first, so no unit of it can appear meanwhile.
  const name = storedTypeName(type);
  await tx.query("select from weir.queue_task_types where name = $1 for update", [name]);
  await tx.query(
    `select count(*) from (
       select from weir.queue_units where task_type = $1 and workspace_id = $2 order by key for no key update) locked`,
    [name, type.workspaceId],
  );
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
