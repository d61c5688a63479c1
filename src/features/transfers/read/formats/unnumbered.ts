import { pace } from "../../../../core/pace.js";
import type { Conversation, Found, Turn } from "../reader.js";
import { digestOf, labelOf } from "./json-lists.js";
import type { Item, Stretch } from "./json-walker.js";

/** The fields in which a data set names a conversation, the surest first. */
export const CONVERSATION_FIELDS = ["session_id", "conversation_id", "conv_id", "chat_id", "thread_id", "id", "title"];
const UNIQUE_ID_LENGTH = 16;

/**
 * For formats that need give no ids. A conversation without one is known by all that it says, and a turn by what led
 * to it: so nothing is added twice, and two files that both count from 1 do not hide each other's turns.
 */
export async function* withIds(lists: AsyncIterable<Stretch>, foundIn: (item: Item) => Found): AsyncGenerator<Found> {
  let conversation: Conversation = {};
  let history = "";
  for await (const { about, items, isFirst } of lists) {
    const all: Found[] = [];
    let whole = "";
    for (const item of items) {
      await pace();
      const found = item.problem ? { line: item.line, problem: item.problem } : foundIn(item);
      all.push(found);
      if (isFirst) whole = digestOf([whole, "content" in found ? gistOf(found) : item.fields.content]);
    }
    if (isFirst) {
      const id = CONVERSATION_FIELDS.slice(0, -1)
        .map((field) => labelOf(about[field]))
        .find(Boolean);
      // A long id of its first turn goes on telling a conversation that has grown.
      const opening = all.find((found) => "content" in found);
      if ((opening?.id?.length ?? 0) >= UNIQUE_ID_LENGTH) whole = digestOf([opening?.id, opening?.content]);
      history = id ?? whole;
      conversation = { handle: id ?? `chat-${whole}`, name: labelOf(about.title), madeUp: id === undefined };
    }
    for (const found of all) {
      if (!("content" in found)) yield found;
      else {
        const own = found.conversation ?? conversation;
        history = digestOf([found.id ? [own.handle, found.id] : history, gistOf(found)]);
        yield { ...found, id: history, conversation: own };
      }
    }
  }
}

function gistOf({ speaker, content, time }: Turn): unknown[] {
  return [speaker?.handle ?? speaker?.name, content, time];
}
