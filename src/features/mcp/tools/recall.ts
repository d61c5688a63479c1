import type { z } from "zod";
import { abbreviate } from "../../../core/text.js";
import type { recallReply } from "../../recall/search-schemas.js";
import { itemsOf, lineOf, type Item, type Message } from "../lines.js";
import { optionalId, READS, requiredId, target, tokens, tool, WHOSE, words } from "../tool.js";

const CHARACTERS_PER_TOKEN = 4;
const LEAST_EXCERPT = 800;

const linesOf = (items: Item[]): string[] => (items.length > 0 ? items.map(lineOf) : ["Nothing in memory matches."]);

export const recall = tool({
  name: "recall",
  title: "Search memory",
  description:
    "Search memory for a topic or a question. Returns the matching facts, messages and wiki pages, best first, each with its " +
    "date and id. What is marked as inferred was not said, and may be wrong. It is quick and calls no language model: try it first for anything that may " +
    "have been said before. For a written answer use ask, and for an overview of a peer use context.",
  annotations: READS,
  input: ({ peerId, sessionId, hasSessionKey }) => ({
    query: words.describe("Keywords or a question"),
    peer_id: (hasSessionKey ? optionalId(undefined) : requiredId(peerId)).describe(WHOSE),
    target,
    session_id: optionalId(hasSessionKey ? sessionId : undefined).describe("Only what was said in this conversation"),
    tokens,
  }),
  async run({ peer_id = "", ...body }, caller) {
    const { api, W } = caller;
    if (!caller.hasSessionKey) {
      const reply = await api("post", `${W}/peers/${peer_id}/recall`, { body });
      return linesOf((reply as z.output<typeof recallReply>).items);
    }
    const filters = { peer_id: body.target, ...(peer_id && { peer_perspective: peer_id }) };
    const found = await api("post", `${W}/sessions/${body.session_id ?? ""}/search`, {
      body: { query: body.query, filters, limit: 20 },
    });
    return linesOf(within(body.tokens * CHARACTERS_PER_TOKEN, await itemsOf(found as Message[], caller)));
  },
});

/** A session's search has no budget of its own. One long message may take a third of this one. */
function within(characters: number, items: Item[]): Item[] {
  let left = characters;
  return items.flatMap((item) => {
    if (left <= 0) return [];
    const content = abbreviate(item.content, Math.max(Math.min(left, Math.floor(characters / 3)), LEAST_EXCERPT));
    left -= content.length;
    return { ...item, content, truncated: content !== item.content };
  });
}
