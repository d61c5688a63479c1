import { isJsonObject } from "../../../../core/json.js";
import type { Found, Reading } from "../reader.js";
import { fieldName, FIELDS, type RawRow } from "../source.js";
import { asLabel, type Cells } from "./cells.js";
import { columnsOf } from "./columns.js";
import { keyOf } from "./names.js";
import { Survey } from "./survey.js";
import { TurnMaker } from "./turns.js";

interface About {
  title: string;
  isOneOfSeveral: boolean;
}

interface Row {
  line: number;
  cells: Cells;
}

/** Columns are chosen by this many rows. */
const SURVEY = { rows: 500, characters: 1024 * 1024 };
/** Rows of JSON can each bring keys of their own. */
const MAX_COLUMNS = 2000;
const MAX_SURVEYS = 20;
const NESTED = /^(author|sender|from|user|speaker|conversation|chat|channel)$/;

/**
 * The turns in rows with named cells. What is already more than a row passes through, in its place.
 * A table that is one of several need not have the columns that are to be ignored.
 */
export async function* tableTurns(
  source: AsyncIterable<RawRow | Found>,
  about: About,
  reading: Reading,
): AsyncGenerator<Found> {
  const table = new Table(about, reading);
  const held: (Row | Found)[] = [];
  let characters = 0;
  for await (const raw of source) {
    held.push("fields" in raw ? { line: raw.line, cells: table.cellsOf(raw.fields) } : raw);
    characters += sizeOf(raw);
    if (held.length < SURVEY.rows && characters < SURVEY.characters) continue;
    yield* table.turnsOf(held.splice(0));
    characters = 0;
  }
  yield* table.turnsOf(held);
}

class Table {
  private readonly keys = new Map<string, string>();
  /** By key. */
  private readonly names = new Map<string, string>();
  private readonly filled = new Set<string>();
  private readonly maker: TurnMaker;
  /** The first rows, and each that is the first with a value in some column. */
  private readonly surveyed: Cells[] = [];
  private surveys = 0;

  constructor(
    private readonly about: About,
    private readonly reading: Reading,
  ) {
    this.maker = new TurnMaker(about.title, reading.options.peer_id);
  }

  cellsOf(fields: Record<string, unknown>): Cells {
    const cells: Cells = new Map();
    const add = (given: string, value: unknown): void => {
      const key = this.keyOf(given);
      // Of two spellings, Weir's own wins.
      const isFree = asLabel(cells.get(key)) === undefined || (FIELDS.has(given) && asLabel(value) !== undefined);
      if (isFree) cells.set(key, value);
    };
    for (const [given, value] of Object.entries(fields)) {
      if (isJsonObject(value) && !("peer_id" in fields) && NESTED.test(this.keyOf(given))) {
        for (const [inner, each] of Object.entries(value))
          add(`${given}_${inner === "username" ? "name" : inner}`, each);
      } else add(given, value);
    }
    return cells;
  }

  *turnsOf(batch: (Row | Found)[]): Generator<Found> {
    const rows = batch.flatMap((row) => ("cells" in row ? [row.cells] : []));
    const novel = rows.filter((cells) => this.fillsNewColumn(cells));
    if (rows.length > 0 && (this.surveys === 0 || (novel.length > 0 && this.surveys < MAX_SURVEYS))) {
      this.surveyed.push(...(this.surveys++ === 0 ? rows : novel));
      const { options } = this.reading;
      const applies = (name: string): boolean => !this.about.isOneOfSeveral || this.names.has(keyOf(name));
      const ignore_columns = options.ignore_columns?.filter(applies);
      this.maker.columns = columnsOf(new Survey(this.names, this.surveyed, { ...options, ignore_columns }));
    }
    const ignored = new Set(this.reading.options.ignore_columns?.map(keyOf));
    for (const row of batch) {
      if (!("cells" in row)) {
        yield row;
        continue;
      }
      for (const key of this.maker.unusedIn(row.cells, ignored)) this.reading.ignore(this.names.get(key) ?? key);
      yield this.maker.turnOf(row.line, new Map([...row.cells].filter(([key]) => !ignored.has(key))));
    }
  }

  private fillsNewColumn(cells: Cells): boolean {
    const before = this.filled.size;
    for (const [key, value] of cells) {
      if (!this.filled.has(key) && this.names.has(key) && asLabel(value) !== undefined) this.filled.add(key);
    }
    return this.filled.size > before;
  }

  private keyOf(given: string): string {
    const known = this.keys.get(given);
    if (known !== undefined) return known;
    const key = keyOf(given);
    if (this.keys.size < MAX_COLUMNS && given.length < 1000) {
      this.keys.set(given, key);
      if (!this.names.has(key)) this.names.set(key, fieldName(given));
    }
    return key;
  }
}

/** Roughly, in characters. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return 8 + value.length;
  if (typeof value !== "object" || value === null) return 8;
  return Object.entries(value).reduce((sum, [key, member]) => sum + key.length + sizeOf(member), 8);
}
