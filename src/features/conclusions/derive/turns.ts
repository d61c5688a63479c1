import { pace } from "../../../core/pace.js";
import type { Sql } from "../../../db/database.js";
import { messagesWithIds } from "../../chat/messages.js";
import { withSpansMasked, type WithSpans } from "../../chat/secret-spans.js";
import { MASKS_SECRETS } from "../../chat/workspace-row.js";
import { SAID_COLUMNS, type Said } from "../../model-calls/transcript.js";
import { possibleEchoes } from "../../speech/parts.js";
import { readSpeech } from "../../speech/read.js";
import type { Pair } from "../pair.js";
import type { PairInSession } from "./store.js";

/** One of the observed peer's messages, with what others said just before it. */
export interface Turn extends Said {
  context: Said[];
}

export const CONTEXT_MESSAGES = 3;
/** An answer speaks to the end of what came before, so that is the part kept. */
export const CONTEXT_LENGTH = 1500;

/**
 * By id, because a position can belong to another message once a session's id has been reused.
 * A message that turned reasoning off for itself is not shown as context either, but it can still ask for a secret.
 */
export async function loadTurns(sql: Sql, subject: PairInSession, messageIds: string[]): Promise<Turn[]> {
  const rows = await sql.query<Omit<Said, "text"> & WithSpans & Record<"own" | "hidden" | "masking", boolean>>(
    `with own as (
       select position from ${messagesWithIds("(select $3::text[])")} m where session_id = $2
     )
     select ${SAID_COLUMNS}, id = any($3) as own, content, secret_spans, ${MASKS_SECRETS} as masking,
            id <> all($3) and coalesce(configuration @> '{"reasoning": {"enabled": false}}', false) as hidden
     from weir.messages
     where workspace_id = $1 and session_id = $2
       and position = any(array(select position - back from own, generate_series(0, ${CONTEXT_MESSAGES + 1}) back))
     order by position`,
    [subject.workspaceId, subject.sessionId, messageIds],
  );
  const remembered = await findRemembered(
    sql,
    subject,
    rows.flatMap(({ own, content }) => (own ? possibleEchoes(content) : [])),
  );
  const masking = rows[0]?.masking ?? true;
  const textOf = (message: WithSpans): string => (masking ? withSpansMasked(message) : message.content);
  const turns: Turn[] = [];
  for (const [index, message] of rows.entries()) {
    if (!message.own) continue;
    const said = saidOf(message);
    const context: Said[] = [];
    for (let at = index - 1; at >= index - CONTEXT_MESSAGES; at--) {
      const row = rows[at];
      if (!row || row.speaker === said.speaker || row.position < said.position - CONTEXT_MESSAGES) break;
      if (row.hidden) continue;
      await pace();
      // Masked whole before it is cut, since the words that give a secret away may lie before the cut.
      const { text } = readSpeech(textOf(row), { masking, previous: rows[at - 1]?.content });
      if (text !== "") context.unshift({ ...saidOf(row), text: text.slice(-CONTEXT_LENGTH).toWellFormed() });
    }
    await pace();
    turns.push({
      ...said,
      ...readSpeech(textOf(message), { masking, previous: rows[index - 1]?.content, remembered }),
      context,
    });
  }
  return turns;
}

function saidOf({ id, position, speaker, time }: Omit<Said, "text">): Omit<Said, "text"> {
  return { id, position, speaker, time };
}

/** Those of the lines that are conclusions about the speaker, word for word. */
async function findRemembered(sql: Sql, { workspaceId, observedId }: Pair, lines: string[]): Promise<Set<string>> {
  if (lines.length === 0) return new Set();
  const rows = await sql.query<{ content: string }>(
    "select content from weir.conclusions where workspace_id = $1 and observed_id = $2 and content = any($3)",
    [workspaceId, observedId, lines],
  );
  return new Set(rows.map(({ content }) => content));
}
