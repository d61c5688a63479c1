import assert from "node:assert/strict";
import { test } from "node:test";
import { complaints } from "../support/lint.js";

test("lint refuses an import against the order, in any form", async () => {
  for (const text of [
    'import { postMessages } from "../features/chat/ingest.js";',
    'import type { Post } from "../features/chat/posts.js";',
    'export * from "../features/chat/posts.js";',
    'await import("../features/chat/posts.js");',
    'type Posts = typeof import("../features/chat/posts.js");',
    'import "./operations/../../features/chat/posts.js";',
  ]) {
    assert.equal(await complaints("src/queue/planted.ts", text), "src/queue may import core, db, events.", text);
  }
  assert.match(await complaints("src/queue/planted.ts", 'import "#weir/core/log.js";'), /relative path/);
  assert.equal(await complaints("src/queue/operations/planted.ts", 'import "../../db/page.js";'), "");
});

test("lint lets a feature import only those before it", async () => {
  assert.equal(await complaints("src/features/erasure/planted.ts", 'import "../transfers/scrub.js";'), "");
  assert.match(
    await complaints("src/features/transfers/planted.ts", 'import "../erasure/task.js";'),
    /may import .*own-tasks\.$/,
  );
});

test("lint refuses a folder that has no place in the order", async () => {
  assert.match(await complaints("src/planted/index.ts", "export {};"), /src\/planted has no place/);
  assert.match(await complaints("src/cli/planted.ts", 'import "../planted/index.js";'), /src\/cli may import/);
  assert.match(await complaints("src/features/planted/index.ts", "export {};"), /no place in src\/features\/index.ts/);
});

test("lint refuses a cycle between files", async () => {
  assert.equal(
    await complaints("src/core/errors.ts", 'import type { Duty } from "./duty.js";'),
    "An import cycle: core/errors.ts → core/duty.ts → core/log.ts → core/errors.ts.",
  );
});

test("lint refuses SQL in http and cli", async () => {
  for (const folder of ["http", "features/chat/routes", "cli"]) {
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
