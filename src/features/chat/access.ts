import { peerExists } from "./peers.js";
import type { Condition, Grants } from "../../http/auth/access.js";
import { isMember } from "../../http/auth/authorize.js";

export const OWN_SESSION: Grants = { session: true };
export const OWN_PEER: Grants = { peer: true };
export const SESSION_AND_MEMBERS: Grants = { session: true, member: true };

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

/** Writing a card creates its target. */
export const OWN_CARDS: Grants<{ target?: string }> = {
  peer: {
    only: "for a target that is its own peer or already exists",
    holds: (key, { app, query: { target = key.id } }) =>
      target === key.id || peerExists(app.db, key.workspaceId, target),
  },
};

interface ContextQuery {
  peer_target?: string;
  peer_perspective?: string;
  limit_to_session: boolean;
  sessions?: string[];
}

/** A representation and a card draw on every session, and belong to their observer. */
export const SESSION_CONTEXT: Grants<ContextQuery> = {
  session: {
    only: "with limit_to_session=true, if it sends peer_target",
    holds: (key, { query }) =>
      !query.peer_target || (query.sessions?.every((id) => id === key.id) ?? query.limit_to_session),
  },
  member: {
    only: "from its own perspective: peer_perspective, or else peer_target, must be its peer",
    holds: (key, { query }) => (query.peer_perspective ?? query.peer_target ?? key.id) === key.id,
  },
};

/** The filters are ANDed, so one that names the key is enough. */
export const OWN_WORK: Grants<{ session_id?: string; observer_id?: string; sender_id?: string }> = {
  session: { only: "with its own session_id", holds: (key, { query }) => query.session_id === key.id },
  peer: {
    only: "with its peer as observer_id or sender_id",
    holds: (key, { query }) => query.observer_id === key.id || query.sender_id === key.id,
  },
};
