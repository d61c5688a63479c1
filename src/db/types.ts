import pg from "pg";
import { parseJson } from "../core/json.js";

const TIMESTAMP = /^(\d{4,5})-(\d\d)-(\d\d) (\d\d):(\d\d):(\d\d)(\.\d+)?([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?( BC)?$/;

/** PostgreSQL's timestamp text, in any session time zone, as ISO 8601 UTC. A Date would lose the microseconds. */
function isoTimestamp(text: string): string {
  const match = TIMESTAMP.exec(text);
  if (!match) return text;
  const part = (index: number): number => Number(match[index] ?? 0);
  const offsetSeconds = (match[8] === "-" ? -1 : 1) * (part(9) * 3600 + part(10) * 60 + part(11));
  const date = new Date(0);
  date.setUTCFullYear(match[12] ? 1 - part(1) : part(1), part(2) - 1, part(3));
  date.setUTCHours(part(4), part(5), part(6) - offsetSeconds);
  return `${date.toISOString().slice(0, 19)}${match[7]?.padEnd(7, "0") ?? ""}Z`;
}

/** Weir's own parsers, kept off pg's global ones, which belong to whoever else uses pg in this process. */
export const typeParsers = new pg.TypeOverrides();
// Ids, positions and sums all stay far below 2^53.
typeParsers.setTypeParser(pg.types.builtins.INT8, Number);
typeParsers.setTypeParser(pg.types.builtins.NUMERIC, Number);
typeParsers.setTypeParser(pg.types.builtins.TIMESTAMPTZ, isoTimestamp);
typeParsers.setTypeParser(pg.types.builtins.JSON, parseJson);
typeParsers.setTypeParser(pg.types.builtins.JSONB, parseJson);
