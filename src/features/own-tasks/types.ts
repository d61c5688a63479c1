import { WeirError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import type { Context } from "../../db/context.js";
import type { Database, Sql } from "../../db/database.js";
import { deleteDefinedType, readDefinedTypes, type DefinedType, type TypeRef } from "../../queue/defined-types.js";
import { storeTaskType } from "../../queue/task-types.js";
import { ensureWorkspace } from "../chat/workspace-row.js";
import { checkTypeName } from "./names.js";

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

export async function listTypes(sql: Sql, workspaceId: string, name?: string): Promise<HttpType[]> {
  return (await readDefinedTypes<Definition>(sql, workspaceId, name)).map(toHttpType);
}

export function toHttpType({ name, definition }: DefinedType<Definition>): HttpType {
  return { name, ...definition };
}

/** Deletes a type that has no unfinished work, with its finished operations. */
export async function deleteType(db: Database, ref: TypeRef): Promise<void> {
  if (!(await db.transaction((tx) => deleteDefinedType(tx, ref)))) throw typeNotFound(ref);
}
