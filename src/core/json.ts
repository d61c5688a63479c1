import { randomUUID } from "node:crypto";

/** Integers that a double cannot hold, such as 64-bit ids in metadata, are bigints, so that they keep every digit. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** JSON on its way out, where a field that is undefined is left out. */
export type JsonInput = Json | JsonInput[] | { [key: string]: JsonInput | undefined };

interface JsonLimits {
  depth: number;
  values: number;
}

export class JsonLimitError extends Error {
  constructor(readonly limit: keyof JsonLimits) {
    super(`JSON exceeds its ${limit} limit`);
  }
}

// JSON.parse and JSON.stringify cannot see a number's digits on Node 20, so bigints pass through as prefixed strings.
const MARK = `bigint-${randomUUID()}:`;
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, "g");
const TOKEN = /["[\]{},]|[-\d][-+.\deE]{15,}/g;
const LONG_INTEGER = /^-?[1-9]\d{15,99}$/;

/** JSON.parse that keeps long integers whole, and refuses text beyond the limits before building anything. */
export function parseJson(text: string, limits?: JsonLimits): Json {
  const marked = limits || /\d{16}/.test(text) ? inspect(text, limits) : text;
  if (marked === text) return JSON.parse(text) as Json;
  return JSON.parse(marked, (key, value: unknown) => {
    if (key.startsWith(MARK)) throw new SyntaxError("A number cannot be a key");
    return typeof value === "string" && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value;
  }) as Json;
}

export function stringifyJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    const mark = (_key: string, member: unknown): unknown =>
      typeof member === "bigint" ? MARK + String(member) : member;
    return JSON.stringify(value, mark).replace(MARKED, "$1");
  }
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One pass that checks the limits and returns the text with its unsafe integers marked. */
function inspect(text: string, limits: JsonLimits = { depth: Infinity, values: Infinity }): string {
  let marked = "";
  let copied = 0;
  let depth = 0;
  let tokens = 0;
  let values = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token === '"') TOKEN.lastIndex = endOfString(text, match.index);
    else if (token === "]" || token === "}") depth--;
    else if (token === ",") values++;
    else if (token === "[" || token === "{") {
      values++;
      if (++depth > limits.depth) throw new JsonLimitError("depth");
    } else if (LONG_INTEGER.test(token) && !Number.isSafeInteger(Number(token))) {
      marked += `${text.slice(copied, match.index)}"${MARK}${token}"`;
      copied = TOKEN.lastIndex;
    }
    // Valid JSON has at most four of these tokens a value; the second bound is for text that is not JSON.
    if (values > limits.values || ++tokens > 5 * limits.values) throw new JsonLimitError("values");
  }
  return copied === 0 ? text : marked + text.slice(copied);
}

function endOfString(text: string, opening: number): number {
  for (let quote = text.indexOf('"', opening + 1); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}
