import type { Transaction } from "../../db/database.js";
import { DELETE_ROWS, deleteSome } from "../../db/delete.js";
import { deleteRows, ofWorkspaceAlone, type ErasedMessages, type Erasure, type Table } from "../tables.js";
import type { SessionRef } from "./resource.js";

const LAST = "The erasure deletes the subject's own row last";
const OUTLIVES = "It outlives this";

export const tables: Record<string, Table> = {
  messages: {
    erase: { message: deleteMessages, session: eraseOfSession, peer: eraseOfPeer, workspace: eraseOfWorkspace },
    export: ["message"],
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

async function deleteMessages(tx: Transaction, { workspaceId, ids }: ErasedMessages): Promise<void> {
  await tx.query("delete from weir.messages where workspace_id = $1 and id = any($2)", [workspaceId, ids]);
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
  await tx.query("select from weir.sessions where workspace_id = $1 and id = $2 for no key update", session);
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
  const messages = await tx.query<{ id: string }>(
    `select id from weir.messages where workspace_id = $1 and session_id = $2 and ($3::text is null or peer_id = $3)
     order by position limit ${DELETE_ROWS}`,
    [ref.workspaceId, ref.sessionId, peerId],
  );
  if (messages.length > 0)
    await erasure.eraseMessages(
      ref,
      messages.map(({ id }) => id),
    );
  return messages.length < DELETE_ROWS;
}
