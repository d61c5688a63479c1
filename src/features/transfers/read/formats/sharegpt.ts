import type { Found, Reader } from "../reader.js";
import { labelOf, listsOf, objectsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { CONVERSATION_FIELDS, withIds } from "./unnumbered.js";
import { cleaned, speakerOf, turnOf, withoutThinking, wordsOf } from "./words.js";

/** The site that the format is named after said `items`. */
const LAYOUT = { lists: ["conversations", "conversation", "messages", "items"], about: CONVERSATION_FIELDS };

export const SHAREGPT: Reader = {
  format: "sharegpt",
  recognises: (sample) =>
    startsWith(sample, (object) =>
      LAYOUT.lists.some((list) => objectsOf(object[list]).some((turn) => "from" in turn && "value" in turn)),
    ),
  read: (file, sample, reading) => withIds(listsOf(file, reading, LAYOUT, sample.text), foundIn),
};

function foundIn({ line, fields: { from, value } }: Item): Found {
  const role = labelOf(from);
  if (role === undefined || value === undefined) return { line, problem: "needs a from and a value" };
  const speaker = speakerOf(role);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  const words = wordsOf(value);
  return turnOf(speaker.role === "assistant" ? cleaned(words, withoutThinking, "tool") : words, { line, speaker });
}
