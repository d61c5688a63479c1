// docs/query-plans.md explains these settings, and the other planner tricks in Weir's SQL.
import { createHash } from "node:crypto";
import type pg from "pg";

/** A statement that runs so often that it is planned once for each connection. */
export interface Prepared {
  name: string;
  text: string;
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

/**
 * Whether the connection has a server session to itself, so that settings and prepared statements last. A pooler
 * is recognised by the process id that it reports on connecting, which is not the server's.
 */
export async function isDirect(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>("select pg_backend_pid() as pid");
  return "processID" in client && client.processID === rows[0]?.pid;
}
