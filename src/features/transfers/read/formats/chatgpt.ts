import { isJsonObject, type JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { visibleTurns, type Node } from "./branches.js";
import { labelOf, objectOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { cleaned, speakerOf, turnOf, wordsOf } from "./words.js";

const LAYOUT = { lists: ["mapping"], about: ["id", "conversation_id", "title", "create_time", "current_node"] };
const CITATION = / ?(?:【[^【】†\n]{1,40}†[^【】\n]{0,200}】|\ue200(?:file)?cite\ue202[^\ue200\ue201]*\ue201)/g;
/** A kind and its arguments, between characters of private use. */
const WIDGET = /\ue200([^\ue200\ue201]*)\ue201|[\ue203\ue204\ue206]/g;

export const CHATGPT: Reader = {
  format: "chatgpt",
  ofApp: true,
  recognises: (sample) =>
    startsWith(sample, ({ mapping }) =>
      Object.values(objectOf(mapping)).some((node) =>
        ["message", "parent", "children"].some((key) => key in objectOf(node)),
      ),
    ),
  read: (file, sample, reading) =>
    visibleTurns(listsOf(file, reading, LAYOUT, sample.text), {
      nodeOf,
      describe: (about) => ({
        id: labelOf(about.conversation_id) ?? labelOf(about.id),
        name: labelOf(about.title),
        time: labelOf(about.create_time),
        end: labelOf(about.current_node),
      }),
    }),
};

function nodeOf({ line, key, fields: { message, parent, children } }: Item): Node {
  return {
    id: key,
    parent: labelOf(parent),
    children: Array.isArray(children) ? children.flatMap((child) => labelOf(child) ?? []) : [],
    order: Number(labelOf(objectOf(message).create_time)) || 0,
    found: isJsonObject(message) ? foundIn(message, line, key) : undefined,
  };
}

function foundIn(message: JsonObject, line: number, id: string): Found {
  const role = labelOf(objectOf(message.author).role);
  if (role === undefined) return { line, problem: "has no author" };
  const speaker = speakerOf(role);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  const { content_type: type = "text", parts, text } = objectOf(message.content);
  const isHidden = objectOf(message.metadata).is_visually_hidden_from_conversation === true;
  if (isHidden || !speaker.role || labelOf(type)?.endsWith("_context")) return { line, leftOut: "system" };
  const isWork = (message.recipient ?? "all") !== "all" || message.channel === "analysis";
  if (isWork || (type !== "text" && type !== "multimodal_text")) return { line, leftOut: "tool" };
  const words = wordsOf(parts ?? text ?? (isJsonObject(message.content) ? null : message.content));
  return turnOf(cleaned(words, withoutMarks), { line, id, speaker, time: labelOf(message.create_time) });
}

/** An entity or a link stands for words of the sentence. Other widgets are pictures and lists of sources. */
function withoutMarks(text: string): string {
  return text.replace(CITATION, "").replace(WIDGET, (_mark, inside?: string) => {
    const [kind = "", first = ""] = inside?.split("\ue202") ?? [];
    if (!/entity$|^(url|link_title|video)$/.test(kind)) return "";
    return /^\["[^"]*", ?"((?:[^"\\]|\\.){1,500})"/.exec(first)?.[1]?.replace(/\\(["\\/])/g, "$1") ?? first;
  });
}
