import { z } from "zod";
import { OWN_PEER, type Grants } from "../../http/auth/access.js";
import { PEER, route } from "../../http/route.js";
import { list, text } from "../../http/schemas/fields.js";
import { peerExists } from "../chat/peers.js";
import { pairAt, targetQuery } from "../conclusions/schemas.js";
import { getCard, setCard } from "./card.js";

/** Writing a card creates its target. */
const OWN_CARDS: Grants<{ target?: string }> = {
  peer: {
    only: "for a target that is its own peer or already exists",
    holds: (key, { app, query: { target = key.id } }) =>
      target === key.id || peerExists(app.db, key.workspaceId, target),
  },
};

const MAX_CARD_LINES = 1000;

const cardUpdate = z.object({ peer_card: list(text, 0, MAX_CARD_LINES) }).meta({ id: "PeerCardUpdate" });

export const peer_card = z.array(z.string()).nullable();

const card = z.object({ peer_card }).meta({ id: "PeerCard" });

export const cardRoutes = [
  route({
    id: "getPeerCard",
    method: "get",
    path: `${PEER}/card`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get a peer card",
    query: targetQuery,
    reply: card,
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
    query: targetQuery,
    body: cardUpdate,
    reply: card,
    async handle({ app, params, query, body }) {
      await setCard(app.db, pairAt(params, query), body.peer_card);
      return body;
    },
  }),
];
