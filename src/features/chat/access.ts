import type { Context } from "../../db/context.js";
import type { Condition, Grants } from "../../http/auth/access.js";
import type { ScopedKey } from "../../http/auth/keys.js";
import { id } from "../../http/schemas/fields.js";
import { lastStay } from "./members.js";

interface Creation {
  id: string;
  metadata?: object;
  configuration?: object;
  peers?: object;
}

/** An empty object counts as a change, because it replaces what is stored. */
function onlyGets({ metadata, configuration, peers }: Creation): boolean {
  return (metadata ?? configuration ?? peers) === undefined;
}

// SDKs get or create the workspace before their first call, whatever their key.
const ownWorkspaceAsItIs: Condition<unknown, Creation> = {
  only: "for its own workspace, and without metadata or configuration",
  holds: (key, { body }) =>
    body.id === key.workspaceId && Object.keys({ ...body.metadata, ...body.configuration }).length === 0,
};

export const WORKSPACE_CREATION: Grants<unknown, Creation> = {
  workspace: { only: "for its own workspace", holds: (key, { body }) => body.id === key.id },
  session: ownWorkspaceAsItIs,
  peer: ownWorkspaceAsItIs,
};

// SDKs also get a peer or a session before they use it. These two show a key nothing that it cannot list.
export const PEER_CREATION: Grants<unknown, Creation> = {
  peer: { only: "for its own peer", holds: (key, { body }) => body.id === key.id },
  session: {
    only: "to get a member of its session, by id alone",
    holds: (key, { app, body }) => onlyGets(body) && isMember(app, key, key.id, body.id),
  },
};

export const SESSION_CREATION: Grants<unknown, Creation> = {
  session: { only: "for its own session", holds: (key, { body }) => body.id === key.id },
  peer: {
    only: "to get a session that its peer is a member of, by id alone",
    holds: (key, { app, body }) => onlyGets(body) && isMember(app, key, body.id, key.id),
  },
};

/** Whether the peer is now a member of each of the sessions. */
export async function isMemberOfAll({ db }: Context, key: ScopedKey, sessionIds: string[]): Promise<boolean> {
  const stays = await db.query(
    "select from weir.members where workspace_id = $1 and peer_id = $2 and session_id = any($3) and left_after is null",
    [key.workspaceId, key.id, sessionIds],
  );
  return stays.length === new Set(sessionIds).size;
}

export async function isMember(
  { db }: Context,
  { workspaceId }: ScopedKey,
  sessionId: string | undefined,
  peerId: string,
): Promise<boolean> {
  // The path has not been validated yet.
  const session = id.safeParse(sessionId);
  return session.success && (await lastStay(db, { workspaceId, sessionId: session.data }, peerId))?.left_after === null;
}
