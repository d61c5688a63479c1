import { OWN_PEER, type Grants } from "../../http/auth/access.js";
import { PEER, route, SESSION } from "../../http/route.js";
import { sessionRef } from "../chat/schemas.js";
import { pairAt } from "../conclusions/schemas.js";
import { getPeerContext, getRepresentation } from "./peer.js";
import {
  peerContext,
  peerContextQuery,
  representationReply,
  representationRequest,
  sessionContext,
  sessionContextQuery,
} from "./schemas.js";
import { getSessionContext } from "./session-context.js";

interface ContextQuery {
  peer_target?: string;
  peer_perspective?: string;
  limit_to_session: boolean;
  sessions?: string[];
}

/** A representation and a card draw on every session, and belong to their observer. */
const SESSION_CONTEXT: Grants<ContextQuery> = {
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

export const recallRoutes = [
  route({
    id: "getRepresentation",
    method: "post",
    path: `${PEER}/representation`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get what a peer knows of itself or of another, as text",
    body: representationRequest,
    reply: representationReply,
    async handle({ app, params, body }) {
      const sessions = body.session_id ? [body.session_id] : body.filters?.session_id;
      return { representation: await getRepresentation(app, pairAt(params, body), { ...body, sessions }) };
    },
  }),
  route({
    id: "getPeerContext",
    method: "get",
    path: `${PEER}/context`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get a representation and a card together",
    query: peerContextQuery,
    reply: peerContext,
    errors: { 404: "No such peer" },
    handle: ({ app, params, query }) => getPeerContext(app, pairAt(params, query), query),
  }),
  route({
    id: "getSessionContext",
    method: "get",
    path: `${SESSION}/context`,
    access: SESSION_CONTEXT,
    tag: "memory",
    summary: "Get a session's context within a token budget",
    description:
      "It ends with the newest messages, whether or not the summary covers them. Card, representation, summary and " +
      "messages share a tight budget as 1:2:2:3, and what one does not need goes to the others. Of a summary that " +
      "is too large for its share, and of a last message that is larger than the budget, the end is kept.",
    query: sessionContextQuery,
    reply: sessionContext,
    handle: ({ app, params, query }) => getSessionContext(app, sessionRef(params), query),
  }),
];
