import type { JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { BARE, labelOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { turnOf, wordsOf } from "./words.js";

const LAYOUT = { lists: ["results", "memories"], about: [] };

export const MEM0: Reader = {
  format: "mem0",
  recognises: (sample, { content_column }) =>
    startsWith(sample, (object) => isPage(object) || (content_column === undefined && isMemory(object))),
  async *read(file, sample, reading) {
    const layout = startsWith(sample, isMemory) ? BARE : LAYOUT;
    for await (const { items } of listsOf(file, reading, layout, sample.text)) yield* items.map(foundIn);
  },
};

function isMemory(object: JsonObject): boolean {
  return typeof object.memory === "string" && !["text", "message", "body", "messages"].some((key) => key in object);
}

function isPage(object: JsonObject): boolean {
  return LAYOUT.lists.some((list) => objectsOf(object[list]).some(isMemory));
}

function foundIn({ line, fields, problem }: Item): Found {
  if (problem) return { line, problem };
  if (typeof fields.memory !== "string") return { line, problem: "has no memory" };
  const handle = labelOf(fields.user_id) ?? labelOf(fields.agent_id);
  return turnOf(wordsOf(fields.memory), {
    line,
    id: labelOf(fields.id),
    speaker: handle === undefined ? { handle: "user", role: "user" } : { handle },
    time: labelOf(fields.created_at) ?? labelOf(fields.updated_at),
    isFact: true,
  });
}
