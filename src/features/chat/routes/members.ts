import { WeirError } from "../../../core/errors.js";
import { OWN_SESSION, SESSION_AND_MEMBERS } from "../../../http/auth/access.js";
import { route, SESSION } from "../../../http/route.js";
import { id, list } from "../../../http/schemas/fields.js";
import { pageQuery } from "../../../http/schemas/pages.js";
import { givenMember, MAX_PEERS_PER_REQUEST, member, peerMap } from "../configuration-schemas.js";
import { configureMember, lastStay, listMembers, removeMembers, replaceMembers } from "../members.js";
import { peerPage, session, sessionRef } from "../schemas.js";
import { saveSession } from "../sessions.js";

const errors = { 400: "Too many members would observe others", 404: "No such session" };

export const memberRoutes = [
  route({
    id: "listSessionPeers",
    method: "get",
    path: `${SESSION}/peers`,
    access: SESSION_AND_MEMBERS,
    tag: "sessions",
    summary: "List a session's members",
    query: pageQuery,
    reply: peerPage,
    handle: ({ app, params, query }) => listMembers(app.db, sessionRef(params), query),
  }),
  route({
    id: "addSessionPeers",
    method: "post",
    path: `${SESSION}/peers`,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Add members",
    description: "Current members keep their configuration. Missing peers and a missing session are created.",
    body: peerMap,
    reply: session,
    errors,
    handle: async ({ app, params, body }) => (await saveSession(app, sessionRef(params), { peers: body })).resource,
  }),
  route({
    id: "setSessionPeers",
    method: "put",
    path: `${SESSION}/peers`,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Replace the members and their configuration",
    body: peerMap,
    reply: session,
    errors,
    handle: ({ app, params, body }) => replaceMembers(app, sessionRef(params), body),
  }),
  route({
    id: "removeSessionPeers",
    method: "delete",
    path: `${SESSION}/peers`,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Remove members",
    body: list(id, 0, MAX_PEERS_PER_REQUEST),
    reply: session,
    errors: { 404: errors[404] },
    handle: ({ app, params, body }) => removeMembers(app, sessionRef(params), body),
  }),
  route({
    id: "getSessionPeerConfig",
    method: "get",
    path: `${SESSION}/peers/{peer_id}/config`,
    access: SESSION_AND_MEMBERS,
    tag: "sessions",
    summary: "Get a member's configuration",
    description: "A peer that has been removed still has one.",
    reply: member,
    errors: { 404: "The peer has never been a member" },
    async handle({ app, params }) {
      const found = await lastStay(app.db, sessionRef(params), params.peer_id);
      if (!found) throw new WeirError("not_found", `Peer ${params.peer_id} is not in session ${params.session_id}`);
      return { observe_me: found.observe_me, observe_others: found.observe_others };
    },
  }),
  route({
    id: "setSessionPeerConfig",
    method: "put",
    path: `${SESSION}/peers/{peer_id}/config`,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Change a member's configuration",
    description:
      "Null leaves a value as it is. A peer that has never been a member joins; one that was removed stays out.",
    body: givenMember,
    errors: { ...errors, 404: "No such session or peer" },
    handle: ({ app, params, body }) => configureMember(app, sessionRef(params), params.peer_id, body),
  }),
];
