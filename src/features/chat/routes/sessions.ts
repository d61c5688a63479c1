import { z } from "zod";
import { OWN_SESSION } from "../../../http/auth/access.js";
import { route, SESSION, WORKSPACE } from "../../../http/route.js";
import { givenMetadata, id, optional, withAliases } from "../../../http/schemas/fields.js";
import { scopes } from "../../../http/schemas/scopes.js";
import { SESSION_CREATION } from "../access.js";
import { cloneSession } from "../clone.js";
import { givenConfiguration, peerMap } from "../configuration-schemas.js";
import { GOT_OR_CREATED, session, sessionRef } from "../schemas.js";
import { saveSession } from "../sessions.js";

const changes = { metadata: optional(givenMetadata), configuration: optional(givenConfiguration) };

export const sessionRoutes = [
  route({
    id: "getOrCreateSession",
    method: "post",
    path: `${WORKSPACE}/sessions`,
    access: SESSION_CREATION,
    tag: "sessions",
    summary: "Get or create a session",
    description: "An existing session is updated as by PUT, and gains the peers.",
    body: withAliases(
      { name: "id", peer_names: "peers" },
      z.object({ id, ...changes, peers: optional(peerMap), scopes }),
    ).meta({
      id: "SessionCreate",
    }),
    reply: session,
    statuses: GOT_OR_CREATED,
    errors: { 400: "Too many members would observe others", 404: "The session is being deleted" },
    async handle({ app, params, body, response }) {
      const { resource, created } = await saveSession(app, sessionRef({ ...params, session_id: body.id }), body);
      if (created) response.status = 201;
      return resource;
    },
  }),
  route({
    id: "updateSession",
    method: "put",
    path: SESSION,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Update a session",
    description: "Metadata is replaced, and configuration merged by top-level key. A missing session is created.",
    body: z.object(changes).meta({ id: "SessionUpdate" }),
    reply: session,
    errors: { 404: "The session is being deleted" },
    handle: async ({ app, params, body }) => (await saveSession(app, sessionRef(params), body)).resource,
  }),
  route({
    id: "cloneSession",
    method: "post",
    path: `${SESSION}/clone`,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Copy a session under a new id",
    description: "The copy has the metadata, configuration, members and messages. Nothing is derived from it again.",
    query: z.object({ message_id: id.optional().describe("The last message to copy; by default the newest") }),
    reply: session,
    statuses: { 201: "The copy" },
    ingests: true,
    errors: { 404: "No such session or message" },
    handle: ({ app, params, query }) => cloneSession(app, sessionRef(params), query.message_id),
  }),
];
