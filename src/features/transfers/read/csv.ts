import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { finished } from "node:stream/promises";
import { unreadable } from "./source.js";
import type { GridRow } from "./table/grid.js";
import type { Header } from "./table/header.js";

/** Less than for JSON, since a row of nothing but delimiters takes far more memory than its text. */
const MAX_RECORD_CHARACTERS = 2 * 1024 * 1024;
const OPEN_QUOTE = "has a quote that is not closed, and takes in the lines after it";

interface Parsed {
  record: string[];
  raw: string;
}

/** The header and the rows under it. */
export async function* csvRows(texts: AsyncIterable<string>, header: Header, sample: string): AsyncGenerator<GridRow> {
  const dialect = { delimiter: header.delimiter, record_delimiter: "\n", ltrim: header.spaced };
  const ready: GridRow[] = [];
  let line = header.line;
  let width: number | undefined;
  // A stray quote is text, as in a spreadsheet, unless it would join lines.
  const parser = parse({ ...dialect, relax_quotes: true, relax_column_count: true, raw: true });
  parser.on("data", (parsed: Parsed) => {
    const breaks = parsed.record.reduce((sum, cell) => sum + cell.split("\n").length - 1, 0);
    width ??= parsed.record.length;
    const apart = breaks > 0 && header.delimiter === "\t" ? unquotedRows(parsed, width, line, dialect) : undefined;
    for (const row of apart ?? [{ line, ...cellsOf(parsed, breaks, dialect) }]) ready.push(row);
    line += 1 + breaks;
  });
  const failure = finished(parser).catch((error: unknown) => error);

  let titleLines = header.line - 1;
  let unanswered = 0;
  const hasBackslashes = escapesWithBackslash(sample, { ...dialect, from_line: header.line });
  for await (let text of hasBackslashes ? withDoubledQuotes(texts) : texts) {
    for (; titleLines > 0 && text.includes("\n"); titleLines--) text = text.slice(text.indexOf("\n") + 1);
    if (titleLines > 0) continue;
    await new Promise((resolve) => parser.write(text, resolve));
    unanswered = ready.length > 0 ? 0 : unanswered + text.length;
    if (unanswered > MAX_RECORD_CHARACTERS) throw unreadable(line, `the row is too long, or a quote is not closed`);
    yield* ready.splice(0);
    if (parser.destroyed) break;
  }
  parser.end();
  const error = await failure;
  if (error) {
    const open = error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED";
    throw unreadable(line, open ? "a quote is not closed; the file may have been cut short" : "the CSV is malformed");
  }
  yield* ready;
}

function cellsOf({ record, raw }: Parsed, breaks: number, dialect: Options): { cells: string[] } | { problem: string } {
  const mayBeEscaped = record.some((cell) => cell.startsWith('"') && cell.includes('\\"'));
  if ((breaks === 0 && !mayBeEscaped) || strictly(raw, dialect)) return { cells: record };
  if (!mayBeEscaped) return { problem: OPEN_QUOTE };
  const [cells, more] = strictly(doubleQuotes(raw), dialect) ?? [];
  return cells && !more ? { cells } : { problem: 'has a quote written as \\" that cannot be read; write it as ""' };
}

/** Much TSV knows no quoting. There, a text that starts with a quote would take in the rows up to the next quote. */
function unquotedRows({ raw }: Parsed, width: number, line: number, dialect: Options): GridRow[] | undefined {
  const rows = raw
    .replace(/\n$/, "")
    .split("\n")
    .map((text, index) => ({ line: line + index, cells: text.split("\t") }));
  const [first, ...rest] = rows.filter(({ cells }) => cells.join("") !== "");
  if (
    width < 2 ||
    !first ||
    rest.length === 0 ||
    [first, ...rest].some(({ cells }) => cells.length !== width || cells[0] === "")
  )
    return undefined;
  const isAlike = rest.some(({ cells }) => cells.some((cell, index) => cell !== "" && cell === first.cells[index]));
  if (isAlike || !strictly(raw, dialect)) return rows;
  return [{ line, problem: "has a quote that takes in lines that look like rows; save the file as CSV" }];
}

/** MySQL and PHP write a quote as \" in place of "". */
function escapesWithBackslash(sample: string, dialect: Options): boolean {
  const isSound = (text: string): boolean => {
    try {
      parseWhole(text, { ...dialect, relax_column_count: true });
      return true;
    } catch (error) {
      // A sample may end inside a cell.
      return error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED";
    }
  };
  return sample.includes('\\"') && !isSound(sample) && isSound(doubleQuotes(sample));
}

async function* withDoubledQuotes(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let open = "";
  for await (const piece of texts) {
    const text = open + piece;
    let run = 0;
    while (text.at(-1 - run) === "\\") run++;
    open = "\\".repeat(run % 2);
    yield doubleQuotes(text.slice(0, text.length - open.length));
  }
  yield open;
}

function doubleQuotes(text: string): string {
  return text.replace(/\\["\\]/g, (escape) => (escape === '\\"' ? '""' : "\\"));
}

function strictly(raw: string, dialect: Options): string[][] | undefined {
  try {
    return parseWhole(raw, { ...dialect, relax_column_count: true });
  } catch {
    return undefined;
  }
}
