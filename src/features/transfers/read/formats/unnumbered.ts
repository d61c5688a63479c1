import type { JsonObject } from "../../../../core/json.js";
import { pace } from "../../../../core/pace.js";
import type { Conversation, Found, Turn } from "../reader.js";
import { digestOf, labelOf } from "./json-lists.js";
import type { Item, Stretch } from "./json-walker.js";

/** The surest first. */
export const SESSION_FIELDS = ["session_id", "conversation_id", "conv_id", "chat_id", "thread_id"];
export const TIME_FIELDS = ["created_at", "timestamp", "create_time", "sent_at", "time", "date", "ts"];
export const USER_FIELDS = ["user_id", "user"];
/** What data sets say of a conversation, beside its turns. */
export const CONVERSATION_FIELDS = ["id", "title", ...SESSION_FIELDS, ...TIME_FIELDS, ...USER_FIELDS].flatMap(
  spellings,
);
const UNIQUE_ID_LENGTH = 16;
const REMEMBERED_IDS = 200_000;

/**
 * For formats that need give no ids. A conversation without one is known by all that it says, and a turn by what led
 * to it: so nothing is added twice, and two files that both count from 1 do not hide each other's turns.
 */
export async function* withIds(lists: AsyncIterable<Stretch>, foundIn: (item: Item) => Found): AsyncGenerator<Found> {
  let conversation: Conversation = {};
  let history = "";
  /** By a conversation's `id`, the digest of all that it said. */
  const earlier = new Map<string, string>();
  for await (const { about, items, isFirst } of lists) {
    const all: Found[] = [];
    const id = firstOf(about, SESSION_FIELDS) === undefined ? labelOf(about.id) : undefined;
    const before = id === undefined ? undefined : earlier.get(digestOf([id]));
    let [whole, isGrown] = ["", false];
    for (const item of items) {
      await pace();
      const found = item.problem ? { line: item.line, problem: item.problem } : completed(foundIn(item), about);
      all.push(found);
      if (isFirst) whole = digestOf([whole, "content" in found ? gistOf(found) : item.fields.content]);
      isGrown ||= whole === before;
    }
    if (isFirst) {
      conversation = conversationOf(
        about,
        whole,
        all.find((found) => "content" in found),
      );
      // Data sets that were merged use an id again.
      if (before !== undefined && !isGrown) conversation.handle = `${conversation.handle ?? ""}-${whole.slice(0, 8)}`;
      else if (id !== undefined && earlier.size < REMEMBERED_IDS) earlier.set(digestOf([id]), whole);
      history = conversation.handle ?? "";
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

export function firstOf(object: JsonObject, fields: string[]): string | undefined {
  return fields
    .flatMap(spellings)
    .map((field) => labelOf(object[field]))
    .find(Boolean);
}

function spellings(field: string): string[] {
  return field.includes("_") ? [field, field.replace(/_(.)/, (_all, letter: string) => letter.toUpperCase())] : [field];
}

/** The conversation may say who its user is, and when it took place. */
function completed(found: Found, about: JsonObject): Found {
  if (!("content" in found)) return found;
  const user = found.speaker?.role === "user" ? firstOf(about, USER_FIELDS) : undefined;
  const speaker = user === undefined ? found.speaker : { ...found.speaker, handle: user };
  return { ...found, speaker, time: found.time ?? firstOf(about, TIME_FIELDS) };
}

function conversationOf(about: JsonObject, whole: string, opening?: Turn): Conversation {
  const id = firstOf(about, [...SESSION_FIELDS, "id"]);
  // A long id on its first turn still tells a conversation once it has grown.
  const digest = opening?.id && opening.id.length >= UNIQUE_ID_LENGTH ? digestOf([opening.id, opening.content]) : whole;
  return { handle: id ?? `chat-${digest}`, name: labelOf(about.title), madeUp: id === undefined };
}

function gistOf({ speaker, content, time }: Turn): unknown[] {
  return [speaker?.handle ?? speaker?.name, content, time];
}
