import { z } from "zod";
import { id, optional, time } from "../../http/schemas/fields.js";
import { filters } from "../../http/schemas/pages.js";
import { scope } from "../../http/schemas/scopes.js";
import { countOr, distance, score, searchQuery } from "../../http/schemas/search.js";

import { LEVELS } from "../conclusions/read.js";
import { KINDS } from "../indexing/corpus.js";
import { MODES } from "./search/search.js";

const TOKENS = "must be a whole number from 1 to 100000";

const searchMode = z.enum(MODES).meta({ id: "SearchMode" });
const mode = optional(searchMode).describe("With `words`, each result holds a word of the query");

export const messageSearch = z
  .object({ query: searchQuery, filters, limit: countOr(10), mode, scope })
  .meta({ id: "MessageSearch" });

export const conclusionQuery = z
  .object({ query: searchQuery, filters, top_k: countOr(10), distance: optional(distance), mode, scope })
  .meta({ id: "ConclusionQuery" });

export const searchStatus = z
  .object({
    mode: searchMode.describe("`words` while meaning can play no part"),
    model: z.string().nullable().describe("The embedding model"),
    reason: z.string().nullable().describe("Why search is by words alone, and what to do"),
  })
  .meta({ id: "SearchStatus" });

export const recallRequest = z
  .object({
    query: searchQuery,
    target: optional(id).describe("Keeps to conclusions about this peer, and messages that it wrote"),
    session_id: optional(id),
    tokens: optional(z.int(TOKENS).min(1, TOKENS).max(100_000, TOKENS))
      .transform((given) => given ?? 2000)
      .describe("The budget for the items' contents; 2,000 by default"),
    mode,
  })
  .meta({ id: "RecallRequest" });

const recalledItem = z
  .object({
    kind: z.enum(KINDS),
    id: z.string(),
    content: z.string(),
    score,
    token_count: z.int(),
    truncated: z.boolean().describe("Whether the content is only the part of a long text that fits the query best"),
    peer_id: z.string().describe("Who wrote a message, or whom a conclusion or a wiki page is about"),
    session_id: z.string().nullable(),
    stated_at: time,
    level: z.enum(LEVELS).nullable().describe("A conclusion's. Any but `explicit` was inferred, and not said"),
    message_ids: z.array(z.string()).describe("A conclusion's sources"),
    outdated_by: z.string().nullable().describe("A later conclusion that says otherwise. It comes earlier in the list"),
  })
  .meta({ id: "RecalledItem" });

export const recallReply = z
  .object({
    items: z.array(recalledItem).describe("Best first"),
    tokens: z.int().describe("Of all the items' contents"),
    mode: searchMode.describe("`words` if meaning played no part"),
  })
  .meta({ id: "Recall" });
