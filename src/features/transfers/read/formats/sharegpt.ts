import type { JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { labelOf, listsOf, listWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { CONVERSATION_FIELDS, firstOf, TIME_FIELDS, withIds } from "./unnumbered.js";
import { cleaned, speakerOf, turnOf, withoutThinking, wordsOf } from "./words.js";

/** The site that the format is named after said `items`. */
const LISTS = ["conversations", "conversation", "messages", "items"];

export const SHAREGPT: Reader = {
  format: "sharegpt",
  recognises: (sample) => listWith(sample, isTurn, LISTS) !== undefined,
  read(file, sample, reading) {
    const lists = listWith(sample, isTurn, LISTS)?.paths ?? ["conversations"];
    return withIds(listsOf(file, reading, { lists, about: CONVERSATION_FIELDS }, sample.text), foundIn);
  },
};

function isTurn(turn: JsonObject): boolean {
  return "from" in turn && "value" in turn;
}

function foundIn({ line, fields }: Item): Found {
  const { from, value } = fields;
  const role = labelOf(from);
  if (role === undefined || value === undefined) return { line, problem: "needs a from and a value" };
  const speaker = speakerOf(role);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  const words = wordsOf(value);
  const name = speaker.role === "user" ? firstOf(fields, ["name", "user_id"]) : undefined;
  const turn = { line, speaker: name === undefined ? speaker : { name }, time: firstOf(fields, TIME_FIELDS) };
  return turnOf(speaker.role === "assistant" ? cleaned(words, withoutThinking, "tool") : words, turn);
}
