import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const eslint = new ESLint({
  cwd: fileURLToPath(new URL("../..", import.meta.url)),
  overrideConfigFile: ".config/eslint.config.js",
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === "weir/import-order" || ruleId.startsWith("no-restricted-"),
});

/** What lint says of a file with this text. Nothing is written. */
async function complaints(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ message }) => message).join("\n");
}

test("lint refuses an import against the order, in any form", async () => {
  for (const text of [
    'import { postMessages } from "../chat/ingest.js";',
    'import type { Post } from "../chat/posts.js";',
    'export * from "../chat/posts.js";',
    'await import("../chat/posts.js");',
    'type Posts = typeof import("../chat/posts.js");',
    'import "./operations/../../chat/posts.js";',
  ]) {
    assert.equal(await complaints("src/queue/planted.ts", text), "src/queue may import core, db, events.", text);
  }
  assert.match(await complaints("src/queue/planted.ts", 'import "#weir/core/log.js";'), /relative path/);
  assert.equal(await complaints("src/queue/operations/planted.ts", 'import "../../db/page.js";'), "");
});

test("lint lets a feature import only those before it", async () => {
  assert.equal(await complaints("src/erasure/planted.ts", 'import "../transfers/scrub.js";'), "");
  assert.match(
    await complaints("src/transfers/planted.ts", 'import "../erasure/task.js";'),
    /may import .*documents\.$/,
  );
});

test("lint refuses a folder that has no place in the order", async () => {
  assert.match(await complaints("src/planted/index.ts", "export {};"), /src\/planted has no place/);
  assert.match(await complaints("src/cli/planted.ts", 'import "../planted/index.js";'), /src\/cli may import/);
});

test("lint refuses a cycle between files", async () => {
  assert.equal(
    await complaints("src/core/errors.ts", 'import type { Duty } from "./duty.js";'),
    "An import cycle: core/errors.ts → core/duty.ts → core/log.ts → core/errors.ts.",
  );
});

test("lint refuses SQL in http and cli", async () => {
  for (const folder of ["http/routes", "cli"]) {
    for (const text of [
      "await app.db.query(statement);",
      "await db.transaction(work);",
      'const statement = "select id from weir.peers";',
      "const statement = `update weir.peers set ${change}`;",
      'import pg from "pg";',
    ]) {
      assert.match(await complaints(`src/${folder}/planted.ts`, text), /No SQL here/, text);
    }
  }
});
