import { randomBytes } from "node:crypto";
import pg from "pg";
import { createLogger } from "#weir/core/log.js";
import { Database } from "#weir/db/database.js";
import { migrate } from "#weir/db/migrate.js";
import { cleanUp } from "./clean-up.js";

export const silent = createLogger("silent");

async function administer(statement) {
  const url = process.env.WEIR_TEST_DATABASE_URL;
  if (!url) throw new Error("Run tests with `npm test -- <file>`, which starts their PostgreSQL");
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** The URL of an empty database that is dropped after the test. */
export const emptyDatabase = (t, options) => copyOf(t, "template0", options);

/** Like `emptyDatabase`, for a test that migrates it anyway. On the temporary server that is already done. */
export const freshDatabase = (t) => copyOf(t, process.env.WEIR_TEST_TEMPLATE ?? "template0");

async function copyOf(t, template, options = "") {
  const name = `weir_test_${randomBytes(8).toString("hex")}`;
  await administer(`create database ${name} encoding 'UTF8' template ${template} ${options}`);
  cleanUp(t, () => administer(`drop database ${name} with (force)`));
  const url = new URL(process.env.WEIR_TEST_DATABASE_URL);
  url.pathname = name;
  return url.href;
}

/** A pool that is closed after the test. */
export function connect(t, url) {
  const db = new Database({ url, poolSize: 10, log: silent });
  cleanUp(t, () => db.close());
  return db;
}

/** A migrated database, for tests that need no HTTP. */
export async function migratedDatabase(t) {
  const url = await freshDatabase(t);
  const db = connect(t, url);
  await migrate(db);
  return { db, url };
}

/** A plain pg client in an open transaction, which is rolled back after the test unless it has ended. */
export async function openTransaction(t, url) {
  const client = new pg.Client(url);
  client.on("error", () => undefined);
  await client.connect();
  cleanUp(t, () => client.end());
  await client.query("begin");
  return client;
}
