import { CsvError, parse } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { finished } from "node:stream/promises";
import { fieldName, FIELDS, unreadable, type RawRow } from "./source.js";

export interface Header {
  /** The header's line number. Lines above it are taken for a title and skipped. */
  line: number;
  delimiter: string;
  /** Written as `a, b, c`. */
  spaced: boolean;
  /** The line names another message field besides `content`, so it is unlikely to be a title or data. */
  sure: boolean;
}

const HEADER_LINES = 20;
/** Less than for JSON, since a row of nothing but delimiters takes far more memory than its text. */
const MAX_RECORD_CHARACTERS = 2 * 1024 * 1024;
const DELIMITERS = [",", ";", "\t", "|"];

/** The line that names the columns, one of which is `content`. */
export function findHeader(sample: string): Header | undefined {
  const found = sample.split("\n", HEADER_LINES).flatMap((text, index) =>
    DELIMITERS.flatMap((delimiter) => {
      const names = text.split(delimiter).map((cell) => fieldName(cell.replaceAll('"', "")));
      if (/^\s*[{[]/.test(text) || !names.includes("content")) return [];
      const spaced = delimiter !== "\t" && text.includes(`${delimiter} `);
      const sure = names.filter((name) => FIELDS.has(name)).length > 1;
      return { line: index + 1, delimiter, spaced, sure };
    }),
  );
  return found.find(({ sure }) => sure) ?? found[0];
}

export async function* csvRows(texts: AsyncIterable<string>, header: Header): AsyncGenerator<RawRow> {
  let names: string[] | undefined;
  for await (const { cells, line, sound } of records(texts, header)) {
    if (!names) {
      names = columnNames(cells, line);
      continue;
    }
    const columns = names;
    const isBlank = cells.every((cell) => cell.trim() === "");
    const isHeader = cells.every((cell, index) => cell.length < 100 && fieldName(cell) === columns[index]);
    if (isBlank || isHeader) continue;
    if (!sound) yield { line, problem: "has a quote that is not closed, and takes in the lines after it" };
    else if (cells.slice(columns.length).some((cell) => cell.trim() !== "")) {
      yield { line, problem: "has more cells than the header; put text that holds the delimiter in quotes" };
    } else {
      const fields = columns.map((name, index) => [name || `column ${index + 1}`, cells[index]] as const);
      yield { line, fields: Object.fromEntries(fields) };
    }
  }
}

function columnNames(cells: string[], line: number): string[] {
  const names = cells.map(fieldName);
  // Spreadsheets add delimiters at the end.
  while (names.at(-1) === "") names.pop();
  const named = names.filter(Boolean);
  if (new Set(named).size < named.length) throw unreadable(line, "two columns have the same name; rename one");
  return names;
}

interface CsvRecord {
  cells: string[];
  line: number;
  sound: boolean;
}

async function* records(texts: AsyncIterable<string>, header: Header): AsyncGenerator<CsvRecord> {
  const dialect = { delimiter: header.delimiter, record_delimiter: "\n", ltrim: header.spaced };
  const ready: CsvRecord[] = [];
  let line = header.line;
  // A stray quote is text, as in a spreadsheet, unless it would join lines.
  const parser = parse({ ...dialect, relax_quotes: true, relax_column_count: true, raw: true });
  parser.on("data", ({ record, raw }: { record: string[]; raw: string }) => {
    const breaks = record.reduce((sum, cell) => sum + cell.split("\n").length - 1, 0);
    ready.push({ cells: record, line, sound: breaks === 0 || isStrict(raw, dialect) });
    line += 1 + breaks;
  });
  const failure = finished(parser).catch((error: unknown) => error);

  let titleLines = header.line - 1;
  let unanswered = 0;
  for await (let text of texts) {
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

function isStrict(raw: string, dialect: object): boolean {
  try {
    parseWhole(raw, dialect);
    return true;
  } catch {
    return false;
  }
}
