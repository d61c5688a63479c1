import type { Json, JsonObject } from "../../../../core/json.js";
import type { Conversation, Found, Reader, Speaker } from "../reader.js";
import { digestOf, labelOf, objectOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { turnOf, wordsOf } from "./words.js";

const LAYOUT = {
  lists: ["messages", "chats.list.messages", "left_chats.list.messages"],
  about: ["id", "name", "type"],
};
const CHAT_TYPE = /^((personal|bot)_chat|saved_messages|(private|public)_(group|supergroup|channel))$/;
const MEDIA = ["photo", "file", "media_type", "poll", "location_information", "contact_information"];
/** Telegram's own account, which sends login codes. */
const SERVICE_ACCOUNT = "user777000";
const BOT_NAME = /(^|[\s_])(bot|Bot|BOT)$|[a-z]Bot$/;

export const TELEGRAM: Reader = {
  format: "telegram",
  ofApp: true,
  recognises: (sample) => startsWith(sample, (object) => isChat(object) || isAccount(object)),
  async *read(file, sample, reading) {
    let conversation: Conversation = {};
    const bots = new Set<string>();
    for await (const { about, items, isFirst } of listsOf(file, reading, LAYOUT, sample.text)) {
      if (isFirst) {
        const [id, name] = [labelOf(about.id), labelOf(about.name)];
        conversation = { handle: id ?? `telegram-${digestOf([name, items[0]?.fields])}`, name, madeUp: !id };
      }
      for (const { fields } of items) if (showsBot(fields, about)) bots.add(labelOf(fields.from_id) ?? "");
      for (const item of items) yield foundIn(item, about, conversation, bots);
    }
  },
};

function isChat({ type, messages }: JsonObject): boolean {
  if (Array.isArray(messages) && CHAT_TYPE.test(labelOf(type) ?? "")) return true;
  return objectsOf(messages).some((message) => "date" in message && ("from_id" in message || "actor_id" in message));
}

/** The contacts come before the chats, and can fill the sample. */
function isAccount({ about, chats, left_chats, contacts, personal_information }: JsonObject): boolean {
  if ([chats, left_chats].some((section) => objectsOf(objectOf(section).list).some(isChat))) return true;
  return "user_id" in objectOf(personal_information) || (about !== undefined && "list" in objectOf(contacts));
}

/** In a group nothing marks a bot but its name, or the buttons that only a bot can send. */
function showsBot(message: JsonObject, chat: JsonObject): boolean {
  const id = labelOf(message.from_id);
  if (!id?.startsWith("user")) return false;
  if (chat.type === "bot_chat") return id === `user${labelOf(chat.id) ?? ""}`;
  return ("inline_bot_buttons" in message && !isRelayed(message)) || BOT_NAME.test(labelOf(message.from) ?? "");
}

/** The origin is null if its account is gone. An inline bot writes what is sent through it. */
function isRelayed(message: JsonObject): boolean {
  return ["forwarded_from", "saved_from", "via_bot"].some((key) => key in message);
}

function foundIn(
  { line, fields, problem }: Item,
  chat: JsonObject,
  conversation: Conversation,
  bots: Set<string>,
): Found {
  if (problem) return { line, problem };
  // Old files give a user's bare number.
  const sender = labelOf(fields.from_id)?.replace(/^\d+$/, "user$&");
  if ((fields.type ?? "message") !== "message" || sender === SERVICE_ACCOUNT) return { line, leftOut: "notice" };
  if (isRelayed(fields)) return { line, leftOut: "forwarded" };
  const words = wordsOf(
    joined(fields.text ?? fields.text_entities),
    MEDIA.some((key) => key in fields) ? "media" : "empty",
  );
  const time = labelOf(fields.date_unixtime) ?? labelOf(fields.date);
  return turnOf(words, {
    line,
    id: labelOf(fields.id),
    conversation,
    speaker: senderOf(fields, sender, chat, bots),
    time,
  });
}

function senderOf(
  fields: JsonObject,
  id: string | undefined,
  chat: JsonObject,
  bots: Set<string>,
): Speaker | undefined {
  const name = labelOf(fields.from);
  const [chatId = "", chatName] = [labelOf(chat.id), labelOf(chat.name)];
  const isBot = chat.type === "bot_chat" && (id ? id === `user${chatId}` : name === chatName);
  const role = isBot || bots.has(id ?? "") ? "assistant" : undefined;
  if (id !== undefined) return { name: name ?? "Deleted Account", key: `telegram:${id}`, role };
  if (name !== undefined) return { name, role };
  if (labelOf(chat.type)?.endsWith("_channel")) return { name: chatName, key: `telegram:channel${chatId}` };
  return fields.from === null ? { name: "Deleted Account", key: `telegram:deleted-in-${chatId}` } : undefined;
}

/** A quotation keeps a mark, so that it does not pass for the sender's own speech. */
function joined(text: Json | undefined): Json | undefined {
  if (!Array.isArray(text)) return text;
  const pieces = text.map((piece) => (typeof piece === "string" ? { text: piece } : objectOf(piece)));
  const texts = pieces.map((piece) => (typeof piece.text === "string" ? piece.text : ""));
  return texts
    .map((words, at) => {
      if (pieces[at]?.type !== "blockquote") return words;
      const before = /[^\n]/.test(texts[at - 1]?.at(-1) ?? "") ? "\n" : "";
      const after = /[^\n]/.test(texts[at + 1]?.at(0) ?? "") ? "\n" : "";
      return `${before}> ${words.replaceAll("\n", "\n> ")}${after}`;
    })
    .join("");
}
