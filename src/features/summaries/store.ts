import type { Sql } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { sessionIsActive } from "../chat/session-row.js";
import type { SummaryKind } from "./work.js";

export interface StoredSummary {
  kind: SummaryKind;
  content: string;
  token_count: number;
  /** The last message covered, and its position. */
  message_id: string;
  position: number;
  derived_by: string | null;
}

export function readSummaries(sql: Sql, ref: SessionRef): Promise<(StoredSummary & { created_at: string })[]> {
  return sql.query(
    `select kind, content, token_count, message_id, position, derived_by, date_trunc('second', created_at) as created_at
     from weir.summaries where workspace_id = $1 and session_id = $2 and ${sessionIsActive()}`,
    [ref.workspaceId, ref.sessionId],
  );
}

/** Replaces the session's summary of that kind. */
export async function writeSummary(sql: Sql, ref: SessionRef, summary: StoredSummary): Promise<void> {
  const { kind, content, token_count, message_id, position, derived_by } = summary;
  await sql.query(
    `insert into weir.summaries (workspace_id, session_id, kind, content, token_count, message_id, position, derived_by)
     values ($1, $2, $3, $4, $5, $6, $7, $8)
     on conflict (workspace_id, session_id, kind) do update
     set (content, token_count, message_id, position, derived_by, created_at) = ($4, $5, $6, $7, $8, now())`,
    [ref.workspaceId, ref.sessionId, kind, content, token_count, message_id, position, derived_by],
  );
}
