import { WeirError } from "../core/errors.js";
import type { Sql, Transaction } from "../db/database.js";
import { LEASED_ITEMS, toBatch, UNIT_COLUMNS, type BatchRow } from "./claim.js";
import { purgeUnits } from "./purge.js";
import { NOW } from "./readiness.js";
import type { Batch } from "./task.js";
import { publicTypeName, storedTypeName } from "./task-types.js";

/** The stored side of users' own task types: those that have a `definition`, whose shape the engine does not know. */

export interface TypeRef {
  workspaceId: string;
  name: string;
}

export interface DefinedType<Definition> {
  /** As users know it, and as units carry it. */
  name: string;
  storedName: string;
  definition: Definition;
}

const COLUMNS = `${publicTypeName("t.name")} as name, t.name as "storedName", t.definition`;

/** The workspace's own types by name, or the one with this name. */
export function readDefinedTypes<D>(sql: Sql, workspaceId: string, name?: string): Promise<DefinedType<D>[]> {
  return sql.query(
    `select ${COLUMNS} from weir.queue_task_types t where workspace_id = $1 and t.name = coalesce($2, t.name) order by 1`,
    [workspaceId, name === undefined ? null : storedTypeName({ workspaceId, name })],
  );
}

/** The workspaces' types that have a lease which has run out. */
export function typesWithExpiredLeases<D>(sql: Sql, storedName?: string): Promise<DefinedType<D>[]> {
  return sql.query(
    `select ${COLUMNS} from weir.queue_task_types t
     where workspace_id is not null and name = coalesce($1, name)
       and name = any(array(select task_type from weir.queue_units where lease_id is not null and lease_until <= ${NOW}))`,
    [storedName],
  );
}

/** The batch that a unit of one of the workspace's types has leased out, if that lease still holds. */
export async function findLeased<D>(
  sql: Sql,
  lease: { workspaceId: string; unitId: string; leaseId: string },
  lock: boolean,
): Promise<(DefinedType<D> & { batch: Batch }) | undefined> {
  const [row] = await sql.query<BatchRow & DefinedType<D>>(
    `select ${UNIT_COLUMNS}, ${LEASED_ITEMS} as items, ${COLUMNS}
     from weir.queue_units u join weir.queue_task_types t on t.name = u.task_type and t.workspace_id = u.workspace_id
     where u.id = $1 and u.workspace_id = $2 and u.lease_id = $3 and u.lease_until > ${NOW}
     ${lock ? "for no key update of u" : ""}`,
    [lease.unitId, lease.workspaceId, lease.leaseId],
  );
  return row && { ...row, batch: toBatch(row) };
}

/**
 * The workspace's type or the in-process one with this name. The lock makes a change of the gate, or a deletion, wait
 * for this transaction and so find the units that it adds.
 */
export async function lockDefinedType(
  tx: Transaction,
  ref: TypeRef,
): Promise<{ taskType: string; gated: boolean; inProcess: boolean } | undefined> {
  const [type] = await tx.query<{ taskType: string; gated: boolean; inProcess: boolean }>(
    `select name as "taskType", threshold > 0 as gated, workspace_id is null as "inProcess" from weir.queue_task_types
     where name in ($1, $2) and definition is not null for key share`,
    [ref.name, storedTypeName(ref)],
  );
  return type;
}

/** Deletes a workspace's type with its finished operations; false if there is none. Unfinished work is a conflict. */
export async function deleteDefinedType(tx: Transaction, ref: TypeRef): Promise<boolean> {
  const values = [storedTypeName(ref), ref.workspaceId];
  const deleted = await tx.query(
    "delete from weir.queue_task_types where name = $1 and workspace_id = $2 returning 1",
    values,
  );
  if (deleted.length === 0) return false;
  const unfinished = await tx.query(
    `select from (select pending_items from weir.queue_units where task_type = $1 and workspace_id = $2
                  order by key for update offset 0) u
     where pending_items > 0 limit 1`,
    values,
  );
  if (unfinished.length > 0) {
    throw new WeirError("conflict", `The task type ${ref.name} has unfinished tasks: finish or cancel them first`);
  }
  await purgeUnits(tx, { workspaceId: ref.workspaceId, taskType: ref.name });
  await tx.query("delete from weir.queue_parents where task_type = $1 and workspace_id = $2", values);
  return true;
}
