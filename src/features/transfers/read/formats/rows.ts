import { WeirError } from "../../../../core/errors.js";
import { EXPORT_VERSION } from "../../rows.js";
import { csvRows } from "../csv.js";
import { jsonLineRows, jsonRows } from "../json.js";
import type { ImportOptions } from "../options.js";
import type { Found, ImportFile, Reader, Reading, Sample } from "../reader.js";
import { textsOf, titleOf, unreadable, type RawRow } from "../source.js";
import { underHeader } from "../table/grid.js";
import { findHeader, guessHeader } from "../table/header.js";
import { markdownRows } from "../table/markdown.js";
import { mapsColumns } from "../table/survey.js";
import { tableTurns } from "../table/table.js";

/** Text files with one message a row, and Weir's own exports. */
export const ROW_READERS: Reader[] = [
  rowReader("csv", delimitedRows),
  rowReader("jsonl", (file, _sample, reading) => withRecords(jsonLineRows(textsOf(file, reading)))),
  rowReader("json", (file, _sample, reading) => withRecords(jsonRows(textsOf(file, reading)))),
];

function rowReader(
  format: Reader["format"],
  rowsOf: (file: ImportFile, sample: Sample, reading: Reading) => AsyncIterable<RawRow | Found>,
): Reader {
  return {
    format,
    recognises: (sample, options) => layoutOf(sample, options) === format,
    read: (file, sample, reading) => {
      const about = { title: titleOf(file.name), isOneOfSeveral: file.beside !== undefined };
      return tableTurns(rowsOf(file, sample, reading), about, reading);
    },
  };
}

export function delimitedRows(file: ImportFile, { text }: Sample, reading: Reading): AsyncGenerator<RawRow> {
  const header = findHeader(text, reading.options) ?? guessHeader(text, reading.options);
  if (!header) throw new WeirError("invalid", "The file is not CSV under a header that names its columns");
  const texts = textsOf(file, reading);
  return underHeader(header.ruled ? markdownRows(texts, header) : csvRows(texts, header, text));
}

function layoutOf({ text, name, type }: Sample, options: ImportOptions): Reader["format"] | undefined {
  const header = findHeader(text, options);
  const json = /^[ \t]*(\[\s*(?:[{\]]|$)|\{[ \t]*$|\{\s*")/m.exec(text);
  const jsonLine = json ? text.slice(0, json.index).split("\n").length : Infinity;
  const isTable =
    mapsColumns(options) ||
    header?.own === true ||
    (header?.sure === true && header.line === 1 && (header.ruled || !header.spaced));
  if (mayBeProse({ name, type }, options) && !isTable && !/^\s*(\{|\[\s*\{)/.test(text)) return undefined;
  if (header && header.line < jsonLine) return "csv";
  if (json) return json[1]?.includes('"') ? "jsonl" : "json";
  if (/^\s*\[/.test(text)) return "json";
  return mapsColumns(options) && guessHeader(text, options) ? "csv" : undefined;
}

/** Plain text for which a session and a peer are given is a document, unless it is plainly something else. */
export function mayBeProse({ name, type }: Pick<Sample, "name" | "type">, options: ImportOptions): boolean {
  const isText = /\.(txt|text|log)$/i.test(name) || (name === "" && /^text\/plain/i.test(type));
  return isText && options.session_id !== undefined && options.peer_id !== undefined;
}

/** Tells the lines of Weir's own exports from rows of someone else's making. */
async function* withRecords(rows: AsyncIterable<RawRow>): AsyncGenerator<RawRow | Found> {
  let openExports = 0;
  for await (const raw of rows) {
    if ("problem" in raw || !raw.fields.weir) {
      yield raw;
      continue;
    }
    const { line, fields } = raw;
    if (fields.weir === "export" && fields.version !== EXPORT_VERSION) {
      throw unreadable(line, `the export is not of version ${EXPORT_VERSION}; upgrade Weir`);
    }
    if (fields.weir === "export") openExports++;
    else if (fields.weir === "end") openExports--;
    else yield { line, record: fields };
  }
  if (openExports > 0) throw new WeirError("invalid", "The export has been cut short: its last line is missing");
}
