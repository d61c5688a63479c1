// docs/query-plans.md explains these settings, and the other planner tricks in Weir's SQL.
import { createHash } from "node:crypto";

/** A statement that runs so often that it is planned once for each connection. */
export interface Prepared {
  name: string;
  text: string;
  /** Its plan depends on the size of tables, and so must not be kept for long. */
  expires?: boolean;
}

const known = new Map<string, Prepared>();

/** Only for a text that never varies: each distinct text is kept for the life of the process. */
export function prepared(text: string): Prepared {
  const statement = known.get(text) ?? {
    name: `weir_${createHash("sha256").update(text).digest("hex").slice(0, 16)}`,
    text,
  };
  known.set(text, statement);
  return statement;
}

export type SessionSettings = Record<string, string | number>;

/** What Weir's SQL and parsers rely on, whatever the server, the database, the role or `options` would set. */
export const SAME_RESULTS: SessionSettings = {
  datestyle: "ISO",
  intervalstyle: "postgres",
  timezone: "UTC",
  extra_float_digits: 1,
  bytea_output: "hex",
  standard_conforming_strings: "on",
  array_nulls: "on",
  transform_null_equals: "off",
  gin_fuzzy_search_limit: 0,
};

/** For statements that must use an index even when statistics are stale. */
export const NO_SCANS: SessionSettings = { enable_seqscan: "off", enable_bitmapscan: "off" };

/** For statements that only ever look rows up by index. */
export const INDEXES_ONLY: SessionSettings = {
  ...NO_SCANS,
  enable_hashjoin: "off",
  enable_mergejoin: "off",
  enable_memoize: "off",
  plan_cache_mode: "force_generic_plan",
};

export function setStatements(scope: "session" | "local", settings: SessionSettings): string {
  return Object.entries(settings)
    .map(([name, value]) => `set ${scope} ${name} = '${value}'`)
    .join("; ");
}
