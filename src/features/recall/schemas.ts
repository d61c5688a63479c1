import { z } from "zod";
import { id, list, optional, queryFlag, queryInt } from "../../http/schemas/fields.js";

import { scope } from "../../http/schemas/scopes.js";
import { count, countOr, distance, searchQuery } from "../../http/schemas/search.js";
import { message } from "../chat/schemas.js";
import { TARGET, targetQuery } from "../conclusions/schemas.js";
import { peer_card } from "../dreams/card-routes.js";
import { summary } from "../summaries/routes.js";
import { CUT_PARTS } from "./session-context.js";

const MAX_SESSIONS = 1000;
const TOP_K = "How many conclusions the search may choose; by default a third of max_conclusions";
const sessionIds = list(id, 0, MAX_SESSIONS);

export const sessionFilter = z
  .union([id, sessionIds, z.strictObject({ in: sessionIds })], `must be an id, or up to ${MAX_SESSIONS} of them`)
  .transform((given) => (typeof given === "string" ? [given] : "in" in given ? given.in : given));

export const representationRequest = z
  .object({
    target: optional(id).describe(TARGET),
    session_id: optional(id),
    filters: optional(z.strictObject({ session_id: sessionFilter.optional() })),
    search_query: optional(searchQuery),
    search_top_k: optional(count).describe(TOP_K),
    search_max_distance: optional(distance),
    include_most_frequent: optional(z.boolean()),
    max_conclusions: countOr(25),
    scope,
  })
  .refine(({ session_id, filters }) => !session_id || (filters?.session_id?.includes(session_id) ?? true), {
    path: ["filters", "session_id"],
    error: "must include session_id",
    when: ({ issues }) => issues.length === 0,
  })
  .meta({ id: "RepresentationOptions" })
  .prefault({});

const recallQuery = {
  search_query: searchQuery.optional(),
  search_top_k: queryInt(1, 100).optional().describe(TOP_K),
  search_max_distance: distance.optional(),
  max_conclusions: queryInt(1, 100).prefault(100),
  scope,
};

export const peerContextQuery = targetQuery.extend({ ...recallQuery, include_most_frequent: queryFlag.prefault(true) });

export const sessionContextQuery = z.object({
  tokens: queryInt(-1_000_000_000, 1_000_000_000)
    .optional()
    .describe("The budget. GET_CONTEXT_MAX_TOKENS (100,000) is its default and its maximum"),
  summary: queryFlag.prefault(true),
  peer_target: id.optional().describe("Adds this peer's representation and card"),
  peer_perspective: id.optional().describe("Their observer; by default peer_target itself"),
  limit_to_session: queryFlag.prefault(false),
  sessions: z
    .preprocess((given) => [given].flat(), sessionIds)
    .optional()
    .describe("Limits the representation to these sessions, which must include this one"),
  ...recallQuery,
  include_most_frequent: queryFlag.prefault(false),
});
const representation = z.string().describe("Markdown; empty if nothing is known");
export const representationReply = z.object({ representation }).meta({ id: "Representation" });
export const peerContext = z
  .object({ peer_id: z.string(), target_id: z.string(), representation, peer_card })
  .meta({ id: "PeerContext" });

export const sessionContext = z
  .object({
    id: z.string(),
    messages: z.array(message),
    summary,
    peer_representation: representation.nullable(),
    peer_card,
    truncated: z
      .array(z.enum(CUT_PARTS))
      .optional()
      .describe("The parts that were cut to fit the budget. Left out if there are none"),
  })
  .meta({ id: "SessionContext" });
