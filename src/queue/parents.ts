import { stringifyJson, type JsonInput } from "../core/json.js";
import { only, type Sql, type Transaction } from "../db/database.js";
import { stamp } from "./progress.js";
import type { Progress } from "./task.js";

export interface ParentReport {
  /** Without it, a parent's progress counts its children. */
  progress?: Progress;
  result?: JsonInput;
}

interface NewParent extends ParentReport {
  workspaceId: string;
  taskType: string;
  sessionId?: string;
  payload?: JsonInput;
}

const json = (value: unknown): string | null => (value === undefined ? null : stringifyJson(value));

/** An operation that stands for several items. Enqueue its first child in the same transaction. */
export async function createParent(sql: Sql, parent: NewParent): Promise<number> {
  const { workspaceId, taskType, sessionId, payload, progress, result } = parent;
  const rows = await sql.query<{ id: number }>(
    `insert into weir.queue_parents (workspace_id, task_type, session_id, payload, progress, result)
     values ($1, $2, $3, $4, $5, $6) returning id`,
    [workspaceId, taskType, sessionId, json(payload), json(progress && stamp(progress)), json(result)],
  );
  return only(rows).id;
}

export async function updateParent(sql: Sql, workspaceId: string, id: number, report: ParentReport): Promise<void> {
  await sql.query(
    `update weir.queue_parents set progress = coalesce($3, progress), result = coalesce($4, result)
     where workspace_id = $1 and id = $2`,
    [workspaceId, id, json(report.progress && stamp(report.progress)), json(report.result)],
  );
}

/** Locks a parent, so that its children can take turns to change its progress. */
export async function lockProgress(tx: Transaction, workspaceId: string, id: number): Promise<Progress | undefined> {
  const [parent] = await tx.query<{ progress: Progress | null }>(
    "select progress from weir.queue_parents where workspace_id = $1 and id = $2 for no key update",
    [workspaceId, id],
  );
  return parent?.progress ?? undefined;
}

export async function deleteParent(sql: Sql, workspaceId: string, id: number): Promise<void> {
  await sql.query("delete from weir.queue_parents where workspace_id = $1 and id = $2", [workspaceId, id]);
}

/** Whether a parent has pending children besides the one that asks. */
export async function hasPendingSiblings(sql: Sql, workspaceId: string, parentId: number): Promise<boolean> {
  const second = await sql.query(
    "select from weir.queue_items where workspace_id = $1 and parent_id = $2 and state = 'pending' offset 1 limit 1",
    [workspaceId, parentId],
  );
  return second.length > 0;
}

/** The parent of these items, if they all have the same one. */
export async function sharedParent(tx: Transaction, workspaceId: string, ids: number[]): Promise<number | undefined> {
  const parents = await tx.query<{ parent_id: number | null }>(
    "select distinct parent_id from weir.queue_items where workspace_id = $1 and id = any($2)",
    [workspaceId, ids],
  );
  return parents.length === 1 ? (only(parents).parent_id ?? undefined) : undefined;
}
