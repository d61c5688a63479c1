import { only, type Sql } from "../db/database.js";

export interface NewParent {
  workspaceId: string;
  taskType: string;
  sessionId?: string;
}

/** An operation that stands for several items. Enqueue its first child in the same transaction. */
export async function createParent(sql: Sql, { workspaceId, taskType, sessionId }: NewParent): Promise<number> {
  const rows = await sql.query<{ id: number }>(
    "insert into weir.queue_parents (workspace_id, task_type, session_id) values ($1, $2, $3) returning id",
    [workspaceId, taskType, sessionId],
  );
  return only(rows).id;
}
