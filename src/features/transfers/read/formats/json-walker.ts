import { getManyValues, isMany, none } from "stream-chain/core";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import { isJsonObject, type Json, type JsonObject } from "../../../../core/json.js";
import { MAX_ROW_CHARACTERS, TOO_LONG } from "../source.js";

/** Where a format keeps its messages. Arrays on the way are passed through, so one object reads as many do. */
export interface Layout {
  /** Paths such as `chats.list.messages`. With none, the file's outermost objects are the items. */
  lists: string[];
  /** The fields to keep of the object that holds a list. */
  about: string[];
}

/** A member of a list. With a problem, some of its fields are missing. */
export interface Item {
  line: number;
  /** Its name, in a list that is an object. */
  key: string;
  fields: JsonObject;
  problem?: string;
}

/** Items of one list. A list of ordinary length comes as one stretch, so the order of the fields around it is no matter. */
export interface Stretch {
  about: JsonObject;
  items: Item[];
  isFirst: boolean;
  isLast: boolean;
}

/** An array or object on the way to the items. */
interface Level {
  kind: "array" | "object" | "list";
  path: string;
  line: number;
  stretch: Stretch;
  size: number;
  leadsToList: boolean;
}

/** Sizes are in characters, and each value counts for this many more. */
const VALUE_SIZE = 40;
const FIRST_STRETCH_SIZE = 8 * 1024 * 1024;
const LATER_STRETCH_SIZE = 64 * 1024;
const ITEM_SIZE = 3 * MAX_ROW_CHARACTERS;
export const MAX_DEPTH = 200;
/** These hold attached files, which no reader takes, so one that is too long costs its message nothing. */
const FILE_FIELDS = new Set(["url", "image_url", "data", "file_data", "extracted_content"]);
const NO_OBJECT = "is not a JSON object";

/** Builds the items of a layout from pieces of JSON text, and nothing else of it. Throws what the parser throws. */
export class JsonWalker {
  /** The line of the piece that is written next. */
  line = 1;
  private stretches: Stretch[] = [];
  private parse = newParser();
  private readonly root: Level;
  private levels: Level[] = [];
  /** The item or kept field being built, and its open arrays and objects. */
  private item: Item = { line: 1, key: "", fields: {} };
  private open: (Json[] | JsonObject)[] = [];
  private size = 0;
  private skipped = 0;
  private key = "";
  private text = "";
  private chunks: string[] = [];
  private textLength = 0;

  constructor(private readonly layout: Layout) {
    this.root = this.level("array", "");
  }

  get isInValue(): boolean {
    return this.levels.length + this.open.length + this.skipped > 0;
  }

  write(piece: string): void {
    const tokens = this.parse(piece);
    if (isMany(tokens)) for (const token of getManyValues<Token>(tokens)) this.accept(token);
    if (this.chunks.length > 0) this.text += this.chunks.splice(0).join("");
  }

  end(): void {
    // The parser's types leave out its signal for the end.
    this.write(none as unknown as string);
    if (this.root.stretch.items.length > 0 || !this.root.stretch.isFirst) this.emit(this.root, true);
  }

  /** The stretches that are complete. */
  take(): Stretch[] {
    return this.stretches.splice(0);
  }

  /** The items that no complete stretch holds yet. The last may be unfinished. */
  pending(): Item[] {
    const held = [...new Set([this.root, ...this.levels].map(({ stretch }) => stretch))].flatMap(({ items }) => items);
    return this.open.length > 0 ? [...held, this.item] : held;
  }

  /** Gives up the value that is open, to go on with the next. */
  abandon(problem: string): void {
    [this.parse, this.levels, this.open, this.skipped] = [newParser(), [], [], 0];
    this.refuse(this.line, problem);
  }

  private accept(token: Token): void {
    if (token.name === "keyValue") this.key = token.value;
    else if (token.name === "startString") [this.text, this.chunks.length, this.textLength] = ["", 0, 0];
    else if (token.name === "stringChunk") {
      this.textLength += token.value.length;
      if (this.skipped === 0 && this.textLength <= MAX_ROW_CHARACTERS) this.chunks.push(token.value);
    } else if (token.name === "endString") this.endString();
    else if (token.name === "startObject") this.begin({});
    else if (token.name === "startArray") this.begin([]);
    else if (token.name === "endObject" || token.name === "endArray") this.close();
    else if (token.name === "numberValue") this.begin(numberOf(token.value));
    else if ("value" in token) this.begin(token.value);
  }

  private endString(): void {
    const text = this.text + this.chunks.join("");
    [this.text, this.chunks.length] = ["", 0];
    const fits = this.textLength <= MAX_ROW_CHARACTERS;
    if (!fits && this.open.length > 0 && this.skipped === 0 && !FILE_FIELDS.has(this.key)) this.item.problem = TOO_LONG;
    this.begin(fits ? detached(text) : null);
  }

  private begin(value: Json): void {
    const opens = typeof value === "object" && value !== null;
    if (this.skipped > 0) this.skipped += Number(opens);
    else if (this.open.length > 0) this.build(value, opens);
    else if (!this.place(value, opens) && opens) this.skipped = 1;
  }

  private build(value: Json, opens: boolean): void {
    const parent = this.open.at(-1) ?? [];
    this.size += VALUE_SIZE + (typeof value === "string" ? value.length : 0);
    if (!Array.isArray(parent)) this.size += this.key.length;
    if (this.size > ITEM_SIZE) {
      this.item.problem = TOO_LONG;
      this.skipped = Number(opens);
      return;
    }
    if (Array.isArray(parent)) parent.push(value);
    else if (this.key !== "__proto__") parent[this.key] = value;
    else Object.defineProperty(parent, this.key, { value, enumerable: true, writable: true, configurable: true });
    if (opens) this.open.push(value as Json[] | JsonObject);
  }

  /** Finds the place of a value that is no part of an item. False if it is not wanted. */
  private place(value: Json, opens: boolean): boolean {
    const level = this.levels.at(-1) ?? this.root;
    const { lists, about } = this.layout;
    const kind = Array.isArray(value) ? "array" : "object";
    const holdsItems = level.kind === "list" || (lists.length === 0 && kind === "object");
    if (level.kind !== "object") {
      if (holdsItems && isJsonObject(value)) this.startItem(value);
      else if (!holdsItems && opens) this.levels.push(this.level(kind, level.path));
      else {
        if (holdsItems) this.add(level, { line: this.line, key: "", fields: {}, problem: NO_OBJECT }, VALUE_SIZE);
        else this.refuse(this.line, NO_OBJECT);
        return false;
      }
      return true;
    }
    const path = level.path === "" ? this.key : `${level.path}.${this.key}`;
    if (opens && lists.includes(path)) {
      for (const outer of this.levels) outer.leadsToList = true;
      this.levels.push({ ...this.level("list", path), stretch: level.stretch });
    } else if (opens && lists.some((list) => list.startsWith(`${path}.`))) this.levels.push(this.level(kind, path));
    else if (about.includes(this.key) && kind === "object") {
      level.stretch.about[this.key] = value;
      if (isJsonObject(value)) this.startItem(value);
    } else return false;
    return true;
  }

  private startItem(fields: JsonObject): void {
    this.item = { line: this.line, key: detached(this.key), fields };
    this.open.push(fields);
    this.size = VALUE_SIZE;
  }

  private close(): void {
    if (this.skipped > 0) this.skipped--;
    else if (this.open.pop()) {
      const level = this.levels.at(-1) ?? this.root;
      if (this.open.length === 0 && level.kind !== "object") this.add(level, this.item, this.size);
    } else {
      const level = this.levels.pop() ?? this.root;
      if (level.kind === "list") return;
      const isMember = level.kind === "object" && this.levels.at(-1)?.kind !== "object";
      if (level.stretch.items.length > 0 || !level.stretch.isFirst) this.emit(level, true);
      else if (isMember && !level.leadsToList) this.refuse(level.line, `has no ${this.layout.lists[0] ?? "list"}`);
    }
  }

  private add(level: Level, item: Item, size: number): void {
    level.stretch.items.push(item);
    level.size += size + 2 * VALUE_SIZE;
    if (level.size > (level.stretch.isFirst ? FIRST_STRETCH_SIZE : LATER_STRETCH_SIZE)) this.emit(level, false);
  }

  private emit(level: Level, isLast: boolean): void {
    const { stretch } = level;
    this.stretches.push({ ...stretch, isLast });
    [stretch.items, stretch.isFirst, level.size] = [[], false, 0];
  }

  private refuse(line: number, problem: string): void {
    const item = { line, key: "", fields: {}, problem };
    if (this.layout.lists.length === 0) this.add(this.root, item, 0);
    else this.stretches.push({ about: {}, items: [item], isFirst: true, isLast: true });
  }

  private level(kind: Level["kind"], path: string): Level {
    const stretch = { about: {}, items: [], isFirst: true, isLast: false };
    return { kind, path, line: this.line, stretch, size: 0, leadsToList: false };
  }
}

function newParser(): ReturnType<typeof jsonParser> {
  return jsonParser({
    jsonStreaming: true,
    streamKeys: false,
    streamNumbers: false,
    packStrings: false,
    maxDepth: MAX_DEPTH,
    maxPackedLength: 64 * 1024,
  });
}

function numberOf(digits: string): number | bigint {
  const number = Number(digits);
  return !Number.isSafeInteger(number) && /^-?\d{16,100}$/.test(digits) ? BigInt(digits) : number;
}

/** A copy. A slice would keep its whole piece of the file in memory for as long as, say, a title is remembered. */
function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
