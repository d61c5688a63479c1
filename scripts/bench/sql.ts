import { createLogger } from "../../dist/core/log.js";
import { Database, only, type Sql } from "../../dist/db/database.js";

export const log = createLogger("error");

export const openDatabase = (url: string): Database => new Database({ url, poolSize: 10, log, queryTimeoutMs: 0 });

export async function withDatabase<T>(url: string, use: (db: Database) => Promise<T>): Promise<T> {
  const db = openDatabase(url);
  try {
    return await use(db);
  } finally {
    await db.close();
  }
}

/** The value of a query that returns one number. */
export async function numberOf(sql: Sql, query: string): Promise<number> {
  return only(await sql.query<{ value: number }>(`select coalesce((${query}), 0)::float8 as value`)).value;
}
