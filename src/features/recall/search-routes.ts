import { z } from "zod";
import { OWN_PEER, SESSION_AND_MEMBERS } from "../../http/auth/access.js";
import { PEER, route, SESSION, WORKSPACE } from "../../http/route.js";
import { message } from "../chat/schemas.js";
import { messageSearch } from "./schemas.js";
import { searchMessages } from "./search.js";

export const searchRoutes = (
  [
    ["searchWorkspace", WORKSPACE, undefined, "Search a workspace's messages"],
    ["searchPeer", PEER, OWN_PEER, "Search the messages that a peer wrote"],
    ["searchSession", SESSION, SESSION_AND_MEMBERS, "Search a session's messages"],
  ] as const
).map(([id, path, access, summary]) =>
  route({
    id,
    method: "post",
    path: `${path}/search`,
    access,
    tag: "messages",
    summary,
    description:
      "Full-text search, best first; it is not semantic. " +
      "The filter peer_perspective keeps the messages that were written while that peer was a member.",
    body: messageSearch,
    reply: z.array(message),
    handle: ({ app, params, body }) => searchMessages(app.db, params, body),
  }),
);
