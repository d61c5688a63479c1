import { isJsonObject, type JsonObject } from "../../../../core/json.js";
import type { Conversation, Found, Reader, Speaker } from "../reader.js";
import { digestOf, labelOf, objectOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { turnOf, wordsOf } from "./words.js";

const LAYOUT = { lists: ["messages"], about: ["channel"] };
/** The exporter gives the number of a type that it has no name for. 20 and 23 are a bot's answers to commands. */
const SPEECH = new Set(["Default", "Reply", "ChatInputCommand", "ContextMenuCommand", "0", "19", "20", "23"]);

/** The JSON of DiscordChatExporter. */
export const DISCORD: Reader = {
  format: "discord",
  ofApp: true,
  recognises: (sample) =>
    startsWith(
      sample,
      ({ guild, channel, messages }) =>
        (isJsonObject(guild) && isJsonObject(channel) && Array.isArray(messages)) ||
        objectsOf(messages).some(({ author }) => "isBot" in objectOf(author) && "discriminator" in objectOf(author)),
    ),
  async *read(file, sample, reading) {
    let conversation: Conversation = {};
    for await (const { about, items, isFirst } of listsOf(file, reading, LAYOUT, sample.text)) {
      if (isFirst) {
        const channel = objectOf(about.channel);
        const id = labelOf(channel.id);
        const handle = id ?? `discord-${digestOf([items[0]?.fields.id])}`;
        conversation = { handle, name: labelOf(channel.name), madeUp: !id };
      }
      for (const item of items) yield foundIn(item, conversation);
    }
  },
};

function foundIn({ line, fields, problem }: Item, conversation: Conversation): Found {
  if (problem) return { line, problem };
  if (!SPEECH.has(labelOf(fields.type) ?? "Default")) return { line, leftOut: "notice" };
  const speaker = authorOf(objectOf(fields.author));
  const isForward = objectOf(fields.reference).type === "Forward" || isJsonObject(fields.forwardedMessage);
  const hasMedia = [fields.attachments, fields.embeds, fields.stickers].some((list) => objectsOf(list).length > 0);
  // A bot often speaks in embeds. A person's are previews of links.
  const embeds = speaker?.role ? objectsOf(fields.embeds) : [];
  const embedded = embeds.flatMap(({ title, description }) => [title ?? null, description ?? null]);
  const words = wordsOf(fields.content || embedded, isForward ? "forwarded" : hasMedia ? "media" : "empty");
  return turnOf(words, { line, id: labelOf(fields.id), conversation, speaker, time: labelOf(fields.timestamp) });
}

function authorOf(author: JsonObject): Speaker | undefined {
  const [id, name] = [labelOf(author.id), labelOf(author.name)];
  if (id === undefined && name === undefined) return undefined;
  const role = author.isBot === true ? "assistant" : undefined;
  // A name is shared by others if it has a discriminator, or is a webhook's or a deleted account's.
  const isUnique = !role && !Number(labelOf(author.discriminator)) && name !== "Deleted User";
  return { handle: isUnique ? name : undefined, name, key: id && `discord:${id}`, role };
}
