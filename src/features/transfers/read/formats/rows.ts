import { JsonLimitError, parseJson } from "../../../../core/json.js";
import { WeirError } from "../../../../core/errors.js";
import { EXPORT_VERSION } from "../../rows.js";
import { csvRows, findHeader, type Header } from "../csv.js";
import { jsonLineRows, jsonRows } from "../json.js";
import type { ImportOptions } from "../options.js";
import type { Found, Reader, Reading, Sample, Turn } from "../reader.js";
import { fieldName, FIELDS, textsOf, unreadable, type RawRow } from "../source.js";

const CELL_LIMITS = { depth: 32, values: 100_000 };

/** Files with one message a row, and Weir's own exports. */
export const ROW_READERS: Reader[] = [
  {
    format: "csv",
    recognises: (sample, options) => layoutOf(sample, options) === "csv",
    read: (file, sample, reading) => turnsOf(csvRows(textsOf(file, reading), headerOf(sample)), reading, false),
  },
  {
    format: "jsonl",
    recognises: (sample, options) => layoutOf(sample, options) === "jsonl",
    read: (file, _sample, reading) => turnsOf(jsonLineRows(textsOf(file, reading)), reading, true),
  },
  {
    format: "json",
    recognises: (sample, options) => layoutOf(sample, options) === "json",
    read: (file, _sample, reading) => turnsOf(jsonRows(textsOf(file, reading)), reading, true),
  },
];

function headerOf({ text }: Sample): Header {
  const header = findHeader(text);
  if (!header)
    throw new WeirError("invalid", "The file is not CSV under a header with session_id, peer_id and content");
  return header;
}

function layoutOf({ text, name, type }: Sample, options: ImportOptions): Reader["format"] | undefined {
  const header = findHeader(text);
  const json = /^[ \t]*(\[\s*(?:[{\]]|$)|\{[ \t]*$|\{\s*")/m.exec(text);
  const jsonLine = json ? text.slice(0, json.index).split("\n").length : Infinity;
  if (mayBeProse({ name, type }, options) && !header?.sure && !/^\s*(\{|\[\s*\{)/.test(text)) return undefined;
  if (header && header.line < jsonLine) return "csv";
  if (json) return json[1]?.includes('"') ? "jsonl" : "json";
  return /^\s*\[/.test(text) ? "json" : undefined;
}

/** Plain text for which a session and a peer are given is a document, unless it is plainly something else. */
export function mayBeProse({ name, type }: Pick<Sample, "name" | "type">, options: ImportOptions): boolean {
  const isText = /\.(txt|text|log)$/i.test(name) || (name === "" && /^text\/plain/i.test(type));
  return isText && options.session_id !== undefined && options.peer_id !== undefined;
}

async function* turnsOf(rows: AsyncIterable<RawRow>, reading: Reading, mayBeExport: boolean): AsyncGenerator<Found> {
  let openExports = 0;
  for await (const raw of rows) {
    if ("problem" in raw) {
      yield raw;
      continue;
    }
    const kind = mayBeExport ? raw.fields.weir : undefined;
    if (kind === "export" && raw.fields.version !== EXPORT_VERSION) {
      throw unreadable(raw.line, `the export is not of version ${EXPORT_VERSION}; upgrade Weir`);
    }
    if (kind === "export") openExports++;
    else if (kind === "end") openExports--;
    else yield kind ? { line: raw.line, record: raw.fields } : tidy(raw, reading);
  }
  if (openExports > 0) throw new WeirError("invalid", "The export has been cut short: its last line is missing");
}

function tidy({ line, fields }: Extract<RawRow, { fields: unknown }>, reading: Reading): Turn {
  const given: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields)) {
    const name = FIELDS.has(key) ? key : fieldName(key);
    const trimmed = typeof value === "string" && name !== "content" ? value.trim() : value;
    if (trimmed === undefined || trimmed === null || (trimmed === "" && name !== "content")) continue;
    if (FIELDS.has(name)) given[name] = name === key ? trimmed : (given[name] ?? trimmed);
    else reading.ignore(name);
  }
  if (given.peer_id !== undefined && given.role !== undefined) reading.ignore("role");
  const [session, peer] = [asText(given.session_id), asText(given.peer_id ?? given.role)];
  return {
    line,
    conversation: typeof session === "string" ? { name: session } : undefined,
    speaker: typeof peer === "string" ? { name: peer } : undefined,
    content: asText(given.content),
    time: asText(given.created_at),
    metadata: asJson(given.metadata),
    configuration: asJson(given.configuration),
  };
}

function asText(value: unknown): unknown {
  return typeof value === "number" || typeof value === "bigint" ? String(value) : value;
}

/** A cell holds an object as JSON text. Other text stays as it is, for the check to refuse. */
function asJson(value: unknown): unknown {
  try {
    return typeof value === "string" ? parseJson(value, CELL_LIMITS) : value;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof JsonLimitError) return value;
    throw error;
  }
}
