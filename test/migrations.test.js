import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { migrate } from "#weir/db/migrate.js";
import { asEnvironment } from "./support/app.js";
import { cleanUp } from "./support/clean-up.js";
import { connect, emptyDatabase, migratedDatabase, openTransaction } from "./support/database.js";
import { spawnNode, startWeir, WEIR } from "./support/process.js";
import { until } from "./support/wait.js";

const ledger = async (db) => (await db.query("select name from weir.migrations order by version")).map((m) => m.name);

function folderOf(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "weir-migrations-"));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  for (const [name, sql] of Object.entries(files)) writeFileSync(join(folder, name), sql);
  return pathToFileURL(`${folder}/`);
}

test("processes that start together apply each migration once", async (t) => {
  const DATABASE_URL = await emptyDatabase(t);
  const db = connect(t, DATABASE_URL);
  // Holds all three at the lock, so that they do race.
  const barrier = await openTransaction(t, DATABASE_URL);
  await barrier.query("select pg_advisory_xact_lock(hashtext('weir'), hashtext('migrate'))");
  const starting = Promise.all([1, 2, 3].map(() => startWeir(t, ["worker"], { DATABASE_URL })));
  const waiting = "select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'";
  await until(async () => (await db.query(waiting)).length === 3);
  await barrier.query("commit");

  const applied = (await starting).flatMap(({ lines }) => lines.flatMap((line) => line.applied ?? []));
  const files = readdirSync(new URL("../sql", import.meta.url)).filter((name) => /^\d+_/.test(name));
  assert.deepEqual(applied.sort(), files.sort());
  assert.deepEqual(await ledger(db), files);
});

test("a newer schema stops the start, with the remedy", async (t) => {
  const { db, url } = await migratedDatabase(t);
  await db.query("insert into weir.migrations select max(version) + 1, '999_later.sql' from weir.migrations");
  const weir = spawnNode(t, [WEIR, "serve"], asEnvironment({ DATABASE_URL: url }));
  assert.equal(await weir.exited, 1);
  assert.match(weir.stderr, /^weir: The database's schema is at \d+, but this Weir knows only \d+: upgrade Weir\n$/);
});

test("a failed migration leaves nothing behind, and another build's history is refused", async (t) => {
  const db = connect(t, await emptyDatabase(t));
  const [a, b] = ["create table weir.a ()", "create table weir.b ()"];
  await assert.rejects(migrate(db, folderOf(t, { "1_a.sql": a, "2_b.sql": `${b}; select 1/0` })), { code: "22012" });
  assert.deepEqual(await ledger(db), ["1_a.sql"]);
  assert.deepEqual(await migrate(db, folderOf(t, { "1_a.sql": a, "2_b.sql": b })), ["2_b.sql"]);

  const other = folderOf(t, { "1_a.sql": a, "2_other.sql": "select", "3_b.sql": b });
  await assert.rejects(migrate(db, other), { name: "SetupError", message: /2_b\.sql does not match/ });
});
