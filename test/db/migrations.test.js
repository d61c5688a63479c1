import assert from "node:assert/strict";
import { test } from "node:test";
import * as library from "weir-deriver";
import { migrate } from "#weir/db/migrate.js";
import { W } from "../support/api.js";
import { asEnvironment } from "../support/app.js";
import { connect, emptyDatabase, migratedDatabase, openTransaction } from "../support/database.js";
import { migrationFolder, MIGRATIONS } from "../support/migrations.js";
import { spawnNode, startWeir, WEIR } from "../support/process.js";
import { openStream } from "../support/streams.js";
import { until } from "../support/wait.js";
import { greet } from "../upgrades/contents.js";

const ledger = async (db) => (await db.query("select name from weir.migrations order by version")).map((m) => m.name);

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
  const files = Object.keys(MIGRATIONS);
  assert.deepEqual(applied.sort(), files.sort());
  assert.deepEqual(await ledger(db), files);
});

test("a newer schema", async (t) => {
  const { db, url: databaseUrl } = await migratedDatabase(t);
  const known = Object.keys(MIGRATIONS).length;
  const message = `The database's schema is at ${known + 1}, but this Weir knows only ${known}: upgrade Weir`;
  const settings = { DATABASE_URL: databaseUrl, DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.05 };

  await t.test("stops the processes and library workers that are running", async (t) => {
    const script = `
      import { startWorker } from "${import.meta.resolve("weir-deriver")}";
      import { greet } from "${import.meta.resolve("../upgrades/contents.js")}";
      const worker = await startWorker({ tasks: [greet] });
      process.stdin.on("end", () => worker.close()).resume();`;
    const own = spawnNode(t, ["--input-type=module", "--eval", script], asEnvironment(settings));
    const server = await startWeir(t, ["serve"], settings);
    await own.line({ msg: "listening for notifications" });
    await server.api.say("ada", "I live in Porto.");
    const stream = await openStream(t, `${server.api.url}${W}/lifecycle/stream`);

    await migrate(db, migrationFolder(t, { ...MIGRATIONS, "999_later.sql": "select" }));
    assert.deepEqual([await server.exited, server.stderr], [1, `weir: ${message}\n`]);
    await stream.closed;
    assert.ok(stream.response.complete, "the stream was ended, not cut");

    assert.equal((await own.line({ msg: "the worker stops" })).err.message, message);
    const listeners = "select from pg_stat_activity where datname = current_database() and application_name = $1";
    await until(async () => (await db.query(listeners, ["weir listener"])).length === 0);
    own.child.stdin.end();
    assert.equal(await own.exited, 0);
  });

  await t.test("stops serve, worker and migrate from starting, with the remedy", async (t) => {
    for (const command of ["serve", "worker", "migrate"]) {
      const weir = spawnNode(t, [WEIR, command], asEnvironment(settings));
      assert.deepEqual([await weir.exited, weir.stderr], [1, `weir: ${message}\n`]);
    }
  });

  await t.test("is refused by the library's connect and startWorker", async () => {
    await assert.rejects(library.connect({ databaseUrl }), { name: "SetupError", message });
    await assert.rejects(library.startWorker({ databaseUrl, tasks: [greet] }), { name: "SetupError", message });
  });
});

test("a failed migration leaves nothing behind, and another build's history is refused", async (t) => {
  const db = connect(t, await emptyDatabase(t));
  const [a, b] = ["create table weir.a ()", "create table weir.b ()"];
  await assert.rejects(migrate(db, migrationFolder(t, { "1_a.sql": a, "2_b.sql": `${b}; select 1/0` })), {
    code: "22012",
  });
  assert.deepEqual(await ledger(db), ["1_a.sql"]);
  assert.deepEqual(await migrate(db, migrationFolder(t, { "1_a.sql": a, "2_b.sql": b })), ["2_b.sql"]);

  const other = migrationFolder(t, { "1_a.sql": a, "2_other.sql": "select", "3_b.sql": b });
  await assert.rejects(migrate(db, other), { name: "SetupError", message: /2_b\.sql does not match/ });
});
