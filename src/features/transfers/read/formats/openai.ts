import type { JsonObject } from "../../../../core/json.js";
import type { ImportOptions } from "../options.js";
import type { Found, Reader, Reading, Sample, Speaker } from "../reader.js";
import { fieldName } from "../source.js";
import { keyOf, soundsLikeSender, soundsLikeTime, TIME } from "../table/names.js";
import { labelOf, listsOf, listWith, objectOf, objectsOf, sampledObjects } from "./json-lists.js";
import type { Item } from "./json-walker.js";
import { CONVERSATION_FIELDS, firstOf, SESSION_FIELDS, TIME_FIELDS, withIds } from "./unnumbered.js";
import { cleaned, speakerOf, turnOf, withoutThinking, wordsOf } from "./words.js";

/** The Responses API says `input`. */
const LISTS = ["messages", "input", "conversation", "conversations"];
const NAME = ["name", "speaker", "sender", "author"];
const TOOL = ["tool_calls", "tool_call_id", "function_call"];
const KNOWN = new Set([
  ...["id", "type", "role", "peer_id", "user_id", "content", "refusal", "metadata", "configuration"],
  ...[NAME, SESSION_FIELDS, TIME_FIELDS, TOOL].flat(),
]);
const PLACES_A_ROW = /session|conv|chat|thread|channel|room|sender|author|from|user|speaker|name|time|date|_?at$/;

export const OPENAI: Reader = {
  format: "openai",
  recognises: (sample, options) => isWrapped(sample, options) || isBareList(sample, options),
  read(file, sample, reading) {
    const layout = { lists: listWith(sample, isMessage, LISTS)?.paths ?? [], about: CONVERSATION_FIELDS };
    return withIds(listsOf(file, reading, layout, sample.text), (item) => foundIn(item, reading));
  },
};

function isMessage(fields: JsonObject): boolean {
  const message = named(fields);
  return ("role" in message || "peer_id" in message) && "content" in message;
}

/** Messages that have their sender or time under another name are a table, whose reader maps it or asks. */
function isWrapped(sample: Sample, options: ImportOptions): boolean {
  const members = listWith(sample, isMessage, LISTS)?.members.map(named);
  if (!members || choosesColumns(options)) return false;
  const hides = (known: string[], soundsLike: (key: string) => boolean): boolean =>
    !members.some((member) => firstOf(member, known)) &&
    members.some((member) => Object.entries(member).some(([key, value]) => value && soundsLike(key)));
  const isTime = (key: string): boolean => soundsLikeTime(key) || TIME.flat().includes(keyOf(key));
  const isTable = hides([...NAME, "peer_id", "user_id"], soundsLikeSender) || hides(TIME_FIELDS, isTime);
  return options.format === "openai" || !isTable;
}

function choosesColumns(options: ImportOptions): boolean {
  return Object.entries(options).some(([option, value]) => /_columns?$/.test(option) && value);
}

/** Plain rows whose session is known are a table, and so are rows with columns that only a table's reader maps. */
function isBareList(sample: Sample, options: ImportOptions): boolean {
  const rows = sampledObjects(sample).map(named);
  const has = (fields: string[]): boolean => rows.some((row) => fields.some((field) => (row[field] ?? "") !== ""));
  if (!rows.some((row) => "role" in row && "content" in row) || has(["weir", "peer_id"])) return false;
  if (choosesColumns(options)) return false;
  const hasParts = rows.some(({ content }) => objectsOf(content).some((part) => "type" in part));
  if (hasParts || has(TOOL) || rows.some(({ type }) => type === "function_call")) return true;
  const columns = rows.flatMap((row) => Object.keys(row));
  if (has(SESSION_FIELDS) || columns.some((column) => !KNOWN.has(column) && PLACES_A_ROW.test(column))) return false;
  return options.session_id === undefined || has(["name"]);
}

function named(fields: JsonObject): JsonObject {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.map(([key, value]) => [KNOWN.has(key) ? key : fieldName(key), value]));
}

function foundIn({ line, fields }: Item, reading: Reading): Found {
  const message = named(fields);
  const speaker = senderOf(message);
  if (typeof speaker === "string") return { line, leftOut: speaker };
  for (const key of Object.keys(message)) if (!KNOWN.has(key)) reading.ignore(key);
  const isCall = TOOL.some((field) => message[field]);
  const content = message.content ?? message.refusal ?? objectOf(message.audio).transcript;
  if (content === undefined && !isCall && !("content" in message)) return { line, problem: "has no content" };
  const words = wordsOf(content, isCall ? "tool" : "empty");
  const session = firstOf(message, SESSION_FIELDS);
  return turnOf(speaker?.role === "assistant" ? cleaned(words, withoutThinking, "tool") : words, {
    line,
    id: labelOf(message.id),
    conversation: session === undefined ? undefined : { handle: session },
    speaker,
    time: firstOf(message, TIME_FIELDS),
    metadata: message.metadata ?? undefined,
    configuration: message.configuration ?? undefined,
  });
}

function senderOf(message: JsonObject): Speaker | "system" | "tool" | undefined {
  const [role, peer] = [labelOf(message.role), labelOf(message.peer_id)];
  // The Responses API lists calls, their output and reasoning among the messages.
  if (role === undefined && peer === undefined && (message.type ?? "message") !== "message") return "tool";
  const speaker = role === undefined ? undefined : speakerOf(role);
  if (typeof speaker === "string") return speaker;
  const name = peer ?? firstOf(message, NAME) ?? (speaker?.role === "user" ? labelOf(message.user_id) : undefined);
  return name === undefined ? speaker : { name, role: speaker?.role === "assistant" ? "assistant" : undefined };
}
