import type { JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { labelOf, listsOf, listsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { CONVERSATION_FIELDS, withIds } from "./unnumbered.js";
import { cleaned, speakerOf, turnOf, withoutThinking, wordsOf } from "./words.js";

/** The site that the format is named after said `items`. */
const LISTS = ["conversations", "conversation", "messages", "items"];

export const SHAREGPT: Reader = {
  format: "sharegpt",
  recognises: (sample) => listsWith(sample, LISTS, isTurn).length > 0,
  read(file, sample, reading) {
    const [list = "conversations"] = listsWith(sample, LISTS, isTurn);
    return withIds(listsOf(file, reading, { lists: [list], about: CONVERSATION_FIELDS }, sample.text), foundIn);
  },
};

function isTurn(turn: JsonObject): boolean {
  return "from" in turn && "value" in turn;
}

function foundIn({ line, fields: { from, value } }: Item): Found {
  const role = labelOf(from);
  if (role === undefined || value === undefined) return { line, problem: "needs a from and a value" };
  const speaker = speakerOf(role);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  const words = wordsOf(value);
  return turnOf(speaker.role === "assistant" ? cleaned(words, withoutThinking, "tool") : words, { line, speaker });
}
