import type { SessionRef } from "../../chat/resource.js";
import type { Sql } from "../../../db/database.js";
import type { Said } from "../../model-calls/transcript.js";

/** One of the observed peer's messages, with what others said just before it. */
export interface Turn extends Said {
  context: Said[];
}

export const CONTEXT_MESSAGES = 3;
/** An answer speaks to the end of what came before, so that is the part kept. */
export const CONTEXT_LENGTH = 1500;

/**
 * By id, because a position can belong to another message once a session's id has been reused.
 * A message that turned reasoning off for itself is not shown as context either.
 */
export async function loadTurns(sql: Sql, ref: SessionRef, messageIds: string[]): Promise<Turn[]> {
  const rows = await sql.query<Said & { own: boolean }>(
    `with own as (
       select position from weir.messages where workspace_id = $1 and session_id = $2 and id = any($3)
     )
     select id, position, peer_id as speaker, created_at as time, id = any($3) as own,
            case when id = any($3) then content
                 when configuration @> '{"reasoning": {"enabled": false}}' then ''
                 else right(content, ${CONTEXT_LENGTH}) end as text
     from weir.messages
     where workspace_id = $1 and session_id = $2
       and position = any(array(select position - back from own, generate_series(0, ${CONTEXT_MESSAGES}) back))
     order by position`,
    [ref.workspaceId, ref.sessionId, messageIds],
  );
  return rows.flatMap((row, index) => {
    if (!row.own) return [];
    const before = rows.slice(Math.max(index - CONTEXT_MESSAGES, 0), index);
    const context = before.slice(before.findLastIndex(({ speaker }) => speaker === row.speaker) + 1);
    return { ...row, context: context.filter(({ text }) => text !== "") };
  });
}
