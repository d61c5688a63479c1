import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { migrate } from "#weir/db/migrate.js";
import * as library from "#weir/library/index.js";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase, openTransaction } from "../support/database.js";
import { migrationFolder, MIGRATIONS } from "../support/migrations.js";
import { assertUsualResults, setOddly } from "../support/odd-server.js";
import { signal, until } from "../support/wait.js";

test("a database with the C locale and unusual settings", async (t) => {
  const DATABASE_URL = await emptyDatabase(t, "locale_provider libc locale 'C'");
  await setOddly(t, DATABASE_URL);
  const db = connect(t, DATABASE_URL);
  await migrate(db, migrationFolder(t, Object.fromEntries(Object.entries(MIGRATIONS).slice(0, 7))));
  await db.query(`
    insert into weir.workspaces (id) values ('old');
    insert into weir.peers (workspace_id, id) values ('old', 'ada');
    insert into weir.conclusions (workspace_id, id, observer_id, observed_id, content, level, stated_at)
    values ('old', 'c', 'ada', 'ada', 'Живёт в Москве', 'explicit', now())`);
  const app = await startApp(t, { DATABASE_URL });

  await t.test("gives the usual results", () => assertUsualResults(app));

  await t.test("is searched without regard to case, also in what was stored before", async () => {
    const old = { query: "москве", filters: { observer_id: "ada", observed_id: "ada" } };
    await until(async () => (await app.post("/v3/workspaces/old/conclusions/query", old)).length === 1);
    const pairs = { οδος: "ΟΔΟΣ", istanbul: "İSTANBUL", pizza: "pizza🍕", مرحبا: "مرحبا، صديقي", ŁÓDŹ: "łódź" };
    await app.say("bo", Object.values(pairs));
    const contents = (messages) => messages.map(({ content }) => content);
    for (const [query, stored] of Object.entries(pairs)) {
      assert.deepEqual(contents(await app.post(`${W}/search`, { query })), [stored]);
      const filters = { content: { icontains: query } };
      assert.deepEqual(contents((await app.post(`${S}/messages/list`, { filters })).items), [stored]);
    }
  });

  await t.test("keeps its time zone for users' own statements", async (t) => {
    const zone = signal();
    const show = async (connection) => (await connection.query("show timezone")).rows[0].TimeZone;
    const task = library.defineTask({
      name: "zone",
      payload: z.object({}),
      key: () => "k",
      run: (_, { write }) => write(async (tx) => zone.resolve(await show(tx))),
    });
    const weir = await library.startWorker({
      tasks: [task],
      databaseUrl: DATABASE_URL,
      settings: { LOG_LEVEL: "silent" },
    });
    cleanUp(t, () => weir.close());
    await library.enqueue(weir, task, {});
    assert.deepEqual([await zone, await show(weir)], ["Pacific/Apia", "Pacific/Apia"]);
  });

  await t.test("is not ready while it is read-only, and takes posts again afterwards", async (t) => {
    const admin = await openTransaction(t, DATABASE_URL);
    const turn = (to) =>
      admin.query(`alter database ${admin.database} set default_transaction_read_only = ${to}; commit`);
    const post = async () =>
      (await app.send("POST", `${S}/messages`, { messages: [{ peer_id: "bo", content: "Hi" }] })).status;
    const readiness = async () => (await app.send("GET", "/ready")).status;
    await turn("on");
    await until(async () => {
      const { rowCount } = await admin.query(
        "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and application_name = 'weir'",
      );
      return rowCount === 0;
    });
    assert.deepEqual([await readiness(), await readiness(), await post()], [503, 503, 503]);
    await turn("off");
    await until(async () => (await readiness()) === 200);
    assert.equal(await post(), 201);
  });
});

test("a connection that turns read-only is dropped, whoever finds it out", async (t) => {
  const db = connect(t, await emptyDatabase(t));
  const write = (sql) => sql.query("create table if not exists t ()");
  for (const meet of [
    () => assert.rejects(write(db), { code: "unavailable" }),
    () => assert.rejects(db.transaction(write), { code: "unavailable" }),
    async () => assert.equal(await db.isUp(), false),
  ]) {
    await db.query("set default_transaction_read_only = on");
    await meet();
    await write(db);
  }
});
