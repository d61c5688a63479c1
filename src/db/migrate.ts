import { readdir, readFile } from "node:fs/promises";
import { SetupError } from "../core/errors.js";
import { packageRoot } from "../core/package.js";
import { only, type Database, type Transaction } from "./database.js";
import { inspectServer } from "./requirements.js";

const MIGRATIONS = new URL("sql/", packageRoot);

/** Applies the migrations that are missing, each with its ledger row. Safe to run from many processes at once. */
export async function migrate(shared: Database, folder: URL = MIGRATIONS): Promise<string[]> {
  const names = await listMigrations(folder);
  // A migration, or the wait for another process's, may take longer than any ordinary statement.
  const db = shared.sibling({ poolSize: 1, queryTimeoutMs: 0 });
  const applied: string[] = [];
  try {
    await checkServer(db);
    for (;;) {
      const name = await db.transaction((tx) => applyNext(tx, folder, names));
      if (name === undefined) return applied;
      applied.push(name);
    }
  } finally {
    await db.close();
  }
}

export async function listMigrations(folder: URL = MIGRATIONS): Promise<string[]> {
  return (await readdir(folder)).filter((name) => /^\d+_.+\.sql$/.test(name)).sort();
}

export function newerSchema(version: number, known: number): SetupError {
  return new SetupError(`The database's schema is at ${version}, but this Weir knows only ${known}: upgrade Weir`);
}

async function checkServer(db: Database): Promise<void> {
  // A server that is read-only now may be the primary in a moment, so that is waited for.
  const [problem] = (await inspectServer(db, { writing: false })).problems;
  if (problem) throw new SetupError(problem);
}

async function applyNext(tx: Transaction, folder: URL, names: string[]): Promise<string | undefined> {
  await tx.query("set local lock_timeout = 0; select pg_advisory_xact_lock(hashtext('weir'), hashtext('migrate'))");
  const ledger = await readLedger(tx);
  const version = ledger.length;
  if (version > names.length) throw newerSchema(version, names.length);
  const foreign = ledger.find((applied, index) => applied !== names[index]);
  if (foreign !== undefined) {
    throw new SetupError(
      `The database's migration ${foreign} does not match this Weir's: run the Weir that made it, or use a new database`,
    );
  }
  const name = names[version];
  if (name === undefined) return undefined;
  await tx.query(await readFile(new URL(name, folder), "utf8"));
  await tx.query("insert into weir.migrations (version, name) values ($1, $2)", [version + 1, name]);
  return name;
}

// Checks the catalogs first, because "create … if not exists" needs the CREATE privilege even if the object exists.
async function readLedger(tx: Transaction): Promise<string[]> {
  const { schema, ledger } = only(
    await tx.query<{ schema: boolean; ledger: boolean }>(
      `select exists (select from pg_namespace where nspname = 'weir') as schema,
              exists (select from pg_tables where schemaname = 'weir' and tablename = 'migrations') as ledger`,
    ),
  );
  if (!schema) await tx.query("create schema weir");
  if (!ledger) {
    await tx.query(`create table weir.migrations (
      version integer primary key, name text not null, applied_at timestamptz not null default now())`);
  }
  const rows = await tx.query<{ name: string }>("select name from weir.migrations order by version");
  return rows.map(({ name }) => name);
}
