import { WeirError } from "../../../core/errors.js";
import { JsonLimitError, parseJson } from "../../../core/json.js";
import { pace } from "../../../core/pace.js";
import { abbreviate } from "../../../core/text.js";
import { offsetOf } from "../../chat/local-time.js";
import { decodeChunks } from "../../uploads/encoding.js";
import { EXPORT_VERSION, reject, type Entry, type Row } from "../rows.js";
import { csvRows } from "./csv.js";
import type { ImportOptions, Layout, Upload } from "./format.js";
import { jsonLineRows, jsonRows } from "./json.js";
import { fieldName, FIELDS, unreadable, withLineFeeds, type RawRow } from "./source.js";
import { AMBIGUOUS, readTime } from "./times.js";

/** Holds a row to the rules of the API. A string says what is wrong, and quotes nothing. */
export type Check = (fields: Record<string, unknown>) => Promise<Entry | string>;

interface Reading {
  options: ImportOptions;
  check: Check;
  /** Collects the names of fields that are not imported. */
  ignored: Set<string>;
}

const MAX_IGNORED = 20;
const CELL_LIMITS = { depth: 32, values: 100_000 };

/** Every row of the file, checked. Throws if the file as a whole is unreadable or ambiguous. */
export async function* readRows(file: Layout & Pick<Upload, "content">, reading: Reading): AsyncGenerator<Row> {
  const texts = withLineFeeds(decodeChunks(file.content));
  const source =
    file.format === "csv" ? csvRows(texts, file) : file.format === "json" ? jsonRows(texts) : jsonLineRows(texts);
  let row = 0;
  let openExports = 0;
  for await (const raw of source) {
    await pace();
    const kind = "fields" in raw && file.format !== "csv" ? raw.fields.weir : undefined;
    if (kind === "export" && "fields" in raw && raw.fields.version !== EXPORT_VERSION) {
      throw unreadable(raw.line, `the export is not of version ${EXPORT_VERSION}; upgrade Weir`);
    }
    if (kind === "export") openExports++;
    else if (kind === "end") openExports--;
    else {
      const place = { line: raw.line, row: ++row };
      const entry = "problem" in raw ? raw.problem : await reading.check(kind ? raw.fields : tidy(raw, reading));
      yield typeof entry === "string" ? reject(place, entry) : { ...entry, ...place };
    }
  }
  if (openExports > 0) throw new WeirError("invalid", "The export has been cut short: its last line is missing");
}

/** A row of someone else's making, in the shape of a new message. */
function tidy({ line, fields }: Extract<RawRow, { fields: unknown }>, reading: Reading): Record<string, unknown> {
  const { options, ignored } = reading;
  const given: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields)) {
    const name = FIELDS.has(key) ? key : fieldName(key);
    const trimmed = typeof value === "string" && name !== "content" ? value.trim() : value;
    if (trimmed === undefined || trimmed === null || (trimmed === "" && name !== "content")) continue;
    if (FIELDS.has(name)) given[name] = name === key ? trimmed : (given[name] ?? trimmed);
    else if (ignored.size < MAX_IGNORED) ignored.add(abbreviate(name, 40));
  }
  if (given.peer_id !== undefined && given.role !== undefined) ignored.add("role");

  const time = asText(given.created_at);
  const created = typeof time === "string" ? readTime(time, options.date_order) : undefined;
  if (created === AMBIGUOUS) {
    const remedy = "give date_order=dmy if the day comes first, or date_order=mdy";
    throw unreadable(line, `the date ${String(time).replace(/\s+/g, " ")} is ambiguous; ${remedy}`);
  }
  return {
    weir: "new",
    session_id: asText(given.session_id) ?? options.session_id,
    peer_id: asText(given.peer_id ?? given.role) ?? options.peer_id,
    content: asText(given.content),
    created_at: created ?? time,
    utc_offset: offsetOf(created),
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
