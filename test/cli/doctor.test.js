import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { inspectSchema } from "#weir/db/check.js";
import { inspectServer } from "#weir/db/requirements.js";
import { findEmbedded } from "#weir/db/embedded/find.js";
import { cleanUp } from "../support/clean-up.js";
import { cliAt, standIn } from "../support/cli.js";
import { connect, emptyDatabase, migratedDatabase } from "../support/database.js";
import { EMBEDDING_KEY, startEmbedder } from "../support/embedding-server.js";
import { httpError, MODEL_KEY, startModel } from "../support/model-server.js";

const doctor = (t, env, flags = []) => cliAt(t, "").start(["doctor", ...flags], env).done;

async function scratch(t) {
  const folder = await mkdtemp(join(tmpdir(), "weir-doctor-"));
  cleanUp(t, () => rm(folder, { recursive: true }));
  return folder;
}

test("weir doctor", { concurrency: true }, async (t) => {
  await Promise.all([
    t.test("passes a sound set-up with one tiny call, and changes nothing", async (t) => {
      const url = await emptyDatabase(t);
      const model = await startModel(t, () => ({ ok: true }));
      const env = { DATABASE_URL: url, LLM_BASE_URL: model.url, LLM_MODEL: "small", DERIVER_WORKER: "2" };
      const { code, stdout } = await doctor(t, env);
      assert.equal(code, 0, stdout);
      assert.match(stdout, /^warning +settings +DERIVER_WORKER .* did you mean DERIVER_WORKERS/m);
      assert.match(stdout, /^ok +database +0 of \d+ migrations are applied.*\nok +database +LISTEN works$/m);
      assert.match(
        stdout,
        /^ok +models +small at .* answered in \d+ ms\nok +search +.* is none\.\n\nNo problem found/m,
      );
      assert.equal(model.calls.length, 1);
      assert.ok(model.calls[0].body.max_tokens <= 32);
      assert.deepEqual(await connect(t, url).query("select from pg_namespace where nspname = 'weir'"), []);
    }),

    t.test("names every problem with its remedy, and no secret", async (t) => {
      const url = new URL(await emptyDatabase(t));
      url.pathname = "weir_missing";
      url.password ||= "a-database-password";
      const model = await startModel(t, ({ body }) => (body.model === "spare" ? {} : httpError(401, MODEL_KEY)));
      const env = { DATABASE_URL: url.href, DERIVER_RESERVED_SLOTS: "sumary=1", LLM_BASE_URL: model.url };
      const embedder = await startEmbedder(t, { fault: () => httpError(401, EMBEDDING_KEY) });
      const models = { LLM_MODEL: "first", LLM_FALLBACK_MODEL: "spare", LLM_API_KEY: MODEL_KEY };
      const { code, stdout, stderr } = await doctor(t, { ...env, ...models, ...embedder.settings() }, ["--json"]);
      assert.equal(code, 1);
      const { ok, findings } = JSON.parse(stdout);
      assert.equal(ok, false);
      const expected = [
        /^problem settings DERIVER_RESERVED_SLOTS names sumary/,
        /^problem database .*weir_missing.*create the database/,
        /^problem models first at .*check the API key/s,
        /^ok models spare at .*fallback/,
        /^problem search test-embedder at .*check the API key/s,
      ];
      assert.equal(findings.length, expected.length, stdout);
      findings.forEach(({ level, subject, message }, at) =>
        assert.match(`${level} ${subject} ${message}`, expected[at]),
      );
      for (const secret of [MODEL_KEY, EMBEDDING_KEY, url.password]) assert.ok(!(stdout + stderr).includes(secret));
    }),

    t.test("says each thing once, and what to do about an error that names no cause", async (t) => {
      const url = new URL(await emptyDatabase(t));
      url.searchParams.set("colour", "red");
      const model = await startModel(t, () => httpError(405));
      const { stdout } = await doctor(t, { DATABASE_URL: url.href, LLM_BASE_URL: model.url, LLM_MODEL: "small" });
      assert.equal(stdout.match(/"colour" is unknown/g).length, 1);
      assert.match(stdout, /answered 405: check the base URL/);
    }),

    t.test("finds that LISTEN does not work", async (t) => {
      const dead = await standIn(t, (request) => request.socket.destroy());
      const env = {
        DATABASE_URL: await emptyDatabase(t),
        DB_LISTEN_URL: `${dead.replace("http://", "postgres://u@")}/x`,
      };
      const { code, stdout } = await doctor(t, env);
      assert.equal(code, 1);
      assert.match(stdout, /^problem +database +DB_LISTEN_URL: .*\nok +models +None is set/m);
    }),

    t.test("goes no further than settings that it cannot read", async (t) => {
      const { code, stdout } = await doctor(t, { DATABASE_URL: "mysql://u:hunter2@127.0.0.1/x", PORT: "many" });
      assert.equal(code, 1);
      assert.match(stdout, /^problem +settings.*\n +PORT .*\n +DATABASE_URL .*\nskipped +database.*\nskipped +models/);
      assert.doesNotMatch(stdout, /hunter2/);
    }),
  ]);
});

test("looking for the embedded server creates nothing, and refuses a folder that is no use", async (t) => {
  const folder = await scratch(t);
  assert.equal(await findEmbedded(join(folder, "new/data")), undefined);
  assert.equal(await findEmbedded(folder), undefined);
  assert.deepEqual(await readdir(folder), []);
  await writeFile(join(folder, "file"), "");
  for (const path of ["file", "file/data"]) await assert.rejects(findEmbedded(join(folder, path)), /WEIR_DATA_DIR/);
});

test("the database's faults are told apart", async (t) => {
  const { db } = await migratedDatabase(t);
  const role = `weir_${randomBytes(8).toString("hex")}`;
  const asRole = (grants) => `create role ${role}; ${grants}; set local role ${role}`;
  const granted = `grant usage on schema weir to ${role}; grant all on all tables in schema weir to ${role}`;
  const behind = "delete from weir.migrations where version > 1";
  const cases = [
    ["select", /^$/],
    [asRole(granted), /^$/],
    [behind, /^$/],
    ["set transaction read only", /read-only: name the primary/],
    ["set local session_replication_role = replica", /set it to origin/],
    ["insert into weir.migrations values (999, 'later.sql')", /upgrade Weir/],
    ["update weir.migrations set name = 'other.sql' where version = 2", /other.sql is not this Weir's/],
    [asRole(""), /may not use all of the schema/],
    [asRole(`${granted}; revoke delete on weir.messages from ${role}`), /may not use all of the schema/],
    [asRole(`${granted}; ${behind}`), /^1 of \d+ .* as the schema's owner/],
    [asRole("alter schema weir rename to other"), /^0 of \d+ .* grant it CREATE/],
  ];
  await db.transaction(async (tx) => {
    for (const [setUp, expected] of cases) {
      await tx.query(`savepoint sound; ${setUp}`);
      const problems = [await inspectServer(tx), await inspectSchema(tx)].flatMap(({ problems }) => problems);
      assert.match(problems.join(), expected, setUp);
      await tx.query("rollback to sound");
    }
  });
});
