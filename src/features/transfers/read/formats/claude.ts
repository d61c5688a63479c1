import type { JsonObject } from "../../../../core/json.js";
import type { Found, Reader } from "../reader.js";
import { visibleTurns, type Node } from "./branches.js";
import { digestOf, labelOf, objectsOf, listsOf, startsWith } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { cleaned, speakerOf, turnOf, wordsOf, type Words } from "./words.js";

const LAYOUT = { lists: ["chat_messages"], about: ["uuid", "name", "created_at", "current_leaf_message_uuid"] };
/** What the export writes in the place of a tool's use, and the thinking of early models. */
const UNSPOKEN =
  /(?:```\n)?This block is not supported on your current device yet\.(?:\n```)?|<antThinking>[^<]*<\/antThinking>/g;

export const CLAUDE: Reader = {
  format: "claude",
  ofApp: true,
  recognises: (sample) => startsWith(sample, ({ chat_messages }) => Array.isArray(chat_messages)),
  read: (file, sample, reading) =>
    visibleTurns(listsOf(file, reading, LAYOUT, sample.text), {
      nodeOf,
      mend,
      describe: (about) => ({
        id: labelOf(about.uuid),
        name: labelOf(about.name),
        time: labelOf(about.created_at),
        end: labelOf(about.current_leaf_message_uuid),
      }),
    }),
};

/** A message that names no parent follows the one before it. */
function nodeOf({ line, fields }: Item, before?: Node): Node {
  const id = labelOf(fields.uuid) ?? digestOf([before?.id, fields]);
  const order = Date.parse(labelOf(fields.created_at) ?? "") || (before?.order ?? 0);
  return { id, parent: labelOf(fields.parent_message_uuid) ?? before?.id, order, found: foundIn(fields, line, id) };
}

/** So does one whose parent is missing. Only a person can start over, so an answer at the root shows a flat list. */
function mend(nodes: Node[]): void {
  const ids = new Set(nodes.map(({ id }) => id));
  const root = nodes[0]?.parent;
  const isAnswer = ({ found }: Node): boolean => !!found && "speaker" in found && found.speaker?.role === "assistant";
  const isFlat = nodes.slice(1).some((node) => node.parent === root && isAnswer(node));
  for (const [at, node] of nodes.entries()) {
    if (!ids.has(node.parent ?? "") && (isFlat || node.parent !== root)) node.parent = nodes[at - 1]?.id;
  }
}

function foundIn(message: JsonObject, line: number, id: string): Found {
  const sender = labelOf(message.sender);
  if (sender === undefined) return { line, problem: "has no sender" };
  const speaker = speakerOf(sender);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  const words = wordsIn(message);
  const spoken = speaker.role === "assistant" ? cleaned(words, (text) => text.replace(UNSPOKEN, ""), "tool") : words;
  return turnOf(spoken, { line, id, speaker, time: labelOf(message.created_at) });
}

function wordsIn({ content, text, attachments, files }: JsonObject): Words {
  const words = wordsOf(content, objectsOf(attachments).length + objectsOf(files).length > 0 ? "media" : "empty");
  if (!("leftOut" in words)) return words;
  // The flat text has the thinking folded in.
  const thoughts = objectsOf(content)
    .slice(0, 100)
    .flatMap(({ thinking }) => labelOf(thinking) ?? []);
  const withoutThoughts = (flat: string): string => thoughts.reduce((rest, thought) => rest.replace(thought, ""), flat);
  return cleaned(wordsOf(text, words.leftOut), withoutThoughts, "tool");
}
