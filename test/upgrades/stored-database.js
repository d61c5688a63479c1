// A stored database is one SQL file: the checksums of the migrations that made its schema, then its rows.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { migrate } from "#weir/db/migrate.js";
import { connect, emptyDatabase, openTransaction } from "../support/database.js";
import { migrationFolder, MIGRATIONS } from "../support/migrations.js";

export const STORED = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".sql"));
export const pathOf = (name) => new URL(name, import.meta.url);

const checksum = (sql = "") => createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");
const AS_TEXT = { getTypeParser: () => (text) => text };

/** A database as the stored one's Weir left it `age` ago, before any later migration. Returns its URL. */
export async function load(t, name, age) {
  const text = readFileSync(pathOf(name), "utf8");
  const own = [...text.matchAll(/^-- migration (\S+) (\w+)\r?$/gm)].map(([, file, sum]) => {
    assert.ok(
      checksum(MIGRATIONS[file]) === sum,
      `sql/${file} has changed since ${name} was stored. Once it is released, add a migration instead. ` +
        "Until then, run `npm run store-database`.",
    );
    return [file, MIGRATIONS[file]];
  });
  const url = await emptyDatabase(t);
  await migrate(connect(t, url), migrationFolder(t, Object.fromEntries(own)));
  const client = await openTransaction(t, url);
  await client.query("select set_config('stored.at', (now() - $1::interval)::text, true)", [age]);
  await client.query(text);
  await client.query("commit");
  return url;
}

/** The file's text for what `client` sees. Times become offsets, so that the stored database does not age. */
export async function dump(client) {
  // In the order of their making, which puts a table after those that it refers to.
  const { rows: tables } = await client.query(`
    select 'weir.' || relname as name,
           exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal) as triggers,
           (select json_agg(json_build_object('name', quote_ident(attname), 'type', atttypid::regtype) order by attnum)
            from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '') as columns
    from pg_class c where relnamespace = 'weir'::regnamespace and relkind = 'r' and relname <> 'migrations' order by oid`);
  const { rows: sequences } = await client.query(`
    select format('select setval(%L, %s);', 'weir.' || sequencename, last_value) as statement
    from pg_sequences where schemaname = 'weir' and last_value is not null order by sequencename`);
  const inserts = [];
  for (const table of tables) inserts.push(...(await dumpTable(client, table)));
  return [
    "-- Written by `npm run store-database`, and opened by test/upgrades/upgrade.test.js.",
    ...Object.entries(MIGRATIONS).map(([file, sql]) => `-- migration ${file} ${checksum(sql)}`),
    "",
    "create function pg_temp.at(interval) returns timestamptz return current_setting('stored.at')::timestamptz + $1;",
    `truncate ${tables.map(({ name }) => name).join(", ")};`,
    "",
    ...inserts,
    ...sequences.map(({ statement }) => statement),
    "",
  ].join("\n");
}

async function dumpTable(client, { name, columns, triggers }) {
  const literal = ({ name, type }) =>
    type === "timestamp with time zone"
      ? `case when isfinite(${name}) then format('pg_temp.at(%L)', ${name} - now()) else quote_nullable(${name}) end`
      : `quote_nullable(${name})`;
  const text = `select ${columns.map(literal).join(", ")} from ${name}`;
  const { rows } = await client.query({ text, rowMode: "array", types: AS_TEXT });
  if (rows.length === 0) return [];
  const insert = [
    `insert into ${name} (${columns.map((column) => column.name).join(", ")}) overriding system value values`,
    `${rows.map((row) => `  (${row.join(", ")})`).join(",\n")};`,
  ];
  // What the triggers wrote is stored too.
  const turn = (how) => (triggers ? [`alter table ${name} ${how} trigger user;`] : []);
  return [...turn("disable"), ...insert, ...turn("enable"), ""];
}
