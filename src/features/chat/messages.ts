import { FieldError, WeirError } from "../../core/errors.js";
import { stringifyJson, type JsonObject } from "../../core/json.js";
import { rowsWithIds } from "../../db/by-id.js";
import type { Sql } from "../../db/database.js";
import type { Fields } from "../../db/filters.js";
import { readPage, type Page, type PageRequest } from "../../db/page.js";
import type { SessionRef } from "./resource.js";
import { sessionIsActive } from "./session-row.js";

export interface Message {
  id: string;
  content: string;
  peer_id: string;
  session_id: string;
  workspace_id: string;
  metadata: JsonObject;
  created_at: string;
  token_count: number;
}

export const MESSAGE_COLUMNS =
  "m.id, m.content, m.peer_id, m.session_id, m.workspace_id, m.metadata, m.created_at, m.token_count";

export const messagesWithIds = (ids: string): string => rowsWithIds("weir.messages", ids);

export const MESSAGE_FIELDS: Fields = {
  id: { type: "text", column: "m.id" },
  workspace_id: { type: "text", column: "m.workspace_id" },
  session_id: { type: "text", column: "m.session_id" },
  peer_id: { type: "text", column: "m.peer_id" },
  content: { type: "text", column: "m.content" },
  token_count: { type: "number", column: "m.token_count" },
  created_at: { type: "time", column: "m.created_at" },
  metadata: { type: "metadata", column: "m.metadata" },
};

/** In the order accepted, whatever their `created_at` says. */
export function listMessages(sql: Sql, ref: SessionRef, request: PageRequest): Promise<Page<Message>> {
  return readPage(
    sql,
    { columns: MESSAGE_COLUMNS, from: "weir.messages m", fields: MESSAGE_FIELDS, order: "m.position" },
    (params) => {
      const [workspace, session] = [params.add(ref.workspaceId), params.add(ref.sessionId)];
      return `m.workspace_id = ${workspace} and m.session_id = ${session} and ${sessionIsActive(workspace, session)}`;
    },
    request,
  );
}

export async function getMessage(sql: Sql, ref: SessionRef, id: string): Promise<Message> {
  const [message] = await sql.query<Message>(
    `select ${MESSAGE_COLUMNS} from weir.messages m
     where workspace_id = $1 and session_id = $2 and id = $3 and ${sessionIsActive()}`,
    [ref.workspaceId, ref.sessionId, id],
  );
  if (!message) throw messageNotFound(ref, id);
  return message;
}

type Fixed = Partial<Pick<Message, "content" | "peer_id" | "created_at">>;

/** Memory rests on these fields, so a client may only send them back as they are. */
function refuseChanges(stored: Message, { content, peer_id, created_at }: Fixed): void {
  const changed = {
    content: content !== undefined && content !== stored.content,
    peer_id: peer_id !== undefined && peer_id !== stored.peer_id,
    // To the millisecond, which is all that some clients keep.
    created_at: created_at !== undefined && Date.parse(created_at) !== Date.parse(stored.created_at),
  };
  const [field] = Object.entries(changed).find(([, differs]) => differs) ?? [];
  if (field)
    throw FieldError.inBody([field], "frozen_field", "cannot be changed: delete the message and post it again");
}

export async function updateMessage(
  sql: Sql,
  ref: SessionRef,
  id: string,
  { metadata, ...fixed }: Fixed & { metadata?: JsonObject },
): Promise<Message> {
  if (Object.keys(fixed).length > 0) refuseChanges(await getMessage(sql, ref, id), fixed);
  const [message] = await sql.query<Message>(
    `update weir.messages m set metadata = coalesce($4, metadata)
     where workspace_id = $1 and session_id = $2 and id = $3 and ${sessionIsActive()}
     returning ${MESSAGE_COLUMNS}`,
    [ref.workspaceId, ref.sessionId, id, metadata ? stringifyJson(metadata) : null],
  );
  if (!message) throw messageNotFound(ref, id);
  return message;
}

export function messageNotFound({ sessionId }: SessionRef, id: string): WeirError {
  return new WeirError("not_found", `Message ${id} does not exist in session ${sessionId}`);
}

export type PlacedMessage = Message & { position: number };

/** The session's messages at these positions, in order. */
export function messagesAt(sql: Sql, ref: SessionRef, positions: number[]): Promise<PlacedMessage[]> {
  return sql.query(
    `select ${MESSAGE_COLUMNS}, m.position from weir.messages m
     where workspace_id = $1 and session_id = $2 and position = any($3) order by position`,
    [ref.workspaceId, ref.sessionId, positions],
  );
}

export function withoutPosition({ position: _position, ...message }: PlacedMessage): Message {
  return message;
}

export async function sessionOfMessage(sql: Sql, workspaceId: string, id: string): Promise<string | undefined> {
  const [message] = await sql.query<{ session_id: string }>(
    "select session_id from weir.messages where workspace_id = $1 and id = $2",
    [workspaceId, id],
  );
  return message?.session_id;
}

/** Setting the content computes its lexemes again. */
export async function refreshMessageWords(sql: Sql, workspaceId: string, ids: string[]): Promise<void> {
  await sql.query(
    "update weir.messages set content = content where workspace_id = $1 and id = any($2) and lexemes <> weir.lexemes(content)",
    [workspaceId, ids],
  );
}
