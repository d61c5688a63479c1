import { z } from "zod";
import { OWN_PEER } from "../../../http/auth/access.js";
import { PEER, route, WORKSPACE } from "../../../http/route.js";
import { givenMetadata, id, optional, withAliases } from "../../../http/schemas/fields.js";
import { PEER_CREATION } from "../access.js";
import { peerConfiguration } from "../configuration-schemas.js";
import { savePeer } from "../peers.js";
import { GOT_OR_CREATED, peer } from "../schemas.js";

const changes = { metadata: optional(givenMetadata), configuration: optional(peerConfiguration) };

export const peerRoutes = [
  route({
    id: "getOrCreatePeer",
    method: "post",
    path: `${WORKSPACE}/peers`,
    access: PEER_CREATION,
    tag: "peers",
    summary: "Get or create a peer",
    description: "Each field that is given replaces the stored one.",
    body: withAliases({ name: "id" }, z.object({ id, ...changes })).meta({ id: "PeerCreate" }),
    reply: peer,
    statuses: GOT_OR_CREATED,
    async handle({ app, params, body, response }) {
      const { resource, created } = await savePeer(app.db, params.workspace_id, body.id, body);
      if (created) response.status = 201;
      return resource;
    },
  }),
  route({
    id: "updatePeer",
    method: "put",
    path: PEER,
    access: OWN_PEER,
    tag: "peers",
    summary: "Update a peer",
    description: "Each field that is given replaces the stored one. A missing peer is created.",
    body: z.object(changes).meta({ id: "PeerUpdate" }),
    reply: peer,
    handle: async ({ app, params, body }) =>
      (await savePeer(app.db, params.workspace_id, params.peer_id, body)).resource,
  }),
];
