import { posix } from "node:path";
import { isJsonObject, type JsonObject } from "../../../../core/json.js";
import type { Conversation, Found, ImportFile, Reader, Speaker } from "../reader.js";
import { BARE, digestOf, labelOf, objectOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { SlackDirectory } from "./slack-directory.js";
import { cleaned, turnOf, wordsOf, type Words } from "./words.js";

/** The reply of Slack's own API for a channel's history. */
const HISTORY = { lists: ["messages"], about: [] };
/** Every other subtype is a notice. */
const SPEECH = new Set(["thread_broadcast", "me_message", "file_share", "file_comment", "bot_message"]);
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

export const SLACK: Reader = {
  format: "slack",
  ofApp: true,
  recognises: (sample) => startsWith(sample, (object) => isMessage(object) || isHistory(object)),
  async *read(file, sample, reading) {
    const directory = await SlackDirectory.around(file, reading);
    const layout = startsWith(sample, isHistory) ? HISTORY : BARE;
    let conversation: Conversation | undefined;
    for await (const { items } of listsOf(file, reading, layout, sample.text)) {
      for (const { fields } of items) directory.addUser(labelOf(fields.user), objectOf(fields.user_profile));
      items.sort((a, b) => timeOf(a) - timeOf(b));
      conversation ??= channelOf(file, directory, items);
      for (const [at, item] of items.entries()) {
        // A reply that was also sent to the channel can be listed twice.
        const before = items[at - 1]?.fields;
        if (before?.ts !== undefined && before.ts === item.fields.ts && before.text === item.fields.text) continue;
        yield foundIn(item, conversation, directory);
      }
    }
  },
};

function isMessage({ type, ts }: JsonObject): boolean {
  return type === "message" && typeof ts === "string" && /^\d{9,10}\.\d{6}$/.test(ts);
}

function isHistory({ messages }: JsonObject): boolean {
  return objectsOf(messages).some(isMessage);
}

function timeOf({ fields }: Item): number {
  return Number(labelOf(fields.ts)) || 0;
}

/** Only the folder in an archive names the channel. */
function channelOf(file: ImportFile, directory: SlackDirectory, items: Item[]): Conversation {
  const folder = file.beside ? posix.dirname(file.name).normalize() : ".";
  if (folder !== ".") return directory.channels.get(folder) ?? { handle: posix.basename(folder) };
  const first = items.find(timeOf)?.fields;
  return { handle: `slack-${digestOf([first?.ts, first?.user])}`, madeUp: true };
}

function foundIn({ line, fields, problem }: Item, conversation: Conversation, directory: SlackDirectory): Found {
  if (problem) return { line, problem };
  const subtype = labelOf(fields.subtype);
  if ((fields.type ?? "message") !== "message" || (subtype && !SPEECH.has(subtype))) return { line, leftOut: "notice" };
  const speaker = senderOf(fields, directory);
  const words = cleaned(wordsIn(fields, speaker), (text) => decoded(text, directory));
  const ts = labelOf(fields.ts);
  return turnOf(words, { line, id: ts, conversation, speaker, time: ts });
}

function senderOf(message: JsonObject, directory: SlackDirectory): Speaker | undefined {
  const [id, bot] = [labelOf(message.user ?? objectOf(message.comment).user), labelOf(message.bot_id)];
  const user = directory.users.get(id ?? "");
  const isBot = message.subtype === "bot_message" || id === "USLACKBOT";
  // What a person posts through an app also has a bot's id.
  if (user && (user.role || !isBot)) return user;
  if (!isBot && bot === undefined) return id === undefined ? undefined : { handle: id, key: `slack:${id}` };
  const name = labelOf(message.username) ?? labelOf(objectOf(message.bot_profile).name) ?? user?.name;
  return {
    name: name ?? bot ?? id ?? "bot",
    key: `slack:${bot ?? (user ? "bot" : id) ?? name ?? "bot"}`,
    role: "assistant",
  };
}

function wordsIn({ text, subtype, file, files, comment, attachments }: JsonObject, speaker?: Speaker): Words {
  // Until 2018 the text of these was a notice around the comment.
  if (subtype === "file_comment") return wordsOf(objectOf(comment).comment, "notice");
  if (subtype === "file_share" && isJsonObject(file)) return wordsOf(objectOf(file.initial_comment).comment, "media");
  const attached = objectsOf(attachments);
  if (attached.some(({ is_share }) => is_share === true)) return wordsOf(text, "forwarded");
  // A bot often speaks in attachments. A person's are previews of links.
  const cards = speaker?.role ? attached.map((card) => card.text ?? card.fallback ?? null) : [];
  return wordsOf(text || cards, attached.length + objectsOf(files).length > 0 ? "media" : "empty");
}

function decoded(text: string, directory: SlackDirectory): string {
  const plain = text.replace(/<([^<>|]+)(?:\|([^<>]*))?>/g, (mark, target: string, label?: string) => {
    const id = target.slice(1);
    if (target.startsWith("@")) return `@${directory.nameOf(id) ?? (label || id)}`;
    if (target.startsWith("#")) return `#${label || (directory.channelNames.get(id) ?? id)}`;
    if (target.startsWith("!"))
      return /^(here|channel|everyone)$/.test(id) || !label ? `@${id.replace(/^subteam\^/, "")}` : label;
    if (!/^[a-z][a-z\d+.-]*:/i.test(target)) return mark;
    const address = target.replace(/^(mailto|tel):/, "");
    if (!label) return address;
    return [address, address.replace(/^https?:\/\//, "")].includes(label) ? label : `${label} (${address})`;
  });
  return plain.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity] ?? entity);
}
