import { nanoid } from "nanoid";
import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { enqueue } from "../../queue/enqueue.js";
import { indexingOf } from "./append.js";
import { checkBacklog } from "./backlog.js";
import { messageNotFound } from "./messages.js";
import type { SessionRef } from "./resource.js";
import { deleteMessages } from "./secret-spans.js";
import { lockSession, SESSION_COLUMNS, sessionNotFound, type Session } from "./session-row.js";

/** Each copy is indexed for search again. This many take a few seconds at the largest size. */
const MESSAGES_PER_STATEMENT = 250;

/** `end` is the position of the last message to copy. */
type Copy = SessionRef & { copyId: string; end: number };

/**
 * Copies a session under a new id, up to and including a message if one is given. Nothing is derived from it.
 * The source takes new messages meanwhile, which the copy leaves out.
 */
export function cloneSession(context: Context, ref: SessionRef, lastMessageId?: string): Promise<Session> {
  const { db, settings } = context;
  return db.transaction(async (tx) => {
    const copy = { ...ref, copyId: nanoid(), end: await findEnd(tx, ref, lastMessageId) };
    await checkBacklog(tx, settings, ref.workspaceId);
    const session = await copySession(tx, copy);
    await copyStays(tx, copy);
    for (let after = 0; after < copy.end; after += MESSAGES_PER_STATEMENT) {
      const copies = await copyMessages(tx, copy, after);
      await enqueue(tx, indexingOf(context, { workspaceId: ref.workspaceId, sessionId: copy.copyId }, copies));
    }
    // A deletion that began meanwhile may have taken some of the messages first.
    await lockSession(tx, ref);
    await dropErasedPeers(tx, copy);
    return session;
  });
}

async function findEnd(tx: Transaction, ref: SessionRef, messageId?: string): Promise<number> {
  // This lock lets writers pass, but keeps the id from being freed and used again.
  const [found] = await tx.query<{ last_position: number; position: number | null }>(
    `select s.last_position, m.position from weir.sessions s
     left join weir.messages m on m.workspace_id = s.workspace_id and m.session_id = s.id and m.id = $3
     where s.workspace_id = $1 and s.id = $2 and s.is_active for key share of s`,
    [ref.workspaceId, ref.sessionId, messageId ?? null],
  );
  if (!found) throw sessionNotFound(ref);
  if (messageId !== undefined && found.position === null) throw messageNotFound(ref, messageId);
  return found.position ?? found.last_position;
}

async function copySession(tx: Transaction, { workspaceId, sessionId, copyId, end }: Copy): Promise<Session> {
  const rows = await tx.query<Session>(
    `insert into weir.sessions as s (workspace_id, id, metadata, configuration, last_position)
     select $1, $3, metadata, configuration, $4 from weir.sessions where workspace_id = $1 and id = $2
     returning ${SESSION_COLUMNS}`,
    [workspaceId, sessionId, copyId, end],
  );
  return only(rows);
}

/** Whoever joined or left after the end does so at the end. */
async function copyStays(tx: Transaction, { workspaceId, sessionId, copyId, end }: Copy): Promise<void> {
  await tx.query(
    `insert into weir.members (workspace_id, session_id, peer_id, observe_me, observe_others, joined_after, left_after)
     select $1, $3, peer_id, observe_me, observe_others, least(joined_after, $4),
            case when left_after is not null then least(left_after, $4) end
     from weir.members where workspace_id = $1 and session_id = $2 order by seq`,
    [workspaceId, sessionId, copyId, end],
  );
}

function copyMessages(tx: Transaction, copy: Copy, after: number): Promise<{ id: string; content: string }[]> {
  const ids = Array.from({ length: Math.min(MESSAGES_PER_STATEMENT, copy.end - after) }, () => nanoid());
  return tx.query(
    `insert into weir.messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata,
                                configuration, created_at, utc_offset, accepted_at, secret_spans)
     select $1, $3, position, ($6::text[])[position - $4], peer_id, content, token_count, metadata,
            configuration, created_at, utc_offset, accepted_at, secret_spans
     from weir.messages where workspace_id = $1 and session_id = $2 and position > $4 and position <= $5
     returning id, content`,
    [copy.workspaceId, copy.sessionId, copy.copyId, after, after + ids.length, ids],
  );
}

/** A peer's erasure cannot see the copy until it commits. The lock makes one that has not begun wait for that. */
async function dropErasedPeers(tx: Transaction, { workspaceId, copyId }: Copy): Promise<void> {
  const peers = await tx.query<{ id: string; is_active: boolean }>(
    `select id, is_active from weir.peers
     where workspace_id = $1 and id in (select peer_id from weir.members where workspace_id = $1 and session_id = $2)
     order by id for share`,
    [workspaceId, copyId],
  );
  const erased = peers.filter((peer) => !peer.is_active).map(({ id }) => id);
  if (erased.length === 0) return;
  const messages = await tx.query<{ id: string }>(
    `with stays as (delete from weir.members where workspace_id = $1 and session_id = $2 and peer_id = any($3))
     select id from weir.messages where workspace_id = $1 and session_id = $2 and peer_id = any($3)`,
    [workspaceId, copyId, erased],
  );
  await deleteMessages(tx, { workspaceId, sessionId: copyId, ids: messages.map(({ id }) => id) });
}
