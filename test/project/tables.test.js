import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { features } from "#weir/features/index.js";
import { RESERVED_TYPE_NAMES } from "#weir/features/own-tasks/names.js";
import { ownersOf } from "../../.config/layout.js";
import { migratedDatabase } from "../support/database.js";
import { complaints } from "../support/lint.js";

const declared = new Map(features.flatMap(({ tables }) => Object.entries(tables)));
const SUBJECT_TABLES = { message: "messages", session: "sessions", peer: "peers", workspace: "workspaces" };
const isReason = (rule) => typeof rule === "string" && rule.trim().split(" ").length >= 3;

test("the tables of a migrated database", async (t) => {
  const { db } = await migratedDatabase(t);
  const tables = (await db.query("select tablename from pg_tables where schemaname = 'weir'")).map(
    (row) => row.tablename,
  );
  const cascades = await db.query(
    `select (select relname from pg_class where oid = conrelid) as child,
            (select relname from pg_class where oid = confrelid) as parent
     from pg_constraint where contype = 'f' and confdeltype = 'c'`,
  );

  await t.test("each has one owner, and each that a feature owns exists", () => {
    for (const table of tables) assert.equal(ownersOf(table).length, 1, `weir.${table} needs one owner`);
    const ofFeatures = tables.filter((table) => ownersOf(table)[0].startsWith("features/"));
    assert.deepEqual([...declared.keys()].sort(), ofFeatures.sort());
  });

  await t.test("every erasure reaches each tenant table, or says why not", () => {
    const isErased = (table, kind) => {
      const rule = declared.get(table).erase[kind];
      if (table === SUBJECT_TABLES[kind] || typeof rule === "function") return true;
      const cascade = cascades.some(({ child, parent }) => child === table && parent === rule?.goesWith);
      return cascade && isErased(rule.goesWith, kind);
    };
    for (const [table, { erase }] of declared) {
      for (const kind of Object.keys(SUBJECT_TABLES)) {
        assert.ok(isErased(table, kind) || isReason(erase[kind]), `Erasing a ${kind} leaves out weir.${table}`);
      }
    }
  });
});

test("an export reads and restores each tenant table, or says why not", async () => {
  const sections = features.flatMap((feature) => feature.sections ?? []);
  const kinds = features.flatMap(({ records = [] }) => records.map(({ kind }) => kind));
  assert.deepEqual(new Set(sections.map(({ kind }) => kind)), new Set(kinds));
  assert.equal(new Set(kinds).size, kinds.length);
  for (const [table, { export: carriers }] of declared) {
    if (isReason(carriers)) continue;
    assert.ok(Array.isArray(carriers) && carriers.length > 0, `An export leaves out weir.${table}`);
    for (const carrier of carriers) {
      let sent = "";
      const query = async (text) => ((sent += text), []);
      for (const section of sections.filter(({ kind }) => kind === carrier)) await section.read({ query }, {});
      assert.match(sent, new RegExp(`weir\\.${table}\\b`), `No ${carrier} line is read from weir.${table}`);
    }
  }
});

test("no built-in task type has a name that a user may own", () => {
  const deriver = { ...loadSettings({}), features, models: {} };
  const names = features.flatMap((feature) => feature.tasks?.(deriver) ?? []).map(({ name }) => name);
  assert.deepEqual(names.filter((name) => !name.startsWith("weir.")).sort(), [...RESERVED_TYPE_NAMES].sort());
});

test("lint refuses a write to another owner's table, in any form", async () => {
  for (const text of [
    'await tx.query("delete from weir.conclusions where id = $1");',
    'await tx.query("INSERT INTO weir.conclusions values (1)");',
    "await tx.query(`with changed as (update\n weir.conclusions set ${change}) select`);",
    'deleteRows("weir.conclusions");',
  ]) {
    assert.match(
      await complaints("src/features/dreams/planted.ts", text),
      /^Only src\/features\/conclusions writes/,
      text,
    );
    assert.equal(await complaints("src/features/conclusions/planted.ts", text), "", text);
  }
  for (const [text, complaint] of [
    ['"select from weir.conclusions for update";', /^$/],
    ['"insert into weir.unowned values (1)";', /No folder owns weir.unowned/],
    ["`delete from weir.${table}`;", /whole name/],
    ["`delete from ${table}`;", /Name the table/],
  ]) {
    assert.match(await complaints("src/features/dreams/planted.ts", text), complaint, text);
  }
});

test("lint keeps the queue's tables in the queue, and the features' out of the engine", async () => {
  assert.match(
    await complaints("src/features/chat/planted.ts", '"select from weir.queue_units";'),
    /Only src\/queue names/,
  );
  assert.match(await complaints("src/queue/planted.ts", '"select from weir.workspaces";'), /names no feature's table/);
});
