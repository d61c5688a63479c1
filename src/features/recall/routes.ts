import type { Pair } from "../conclusions/pair.js";
import { setCard } from "../conclusions/edits.js";
import { getCard, getPeerContext, getRepresentation } from "./peer.js";
import { getSessionContext } from "./session-context.js";
import { getSummaries } from "../summaries/read.js";
import { OWN_CARDS, OWN_PEER, SESSION_AND_MEMBERS, SESSION_CONTEXT } from "../chat/access.js";
import { PEER, route, SESSION } from "../../http/route.js";
import { sessionRef } from "../chat/schemas.js";
import * as schemas from "./schemas.js";

function pairAt(params: { workspace_id: string; peer_id: string }, { target }: { target?: string }): Pair {
  return { workspaceId: params.workspace_id, observerId: params.peer_id, observedId: target ?? params.peer_id };
}

export const readingRoutes = [
  route({
    id: "getRepresentation",
    method: "post",
    path: `${PEER}/representation`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get what a peer knows of itself or of another, as text",
    body: schemas.representationRequest,
    reply: schemas.representationReply,
    async handle({ app, params, body }) {
      const sessions = body.session_id ? [body.session_id] : body.filters?.session_id;
      return { representation: await getRepresentation(app.db, pairAt(params, body), { ...body, sessions }) };
    },
  }),
  route({
    id: "getPeerCard",
    method: "get",
    path: `${PEER}/card`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get a peer card",
    query: schemas.targetQuery,
    reply: schemas.card,
    errors: { 404: "No such peer" },
    handle: async ({ app, params, query }) => ({ peer_card: await getCard(app.db, pairAt(params, query)) }),
  }),
  route({
    id: "setPeerCard",
    method: "put",
    path: `${PEER}/card`,
    access: OWN_CARDS,
    tag: "memory",
    summary: "Replace a peer card",
    description: "Missing peers are created.",
    query: schemas.targetQuery,
    body: schemas.cardUpdate,
    reply: schemas.card,
    async handle({ app, params, query, body }) {
      await setCard(app.db, pairAt(params, query), body.peer_card);
      return body;
    },
  }),
  route({
    id: "getPeerContext",
    method: "get",
    path: `${PEER}/context`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get a representation and a card together",
    query: schemas.peerContextQuery,
    reply: schemas.peerContext,
    errors: { 404: "No such peer" },
    handle: ({ app, params, query }) => getPeerContext(app.db, pairAt(params, query), query),
  }),
  route({
    id: "getSessionSummaries",
    method: "get",
    path: `${SESSION}/summaries`,
    access: SESSION_AND_MEMBERS,
    tag: "memory",
    summary: "Get a session's summaries",
    reply: schemas.summaries,
    handle: ({ app, params }) => getSummaries(app.db, sessionRef(params)),
  }),
  route({
    id: "getSessionContext",
    method: "get",
    path: `${SESSION}/context`,
    access: SESSION_CONTEXT,
    tag: "memory",
    summary: "Get a session's context within a token budget",
    description:
      "The budget goes to the card and the representation, then up to 40% of the rest to a summary, " +
      "then to the newest whole messages after that summary.",
    query: schemas.sessionContextQuery,
    reply: schemas.sessionContext,
    handle: ({ app, params, query }) => getSessionContext(app, sessionRef(params), query),
  }),
];
