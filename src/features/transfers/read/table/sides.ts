import type { Speaker } from "../reader.js";

/** Columns that tell the two sides of a conversation apart, while each row names the same person. */
const YES = /^(true|t|1|yes|y)$/i;
const NO = /^(false|f|0|no|n)$/i;
const OUT = /^(out|outgoing|outbound|sent)\b/i;
const IN = /^(in|incoming|inbound|received)\b/i;

/** For each, the values of the named person's rows, and those of the other side's. */
const OF_ASSISTANT = new Map<string, [RegExp, RegExp]>([
  ...["isuser", "ishuman", "isfromuser", "isusermessage"].map((key) => [key, [YES, NO]] as [string, [RegExp, RegExp]]),
  ...["isassistant", "isai"].map((key) => [key, [NO, YES]] as [string, [RegExp, RegExp]]),
]);
const OF_OWNER = new Map<string, [RegExp, RegExp]>([
  ...["isfromme", "fromme", "isoutgoing"].map((key) => [key, [NO, YES]] as [string, [RegExp, RegExp]]),
  ["direction", [IN, OUT]],
]);
/** These name whoever wrote the row, on either side. */
const NAMES_WRITER = /^(sender|author|from|speaker|peer|sentby)/;

/** The keys of the columns that may tell the sides, given the column that names a person. */
export function sideColumns(person?: string): string[] {
  if (person !== undefined && NAMES_WRITER.test(person)) return [];
  return [...OF_ASSISTANT.keys(), ...(person === undefined ? [] : OF_OWNER.keys())];
}

export function isSide(key: string, value: unknown): boolean {
  return (OF_ASSISTANT.get(key) ?? OF_OWNER.get(key) ?? []).some((side) => side.test(String(value)));
}

/** Who wrote the row, unless it is the named person. An app's users talk to the app, and contacts to the file's owner. */
export function otherSide(key: string, value: unknown, person = ""): Speaker | undefined {
  if (!(OF_ASSISTANT.get(key) ?? OF_OWNER.get(key))?.[1].test(String(value))) return undefined;
  const isApp = OF_ASSISTANT.has(key) || (key === "direction" && person.startsWith("user"));
  return isApp ? { name: "assistant", role: "assistant" } : { name: "user", role: "user" };
}
