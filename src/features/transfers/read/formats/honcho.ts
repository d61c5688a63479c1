import { stringifyJson, type JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { labelOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";

const LAYOUT = { lists: ["items"], about: ["page"] };
/** Pages are put in order within this many characters. */
const MAX_HELD = 8 * 1024 * 1024;

interface Listed extends Item {
  page: number;
}

/** The replies of a list of messages: Honcho's, or Weir's own. */
export const HONCHO: Reader = {
  format: "honcho",
  recognises: (sample) => startsWith(sample, isPage),
  async *read(file, sample, reading) {
    const held: Listed[] = [];
    let size = 0;
    for await (const { about, items } of listsOf(file, reading, LAYOUT, sample.text)) {
      for (const item of items) {
        held.push({ ...item, page: Number(labelOf(about.page)) || 0 });
        size += 200 + stringifyJson(item.fields).length;
      }
      if (size <= MAX_HELD) continue;
      yield* inOrder(held.splice(0)).map(foundIn);
      size = 0;
    }
    yield* inOrder(held).map(foundIn);
  },
};

function isPage({ items, page, pages }: JsonObject): boolean {
  if (Array.isArray(items) && items.length === 0) return page !== undefined && pages !== undefined;
  return objectsOf(items).some((item) => "content" in item && "peer_id" in item);
}

/** Each session's messages by page, and turned round if they were listed newest first. */
function inOrder(items: Listed[]): Listed[] {
  const sessions = new Map<string | undefined, Listed[]>();
  for (const item of items) {
    const id = labelOf(item.fields.session_id);
    if (!sessions.get(id)?.push(item)) sessions.set(id, [item]);
  }
  return [...sessions.values()].flatMap((listed) => {
    listed.sort((a, b) => a.page - b.page);
    const times = listed.map(({ fields }) => Date.parse(labelOf(fields.created_at) ?? ""));
    const steps = times.slice(1).map((time, at) => time - (times[at] ?? time));
    return steps.some((step) => step < 0) && !steps.some((step) => step > 0) ? listed.reverse() : listed;
  });
}

function foundIn({ line, fields, problem }: Item): Found {
  if (problem) return { line, problem };
  const [session, peer] = [labelOf(fields.session_id), labelOf(fields.peer_id)];
  return {
    line,
    id: labelOf(fields.id),
    conversation: session === undefined ? undefined : { handle: session },
    speaker: peer === undefined ? undefined : { handle: peer },
    content: fields.content,
    time: labelOf(fields.created_at),
    metadata: fields.metadata ?? undefined,
  };
}
