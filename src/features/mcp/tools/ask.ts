import { z } from "zod";
import { abbreviate } from "../../../core/text.js";
import { id } from "../../../http/schemas/fields.js";
import { REASONING_LEVELS } from "../../answers/levels.js";
import type { AnswerReply } from "../../answers/schemas.js";
import { lineOf } from "../lines.js";
import { optionalId, READS, target, tool, WHOSE, words } from "../tool.js";

/** Enough to check the answer, and to forget what is wrong. */
const SOURCES = { count: 8, characters: 240 };

export const ask = tool({
  name: "ask",
  title: "Ask memory",
  description:
    "Ask a question about a peer in plain language, and get a written answer with its sources. Use it when the " +
    "answer must be put together from several memories. It calls Weir's language model if there is one, so it is " +
    "slower than recall, which is enough for looking something up.",
  annotations: READS,
  input: ({ peerId }) => ({
    query: words.describe("The question"),
    peer_id: optionalId(peerId).describe(peerId ? WHOSE : `${WHOSE}. Leave it out to ask about all peers`),
    target,
    session_id: id.optional().describe("Only what was said in this conversation"),
    reasoning_level: z
      .enum(REASONING_LEVELS)
      .optional()
      .describe("Higher levels may search again, and take longer. The default is low"),
  }),
  async run({ peer_id, ...body }, { api, W }) {
    if (body.target && !peer_id) throw new Error("target needs peer_id");
    const path = peer_id ? `${W}/peers/${peer_id}/chat` : `${W}/chat`;
    const { content, truncated, sources } = (await api("post", path, { body })) as AnswerReply;
    const cited = sources
      .slice(0, SOURCES.count)
      .map((source) => lineOf({ ...source, content: abbreviate(source.content, SOURCES.characters) }));
    return [
      content ?? "The model gave no answer.",
      ...(truncated ? ["(The answer was cut off at its limit of tokens.)"] : []),
      ...(cited.length > 0 ? ["", "Sources:", ...cited] : []),
    ];
  },
});
