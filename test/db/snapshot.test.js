import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { claim } from "#weir/queue/claim.js";
import { keepMany } from "#weir/queue/keep.js";
import { settleMany } from "#weir/queue/settle.js";
import { schemaText } from "../../scripts/lib/schema-text.js";
import { snapshotFiles } from "../../scripts/lib/snapshot.js";
import { migratedDatabase } from "../support/database.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("sql/snapshot shows the current schema and statements", async (t) => {
  const { db } = await migratedDatabase(t);
  for (const [path, text] of Object.entries(await snapshotFiles(db, { claim, settleMany, keepMany }))) {
    assert.equal(read(path), text, `${path} is stale: run \`npm run generate\``);
  }
});

test("the snapshot's statements differ from those that are sent only in white space", async () => {
  const words = (text) => text.trim().split(/\s+/);
  const sendsSnapshot = (name, reply) => ({
    async query({ text }) {
      const shown = read(`sql/snapshot/${name}.sql`).replace(/^(--.*\n)+/, "");
      assert.deepEqual(words(shown), words(`${text};`), "Run `npm run generate`");
      return reply;
    },
  });
  await claim(sendsSnapshot("claim", []), [], 0, 0);
  await settleMany(sendsSnapshot("settle", [{ places: [] }]), []);
  await keepMany(sendsSnapshot("keep", [{ kept: null }]), [], []);
});

test("an object of a kind that the snapshot cannot show is refused, not left out", async (t) => {
  const { db } = await migratedDatabase(t);
  await db.query("create view weir.one as select 1; create type weir.mood as enum ('calm')");
  await assert.rejects(db.transaction(schemaText), /(?=.*view weir\.one)(?=.*type weir\.mood)/);
});
