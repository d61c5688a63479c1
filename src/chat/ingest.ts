import { nanoid } from "nanoid";
import { FieldError } from "../core/errors.js";
import { stringifyJson, type JsonObject } from "../core/json.js";
import type { Settings } from "../core/settings/schema.js";
import { isLongerThan } from "../core/text.js";
import { Turnstile } from "../core/turnstile.js";
import { only, type Transaction } from "../db/database.js";
import { INDEXES_ONLY, prepared } from "../db/session.js";
import { appendEvents } from "../events/log.js";
import { enqueue, type NewItem } from "../queue/enqueue.js";
import { readAudience, type Audience } from "./audience.js";
import { checkInstructions, type MessageConfiguration } from "./configuration.js";
import { fingerprintOf, recall, remember } from "./idempotency.js";
import { join } from "./members.js";
import { messagesAt, withoutPosition, type Message, type PlacedMessage } from "./messages.js";
import type { Context, SessionRef } from "./resource.js";
import { lockOrCreateSession, tryLockSession } from "./session-row.js";
import { countTokens } from "./tokens.js";
import { REPRESENTATION, workFor } from "./work.js";

export interface NewMessage {
  content: string;
  peer_id: string;
  metadata?: JsonObject;
  configuration?: MessageConfiguration;
  created_at?: string;
}

export type Draft = NewMessage & { id: string; token_count: number };

// Posts to one session take turns in any case. They do so here, so that a stuck one holds a single connection.
const sessions = new Turnstile(15_000);

export interface PostOptions {
  idempotencyKey?: string;
  /** Lets the messages through the gate. */
  flush?: boolean;
}

export interface Posted {
  messages: Message[];
  /** Their representation items. Known only with one of the options. */
  operationIds: number[];
}

/** Stores the messages, their queue items and their events in one transaction: all of them, or none. */
export async function postMessages(
  { db, settings }: Context,
  ref: SessionRef,
  messages: NewMessage[],
  { idempotencyKey, flush = false }: PostOptions = {},
): Promise<Posted> {
  // The slow part comes first, while no connection is held.
  const drafts = await prepare(settings, messages);
  const idempotency =
    idempotencyKey === undefined ? undefined : { key: idempotencyKey, fingerprint: await fingerprintOf(messages) };

  const store = async (tx: Transaction): Promise<Posted> => {
    // Sent together and run in order, so the reads see what the lock's last holder left.
    const [session, audience, earlier] = await Promise.all([
      tryLockSession(tx, ref),
      readAudience(tx, ref, sendersOf(drafts)),
      idempotency && recall(tx, ref, idempotency),
    ]);
    if (!session) {
      await lockOrCreateSession(tx, ref);
      return store(tx);
    }
    if (earlier) {
      const found = await messagesAt(tx, ref, earlier.positions);
      return { messages: found.map(withoutPosition), operationIds: earlier.operationIds };
    }

    const { placed, work } = await appendMessages(tx, settings, ref, drafts, audience);
    const positions = placed.map(({ position }) => position);
    const derivations = work.filter(({ taskType }) => taskType === REPRESENTATION);
    const operationIds = idempotency || flush ? await newOperationIds(tx, derivations.length) : [];
    for (const [index, id] of operationIds.entries()) Object.assign(derivations[index] ?? {}, { id, flush });
    if (idempotency) await remember(tx, ref, idempotency, { positions, operationIds });
    // Last, so that the units are locked for as short a time as can be.
    await enqueue(tx, work);
    return { messages: placed.map(withoutPosition), operationIds };
  };
  return sessions.pass(`${ref.workspaceId} ${ref.sessionId}`, () =>
    db.transaction(store, { settings: INDEXES_ONLY, readsFirst: true }),
  );
}

async function newOperationIds(tx: Transaction, count: number): Promise<number[]> {
  const rows = await tx.query<{ id: number }>(
    "select nextval('weir.operation_id_seq') as id from generate_series(1, $1::int)",
    [count],
  );
  return rows.map(({ id }) => id);
}

/** Stores the messages and their events. The caller holds the session's lock, and enqueues the work. */
export async function appendMessages(
  tx: Transaction,
  settings: Settings,
  ref: SessionRef,
  drafts: Draft[],
  known?: Audience,
): Promise<{ placed: PlacedMessage[]; work: NewItem[] }> {
  const senders = sendersOf(drafts);
  const audience = await admitSenders(tx, settings, ref, senders, known ?? (await readAudience(tx, ref, senders)));
  const placed = await insertMessages(tx, ref, drafts);
  const work = placed.flatMap((message, index) =>
    workFor(settings, { ...message, configuration: drafts[index]?.configuration }, audience),
  );
  return { placed, work };
}

function sendersOf(drafts: Draft[]): string[] {
  return [...new Set(drafts.map((draft) => draft.peer_id))];
}

export async function draftOf(message: NewMessage): Promise<Draft> {
  return { ...message, id: nanoid(), token_count: await countTokens(message.content) };
}

async function prepare(settings: Settings, messages: NewMessage[]): Promise<Draft[]> {
  const max = settings.MAX_MESSAGE_SIZE;
  for (const [index, { content, configuration }] of messages.entries()) {
    if (isLongerThan(content, max)) {
      throw FieldError.inBody(["messages", index, "content"], "string_too_long", `must have at most ${max} characters`);
    }
    await checkInstructions(settings, configuration, ["messages", index]);
  }
  const drafts: Draft[] = [];
  for (const message of messages) drafts.push(await draftOf(message));
  return drafts;
}

/** Makes the senders members, if they are not yet. */
async function admitSenders(
  tx: Transaction,
  settings: Settings,
  ref: SessionRef,
  senders: string[],
  audience: Audience,
): Promise<Audience> {
  const strangers = senders.filter((sender) => !audience.members.some(({ id }) => id === sender));
  if (strangers.length === 0) return audience;
  await join(tx, ref, Object.fromEntries(strangers.map((id) => [id, {}])), { settings, existing: "keep" });
  return readAudience(tx, ref, senders);
}

export async function insertMessages(tx: Transaction, ref: SessionRef, drafts: Draft[]): Promise<PlacedMessage[]> {
  const inserted = tx.query<{ position: number; created_at: string }>(
    prepared(`with session as (
       update weir.sessions set last_position = last_position + $3 where workspace_id = $1 and id = $2
       returning last_position - $3 as before
     ), stored as (
       insert into weir.messages
         (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, configuration, created_at)
       select $1, $2, session.before + d.ordinality, d.id, d.peer_id, d.content, d.token_count,
              coalesce(d.metadata, '{}'), d.configuration, coalesce(d.created_at, statement_timestamp())
       from session, rows from (jsonb_to_recordset($4) as (id text, peer_id text, content text, token_count int,
                                metadata jsonb, configuration jsonb, created_at timestamptz)) with ordinality d
       returning position, created_at
     )
     select * from stored order by position`),
    [ref.workspaceId, ref.sessionId, drafts.length, stringifyJson(drafts)],
  );
  const about = { ...ref, peerIds: sendersOf(drafts), data: { message_ids: drafts.map(({ id }) => id) } };
  // Search reads the messages' own table, so they are searchable from this commit on.
  const logged = appendEvents(tx, [
    { type: "captured", ...about },
    { type: "indexed", ...about },
  ]);
  const [rows] = await Promise.all([inserted, logged]);
  return drafts.map(({ id, content, peer_id, metadata = {}, token_count }, index) => ({
    id,
    content,
    peer_id,
    session_id: ref.sessionId,
    workspace_id: ref.workspaceId,
    metadata,
    ...only(rows.slice(index, index + 1)),
    token_count,
  }));
}
