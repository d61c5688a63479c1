import { stringifyJson, type JsonInput } from "../core/json.js";
import { only, type Sql } from "../db/database.js";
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
