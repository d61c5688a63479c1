import { pace } from "../../core/pace.js";
import type { Sql } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { withSpansMasked, type WithSpans } from "../chat/secret-spans.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { withoutRetractedSentences } from "../conclusions/retractions/apply.js";
import { SAID_COLUMNS, type Said } from "../model-calls/transcript.js";
import { readSpeech } from "../speech/read.js";

/** The session's messages within a span of positions, as a summary may see them. */
export async function readMessages(
  sql: Sql,
  ref: SessionRef,
  { after, through }: { after: number; through: number },
  order: "asc" | "desc",
  limit: number,
): Promise<Said[]> {
  const masking = await masksSecrets(sql, ref.workspaceId);
  const rows = await sql.query<Omit<Said, "text"> & WithSpans & { previous: string | null }>(
    `select ${SAID_COLUMNS}, content, secret_spans,
            (select right(content, 500) from weir.messages
             where workspace_id = $1 and session_id = $2 and position = m.position - 1) as previous
     from weir.messages m where workspace_id = $1 and session_id = $2 and position > $3 and position <= $4
     order by position ${order} limit ${limit}`,
    [ref.workspaceId, ref.sessionId, after, through],
  );
  const messages: Said[] = [];
  for (const { content, secret_spans, previous, ...said } of rows) {
    await pace();
    const text = masking ? withSpansMasked({ content, secret_spans }) : content;
    messages.push({ ...said, ...readSpeech(text, { masking, previous: previous ?? undefined }) });
  }
  return withoutRetractedSentences(sql, ref, messages);
}
