import type { Transaction } from "../../db/database.js";
import { DELETE_ROWS, deleteSome } from "../../db/delete.js";
import { deleteRows, ofWorkspaceAlone, type ErasedMessages, type Erasure, type Table } from "../tables.js";
import { eraseMessages } from "../taking-back.js";
import { lockSessions } from "./erase.js";
import type { SessionRef } from "./resource.js";
import { deleteMessages } from "./secret-spans.js";

const LAST = "The erasure deletes the subject's own row last";
const OUTLIVES = "It outlives this";

export const tables: Record<string, Table> = {
  messages: {
    erase: { message: deleteErased, session: eraseOfSession, peer: eraseOfPeer, workspace: eraseOfWorkspace },
    export: ["message"],
  },
  deleted_messages: {
    erase: {
      message: noteDeleted,
      session: { goesWith: "sessions" },
      peer: "It holds only ids of messages",
      workspace: { goesWith: "sessions" },
    },
    export: ["deleted_message"],
  },
  members: {
    erase: {
      message: OUTLIVES,
      session: { goesWith: "sessions" },
      peer: { goesWith: "peers" },
      workspace: { goesWith: "sessions" },
    },
    export: ["member"],
  },
  idempotency_keys: {
    erase: {
      message: "It holds positions and a hash, and expires",
      session: { goesWith: "sessions" },
      peer: "It holds positions and a hash, and expires",
      workspace: { goesWith: "sessions" },
    },
    export: "A key belongs to requests to this server, and expires",
  },
  sessions: {
    erase: { message: OUTLIVES, session: LAST, peer: OUTLIVES, workspace: deleteRows("weir.sessions") },
    export: ["session"],
  },
  peers: {
    erase: { message: OUTLIVES, session: OUTLIVES, peer: LAST, workspace: deleteRows("weir.peers") },
    export: ["peer"],
  },
  workspaces: { erase: ofWorkspaceAlone(LAST), export: ["workspace"] },
};

async function deleteErased(tx: Transaction, erased: ErasedMessages): Promise<void> {
  if (erased.cause !== "session") return deleteMessages(tx, erased);
  await tx.query("delete from weir.messages where workspace_id = $1 and id = any($2)", [
    erased.workspaceId,
    erased.ids,
  ]);
}

async function noteDeleted(tx: Transaction, { workspaceId, sessionId, ids, cause }: ErasedMessages): Promise<void> {
  if (cause !== "message") return;
  await tx.query(
    "insert into weir.deleted_messages (workspace_id, session_id, id) select $1, $2, unnest($3::text[]) on conflict do nothing",
    [workspaceId, sessionId, ids],
  );
}

async function eraseOfWorkspace(tx: Transaction, erasure: Erasure): Promise<boolean> {
  erasure.messages = await deleteSome(tx, "weir.messages", "workspace_id = $1", [erasure.workspaceId]);
  return erasure.messages < DELETE_ROWS;
}

function eraseOfSession(tx: Transaction, erasure: Erasure): Promise<boolean> {
  return eraseSome(tx, erasure, { workspaceId: erasure.workspaceId, sessionId: erasure.id });
}

/** One of its sessions a step. Once the peer has left them all, no new work can name it. */
async function eraseOfPeer(tx: Transaction, erasure: Erasure): Promise<boolean> {
  const { workspaceId, id: peerId } = erasure;
  const [stay] = await tx.query<{ sessionId: string }>(
    `select session_id as "sessionId" from weir.members where workspace_id = $1 and peer_id = $2 limit 1`,
    [workspaceId, peerId],
  );
  if (!stay) return true;
  const session = [workspaceId, stay.sessionId];
  await lockSessions(tx, workspaceId, [stay.sessionId]);
  if (await eraseSome(tx, erasure, { workspaceId, ...stay }, peerId)) {
    await tx.query("delete from weir.members where workspace_id = $1 and session_id = $2 and peer_id = $3", [
      ...session,
      peerId,
    ]);
  }
  return false;
}

/** Erases the session's first messages, or those of one peer. True if none is left. */
async function eraseSome(tx: Transaction, erasure: Erasure, ref: SessionRef, peerId?: string): Promise<boolean> {
  const messages = await tx.query<{ id: string; position: number }>(
    `select id, position from weir.messages where workspace_id = $1 and session_id = $2 and ($3::text is null or peer_id = $3)
     order by position limit ${DELETE_ROWS}`,
    [ref.workspaceId, ref.sessionId, peerId],
  );
  const [first] = messages;
  if (!first) return true;
  const { context, operationId } = erasure;
  const which = { ids: messages.map(({ id }) => id), firstPosition: first.position };
  await eraseMessages(tx, { ...ref, ...which, context, operationId, cause: peerId === undefined ? "session" : "peer" });
  erasure.messages += messages.length;
  return messages.length < DELETE_ROWS;
}
