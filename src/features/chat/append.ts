import { nanoid } from "nanoid";
import { stringifyJson, type JsonObject } from "../../core/json.js";
import type { Settings } from "../../core/settings/schema.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { prepared } from "../../db/session.js";
import { appendEvents, type NewEvent } from "../../events/log.js";
import type { NewItem } from "../../queue/enqueue.js";
import { workOfTexts } from "../texts.js";
import { readAudience, type Audience } from "./audience.js";
import type { MessageConfiguration } from "./configuration.js";
import type { SentAt } from "./local-time.js";
import { join } from "./members.js";
import type { Message } from "./messages.js";
import type { SessionRef } from "./resource.js";
import type { SecretSpans } from "./secret-spans.js";
import type { MessageWork } from "./work.js";

export interface NewMessage extends SentAt {
  content: string;
  peer_id: string;
  metadata?: JsonObject;
  configuration?: MessageConfiguration;
}

/** Only a message from an export has `accepted_at` or `secret_spans`. */
export type Draft = NewMessage & { id: string; token_count: number; accepted_at?: string; secret_spans?: SecretSpans };

/** Messages for the end of a session. */
export interface Addition {
  ref: SessionRef;
  drafts: Draft[];
}

export async function draftOf(message: NewMessage): Promise<Draft> {
  return { ...message, id: nanoid(), token_count: await countTokens(message.content) };
}

export function sendersOf(drafts: Draft[]): string[] {
  return [...new Set(drafts.map((draft) => draft.peer_id))];
}

/** The senders who are not members yet. */
export function strangersIn({ drafts }: Addition, { members }: Audience): string[] {
  return sendersOf(drafts).filter((sender) => !members.some(({ id }) => id === sender));
}

export function joinSenders(tx: Transaction, settings: Settings, ref: SessionRef, peerIds: string[]): Promise<void> {
  return join(tx, ref, Object.fromEntries(peerIds.map((id) => [id, {}])), { settings, existing: "keep" });
}

/** The queue items that the messages cause. `audience` was read under the session's lock, before they were stored. */
export function workOf(context: Context, { ref, drafts }: Addition, audience: Audience): MessageWork[] {
  const { settings, features } = context;
  const { workspaceId: workspace_id, sessionId: session_id } = ref;
  const deriving = drafts.flatMap(({ id, peer_id, token_count, configuration }, index) => {
    const position = audience.lastPosition + index + 1;
    const message = { workspace_id, session_id, id, position, peer_id, token_count, configuration };
    return features.flatMap((feature) => feature.messageWork?.(settings, message, audience) ?? []);
  });
  return [...deriving, ...indexingOf(context, ref, drafts)];
}

export function indexingOf(context: Context, source: SessionRef, messages: Pick<Draft, "id" | "content">[]): NewItem[] {
  return workOfTexts(
    context,
    messages.map(({ id, content }) => ({ id, content, source })),
  );
}

/** Stores the messages and their events. The caller holds the session's lock, and enqueues the work returned. */
export async function appendMessages(tx: Transaction, context: Context, addition: Addition): Promise<NewItem[]> {
  const audience = await readAudience(tx, addition.ref, sendersOf(addition.drafts));
  const strangers = strangersIn(addition, audience);
  if (strangers.length > 0) {
    await joinSenders(tx, context.settings, addition.ref, strangers);
    return appendMessages(tx, context, addition);
  }
  await insertMessages(tx, [addition]);
  return workOf(context, addition, audience);
}

// The sessions are updated by ctid, which their locks keep still: a join could be planned as a scan of them all.
// An offset is dropped where it could take the local time out of the years 1 to 9999.
const INSERT = prepared(`
  with given as materialized (
    select g.addition -> 2 as drafts, s.*
    from jsonb_array_elements($1) as g(addition)
    cross join lateral (
      select ctid as tid, workspace_id, id, last_position from weir.sessions
      where workspace_id = g.addition ->> 0 and id = g.addition ->> 1 offset 0) s
  ), moved as (
    update weir.sessions s
    set last_position = last_position + (select jsonb_array_length(drafts) from given where tid = s.ctid)
    where ctid = any(array(select tid from given))
  ), stored as (
    insert into weir.messages
      (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, configuration, created_at,
       utc_offset, accepted_at, secret_spans)
    select g.workspace_id, g.id, g.last_position + d.ordinality, d.id, d.peer_id, d.content, d.token_count,
           coalesce(d.metadata, '{}'), d.configuration, coalesce(d.created_at, statement_timestamp()),
           case when d.created_at between '0001-01-02Z' and '9999-12-31Z' then d.utc_offset end,
           least(d.accepted_at, statement_timestamp()), d.secret_spans
    from given g, rows from (jsonb_to_recordset(g.drafts) as (id text, peer_id text, content text, token_count int,
                             metadata jsonb, configuration jsonb, created_at timestamptz,
                             utc_offset smallint, accepted_at timestamptz, secret_spans jsonb)) with ordinality d
    returning id, created_at
  )
  select created_at, json_agg(id) as ids from stored group by created_at`);

/** Stores messages and their events. The additions are to different sessions, whose locks the caller holds. */
export async function insertMessages(tx: Transaction, additions: Addition[]): Promise<Message[][]> {
  const [rows] = await Promise.all([
    tx.query<{ created_at: string; ids: string[] }>(INSERT, [
      stringifyJson(additions.map(({ ref, drafts }) => [ref.workspaceId, ref.sessionId, drafts])),
    ]),
    appendEvents(tx, additions.flatMap(eventsOf)),
  ]);
  const times = new Map(rows.flatMap(({ created_at, ids }) => ids.map((id) => [id, created_at])));
  return additions.map(({ ref, drafts }) =>
    drafts.map(({ id, content, peer_id, metadata = {}, token_count }) => {
      const created_at = times.get(id);
      if (created_at === undefined) throw new Error("Cannot add messages to a session that does not exist");
      const { sessionId: session_id, workspaceId: workspace_id } = ref;
      return { id, content, peer_id, session_id, workspace_id, metadata, created_at, token_count };
    }),
  );
}

function eventsOf({ ref, drafts }: Addition): NewEvent[] {
  const about = { ...ref, peerIds: sendersOf(drafts), data: { message_ids: drafts.map(({ id }) => id) } };
  // Search reads the messages' own table, so they are searchable from this commit on.
  return [
    { type: "captured", ...about },
    { type: "indexed", ...about },
  ];
}
