import { z } from "zod";
import { OWN_PEER, SESSION_AND_MEMBERS } from "../../http/auth/access.js";
import { PEER, route, SESSION, WORKSPACE, type Request } from "../../http/route.js";
import { whyNoEmbedder } from "../../models/embedding/index.js";
import { message } from "../chat/schemas.js";
import { conclusion, pairAt } from "../conclusions/schemas.js";
import { recall } from "./recall.js";
import { conclusionQuery, messageSearch, recallReply, recallRequest, searchStatus } from "./search-schemas.js";
import { queryConclusions } from "./search/conclusions.js";
import { searchMessages } from "./search/messages.js";
import type { Found } from "./search/search.js";

const SAYS_MODE = "The header Weir-Search-Mode is `hybrid` if meaning played a part, and otherwise `words`.";

function sayingMode<Item>(response: Request["response"], { items, mode }: Found<Item>): Item[] {
  response.set("Weir-Search-Mode", mode);
  return items;
}

const messageRoutes = (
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
      "By words and meaning, best first. A query about nothing that is stored gives no result. " +
      `The filter peer_perspective keeps the messages that were written while that peer was a member. ${SAYS_MODE}`,
    body: messageSearch,
    reply: z.array(message),
    handle: async ({ app, params, body, response }) => sayingMode(response, await searchMessages(app, params, body)),
  }),
);

export const searchRoutes = [
  ...messageRoutes,
  route({
    id: "getSearchStatus",
    method: "get",
    path: `${WORKSPACE}/search/status`,
    tag: "memory",
    summary: "Tell whether search is by meaning, and if not, why",
    description: "Queue status with task_type=weir.embed counts the texts that wait for their vectors.",
    reply: searchStatus,
    handle({ app: { embedder, settings } }) {
      const trouble = embedder?.trouble();
      const reason =
        (trouble?.state === "out" ? `Search is by words alone for now. ${trouble.error}` : whyNoEmbedder(settings)) ??
        null;
      return {
        mode: reason === null ? ("hybrid" as const) : ("words" as const),
        model: embedder?.name ?? null,
        reason,
      };
    },
  }),
  route({
    id: "queryConclusions",
    method: "post",
    path: `${WORKSPACE}/conclusions/query`,
    tag: "conclusions",
    summary: "Search conclusions",
    description:
      "By words and meaning, best first. With embeddings and without `distance`, the reply has `top_k` conclusions " +
      `whatever the query. The filters must name observer_id and observed_id. ${SAYS_MODE}`,
    body: conclusionQuery,
    reply: z.array(conclusion),
    handle: async ({ app, params, body, response }) =>
      sayingMode(response, await queryConclusions(app, params.workspace_id, body)),
  }),
  route({
    id: "recall",
    method: "post",
    path: `${PEER}/recall`,
    access: OWN_PEER,
    tag: "memory",
    summary: "Get what a peer remembers about a question, for a prompt",
    description:
      "The best conclusions, messages and wiki pages within a token budget. Secrets are masked, what was taken back is left " +
      "out, and what has been outdated comes after the conclusion that outdates it.",
    body: recallRequest,
    reply: recallReply,
    handle: ({ app, params, body }) => recall(app, pairAt(params, body), body),
  }),
];
