import type { Transaction } from "../../db/database.js";
import { enqueue } from "../../queue/enqueue.js";
import { pastAudiences } from "../chat/audience.js";
import type { Accepted } from "../chat/work.js";
import { BUILTIN } from "../model-calls/ask.js";
import type { ErasedMessages } from "../tables.js";
import { CONTEXT_MESSAGES } from "./derive/turns.js";
import { hashedTerms } from "./retractions/terms.js";
import { representationWork } from "./work.js";

/**
 * A model's conclusion can hold a deleted message's words and still have sources: it combined several messages, or it
 * read the deleted one as the context of the next. Such a conclusion is dropped, and its messages are derived again.
 */

interface Tainted {
  id: string;
  observerId: string;
  /** Its sources in the session, without the deleted message. */
  messageIds: string[];
}

export async function findTainted(tx: Transaction, erased: ErasedMessages): Promise<Tainted[]> {
  const { workspaceId, sessionId, ids, firstPosition, content } = erased;
  if (content === undefined) return [];
  const rows = await tx.query<Tainted & { content: string; observedId: string; cites: boolean; said: string | null }>(
    `select c.id, c.content, c.observer_id as "observerId", c.observed_id as "observedId", own.*
     from weir.conclusions c cross join lateral (
       select bool_or(s.message_id = any($3)) as cites, array_remove(array_agg(m.id), null) as "messageIds", string_agg(m.content, ' ') as said
       from weir.conclusion_sources s left join weir.messages m on m.workspace_id = $1 and m.id = s.message_id
       where s.workspace_id = $1 and s.conclusion_id = c.id and s.session_id = $2) own
     where c.workspace_id = $1 and c.derived_by <> $5 and c.id = any(array(
       select conclusion_id from weir.conclusion_sources where workspace_id = $1 and session_id = $2 and message_id = any($3::text[] || array(
         select id from weir.messages where workspace_id = $1 and session_id = $2 and position between $4 and $4 + ${CONTEXT_MESSAGES}))))`,
    [workspaceId, sessionId, ids, firstPosition, BUILTIN],
  );
  const deleted = hashedTerms(content);
  return rows.filter((row) => {
    const said = hashedTerms(row.said ?? "");
    const fromElsewhere = [...hashedTerms(row.content, row.observedId)].filter((term) => !said.has(term));
    return row.cites ? fromElsewhere.length > 0 : fromElsewhere.some((term) => deleted.has(term));
  });
}

export async function deriveAgain(tx: Transaction, erased: ErasedMessages, tainted: Tainted[]): Promise<void> {
  const { workspaceId, sessionId, context, operationId } = erased;
  const ids = tainted.flatMap(({ messageIds }) => messageIds);
  if (ids.length === 0) return;
  const messages = await tx.query<Accepted>(
    `select workspace_id, session_id, id, position, peer_id, token_count, configuration from weir.messages
     where workspace_id = $1 and id = any($2) order by position`,
    [workspaceId, ids],
  );
  const audienceAt = await pastAudiences(tx, { workspaceId, sessionId });
  const items = messages.flatMap((message) =>
    representationWork(context.settings, message, audienceAt(message.position), operationId).filter((item) =>
      tainted.some(({ observerId, messageIds }) => observerId === item.observerId && messageIds.includes(message.id)),
    ),
  );
  await enqueue(
    tx,
    items.map((item) => ({ ...item, flush: true })),
  );
}
