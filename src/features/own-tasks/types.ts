import type { Context } from "../chat/resource.js";
import { ensureWorkspace } from "../chat/workspaces.js";
import { WeirError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import type { Database, Sql } from "../../db/database.js";
import { checkTypeName } from "./names.js";
import { purgeUnits } from "../../queue/purge.js";
import { publicTypeName, storedTypeName, storeTaskType } from "../../queue/task-types.js";

export const MAX_TYPES = 100;
/** Also the most tasks that one claim returns, which bounds the size of its reply. */
export const MAX_BATCH_ITEMS = 200;
const DEFAULT_MAX_AGE_SECONDS = 1800;

export interface Definition {
  max_attempts: number;
  lease_seconds: number;
  on_failure: "skip" | "block";
  threshold: number;
  max_age_seconds: number;
  batch_items: number;
}

/** A task type that a workspace has declared over HTTP. */
export type HttpType = Definition & { name: string };

export interface TypeRef {
  workspaceId: string;
  name: string;
}

export function typeNotFound({ workspaceId, name }: TypeRef): WeirError {
  return new WeirError(
    "not_found",
    `Workspace ${workspaceId} has not declared the task type ${name}: PUT task-types/${name} does that`,
  );
}

/** Declares a type or replaces its definition. Defaults are fixed now, so that all processes agree on them. */
export async function putType(
  { db, settings, log }: Context & { log: Logger },
  ref: TypeRef,
  given: Partial<Definition>,
): Promise<{ type: HttpType; created: boolean }> {
  checkTypeName(ref.name);
  const { threshold = 0 } = given;
  const definition = {
    max_attempts: given.max_attempts ?? settings.DERIVER_MAX_ATTEMPTS,
    lease_seconds: given.lease_seconds ?? settings.DERIVER_LEASE_SECONDS,
    on_failure: given.on_failure ?? "skip",
    threshold,
    max_age_seconds: given.max_age_seconds ?? DEFAULT_MAX_AGE_SECONDS,
    batch_items: given.batch_items ?? (threshold > 0 ? MAX_BATCH_ITEMS : 1),
  };
  const declaration = {
    ...ref,
    definition,
    gate: { threshold, maxAgeSeconds: definition.max_age_seconds, flushAll: false },
    cut: { items: definition.batch_items, weight: threshold > 0 ? threshold : undefined },
  };
  return db.transaction(async (tx) => {
    await ensureWorkspace(tx, ref.workspaceId);
    const created = await storeTaskType(tx, declaration, log);
    if (created && (await listTypes(tx, ref.workspaceId)).length > MAX_TYPES) {
      throw new WeirError("conflict", `A workspace has at most ${MAX_TYPES} task types: delete one first`);
    }
    return { type: { name: ref.name, ...definition }, created };
  });
}

export async function listTypes(sql: Sql, workspaceId: string): Promise<HttpType[]> {
  const rows = await sql.query<{ name: string; definition: Definition }>(
    `select ${publicTypeName("name")} as name, definition from weir.queue_task_types where workspace_id = $1 order by 1`,
    [workspaceId],
  );
  return rows.map(({ name, definition }) => ({ name, ...definition }));
}

export async function findType(sql: Sql, ref: TypeRef): Promise<HttpType | undefined> {
  const [row] = await sql.query<{ definition: Definition }>(
    "select definition from weir.queue_task_types where name = $1",
    [storedTypeName(ref)],
  );
  return row && { name: ref.name, ...row.definition };
}

/** Deletes a type that has no unfinished work, with its finished operations. */
export function deleteType(db: Database, ref: TypeRef): Promise<void> {
  const values = [storedTypeName(ref), ref.workspaceId];
  return db.transaction(async (tx) => {
    const deleted = await tx.query(
      "delete from weir.queue_task_types where name = $1 and workspace_id = $2 returning 1",
      values,
    );
    if (deleted.length === 0) throw typeNotFound(ref);
    const unfinished = await tx.query(
      `select from (select pending_items from weir.queue_units where task_type = $1 and workspace_id = $2
                    order by key for update offset 0) u
       where pending_items > 0 limit 1`,
      values,
    );
    if (unfinished.length > 0) {
      throw new WeirError("conflict", `The task type ${ref.name} has unfinished tasks: finish or cancel them first`);
    }
    await purgeUnits(tx, { workspaceId: ref.workspaceId, taskType: ref.name }, "");
    await tx.query("delete from weir.queue_parents where task_type = $1 and workspace_id = $2", values);
  });
}
