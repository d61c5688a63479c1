import { createHash } from "node:crypto";
import { isJsonObject, stringifyJson, type Json, type JsonObject } from "../../../../core/json.js";
import { pace } from "../../../../core/pace.js";
import type { ImportFile, Reading, Sample } from "../reader.js";
import { fieldName, textsOf, unreadable } from "../source.js";
import { JsonWalker, MAX_DEPTH, type Layout, type Stretch } from "./json-walker.js";

/** The items are the file's outermost objects. */
export const BARE: Layout = { lists: [], about: [] };

const PIECE_CHARACTERS = 16 * 1024;
const SAMPLED_OBJECTS = 500;
const MAX_LIST_DEPTH = 3;
/** Any other key may be a conversation's id, and reading that one list would lose all the others. */
const WRAPPER =
  /^(\w*(messages|history|conversations?)|chats?|sessions?|threads?|channels|rooms|turns|dialog(ue)?s?|utterances|transcript|data|items|results?|rows|records|entries|list|input)$/i;
/** In one JSON value, a line that opens an array or object can only follow one of these marks. */
const JSON_LINES = /^[{[].*[^\s{[,:][ \t]*\n\s*[{[]/;
const sampled = new WeakMap<Sample, JsonObject[]>();

/** The lists of a JSON file, or of JSON Lines, where a broken line harms no other. */
export async function* listsOf(
  file: ImportFile,
  reading: Reading,
  layout: Layout,
  start = "",
): AsyncGenerator<Stretch> {
  const walk = new Walk(layout, start);
  for await (const text of textsOf(file, reading)) {
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS) {
      walk.write(text.slice(at, at + PIECE_CHARACTERS));
      yield* walk.walker.take();
      await pace();
    }
  }
  walk.end();
  yield* walk.walker.take();
}

/** Feeds a walker line by line, as the parser does not count lines. */
class Walk {
  readonly walker: JsonWalker;
  private byLine: boolean;
  private isBroken = false;
  private isBlank = true;
  private isFirstLine = true;
  private lastLine = 1;

  constructor(layout: Layout, start: string) {
    this.walker = new JsonWalker(layout);
    this.byLine = JSON_LINES.test(start.trimStart());
  }

  write(text: string): void {
    for (let from = 0; from < text.length;) {
      const to = text.indexOf("\n", from) + 1 || text.length;
      this.writePiece(text.slice(from, to));
      if (text[to - 1] === "\n") this.endLine();
      from = to;
    }
  }

  end(): void {
    if (this.byLine) this.write("\n");
    try {
      this.walker.end();
    } catch {
      throw unreadable(this.lastLine, "the JSON is not closed; the file may have been cut short");
    }
  }

  private writePiece(given: string): void {
    // Trimming also removes the byte-order marks of files that were joined.
    const piece = this.isBlank ? given.trimStart() : given;
    if (piece === "" || this.isBroken) return;
    [this.isBlank, this.lastLine] = [false, this.walker.line];
    try {
      this.walker.write(piece);
    } catch (error) {
      const limit = `is nested more than ${MAX_DEPTH} deep, or has an overlong key or number`;
      const problem = error instanceof RangeError ? limit : "is not valid JSON";
      if (!this.byLine) throw unreadable(this.walker.line, `the text ${problem}`);
      this.walker.abandon(problem);
      this.isBroken = true;
    }
  }

  private endLine(): void {
    if (!this.isBlank) {
      if (this.isFirstLine && !this.walker.isInValue) this.byLine = true;
      if (this.byLine && this.walker.isInValue) this.walker.abandon("is not valid JSON");
      this.isFirstLine = false;
    }
    [this.isBlank, this.isBroken] = [true, false];
    this.walker.line++;
  }
}

/** The outermost objects at the start of a file, as far as the sample shows them. */
export function sampledObjects(sample: Sample): JsonObject[] {
  let objects = sampled.get(sample);
  if (objects) return objects;
  const text = /^\s*[{[]/.test(sample.text) ? sample.text : "";
  const walk = new Walk(BARE, text);
  try {
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS) walk.write(text.slice(at, at + PIECE_CHARACTERS));
  } catch {
    // What came before the damage tells the format, whose reader then reports it.
  }
  const items = [...walk.walker.take().flatMap((stretch) => stretch.items), ...walk.walker.pending()];
  objects = items.flatMap(({ fields }) => (Object.keys(fields).length > 0 ? [fields] : [])).slice(0, SAMPLED_OBJECTS);
  sampled.set(sample, objects);
  return objects;
}

/** Whether an object at the start passes the test. Never for rows with a `content`, or an export of Weir's. */
export function startsWith(sample: Sample, test: (object: JsonObject) => boolean): boolean {
  const objects = sampledObjects(sample).slice(0, 20);
  const isRow = (object: JsonObject): boolean =>
    "weir" in object || Object.keys(object).some((key) => fieldName(key) === "content");
  return objects.some(test) && !objects.some(isRow);
}

/** The outermost list in the first objects with a member that passes the test, and with one of `names` if given. */
export function listWith(
  sample: Sample,
  test: (member: JsonObject) => boolean,
  names?: string[],
): { paths: string[]; members: JsonObject[] } | undefined {
  let level = new Map([["", startsWith(sample, () => true) ? sampledObjects(sample) : []]]);
  for (let depth = 0; depth < MAX_LIST_DEPTH; depth++) {
    const next = new Map<string, JsonObject[]>();
    const lists = new Set<string>();
    for (const [outer, objects] of level) {
      for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
        if (!WRAPPER.test(key)) continue;
        const path = outer === "" ? key : `${outer}.${key}`;
        const members = objectsOf(Array.isArray(value) ? value : [value]).slice(0, SAMPLED_OBJECTS);
        if (!next.get(path)?.push(...members)) next.set(path, members);
        if (Array.isArray(value) && (names?.includes(key) ?? true) && members.some(test)) lists.add(path);
      }
    }
    const path = [...lists].find((each) => /messages$/i.test(each)) ?? [...lists][0];
    const paths = [...lists].filter((each) => each.split(".").at(-1) === path?.split(".").at(-1));
    if (paths.length > 0) return { paths, members: paths.flatMap((each) => next.get(each) ?? []) };
    level = next;
  }
  return undefined;
}

export function objectOf(value: Json | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function objectsOf(value: Json | undefined): JsonObject[] {
  return Array.isArray(value) ? value.filter(isJsonObject) : [];
}

/** A name, id or time as text. Undefined if it is blank, or no text or number. */
export function labelOf(value: Json | undefined): string | undefined {
  const isLabel = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  return (isLabel && String(value).trim()) || undefined;
}

/** An id for what has none. */
export function digestOf(values: unknown[]): string {
  const hash = createHash("sha256");
  for (const value of values) hash.update(stringifyJson(value ?? null));
  return hash.digest("hex").slice(0, 20);
}
