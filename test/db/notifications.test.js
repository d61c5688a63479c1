import assert from "node:assert/strict";
import { test } from "node:test";
import { Listener } from "#weir/db/listener.js";
import { Notifier } from "#weir/db/notifier.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase, openTransaction } from "../support/database.js";
import { range, startQueue } from "../support/queue.js";
import { startRelay } from "../support/relay.js";
import { signal, until } from "../support/wait.js";

const LISTENERS =
  "select from pg_stat_activity where datname = current_database() and application_name = 'weir listener'";

test("a hint is empty, and is sent after its commit and not within it", async (t) => {
  const queue = await startQueue(t);
  const ear = await openTransaction(t, queue.url);
  const heard = [];
  ear.on("notification", ({ channel, payload }) => heard.push([channel, payload]));
  await ear.query("listen weir_work; listen marker; commit");
  const sent = t.mock.method(queue.db.notifier, "hint", () => undefined);
  const hear = async () => {
    heard.length = 0;
    await queue.db.query("notify marker");
    await until(() => heard.at(-1)?.[0] === "marker");
    return heard.slice(0, -1);
  };
  await queue.db.notifier.close();
  await hear();

  await assert.rejects(queue.db.transaction((tx) => (tx.hint("weir_work"), tx.query("select 1/0"))));
  assert.equal(sent.mock.callCount(), 0);
  // With the notifier silenced, only a NOTIFY in the writer's own transaction could be heard.
  await queue.add("a", "private");
  assert.deepEqual(await hear(), []);
  sent.mock.restore();
  heard.length = 0;
  await queue.add("b", "private");
  await until(() => heard.length > 0);
  assert.deepEqual(heard, [["weir_work", ""]]);
});

test("fifty hints during a send become one more", async () => {
  const release = signal();
  let sends = 0;
  const notifier = new Notifier(() => (sends++, release));
  for (const channel of range(51).fill("weir_work")) notifier.hint(channel);
  release.resolve();
  await notifier.close();
  assert.equal(sends, 2);
});

test("a listener that hears no probe says so, and keeps trying until it does", async (t) => {
  const url = await emptyDatabase(t);
  const db = connect(t, url);
  let probes = 0;
  const sql = { query: async (...args) => (++probes > 4 ? db.query(...args) : []) };
  const warnings = [];
  const log = { info() {}, warn: ({ err }) => warnings.push([err.message, listener.health.hearing]) };
  const listener = new Listener({ url, sql, log, probeTimeoutMs: 100 });
  const looked = signal();
  listener.on("weir_work", looked.resolve);
  listener.start();
  cleanUp(t, () => listener.stop());
  await looked;
  assert.match(warnings[0][0], /LISTEN hears nothing.*DB_LISTEN_URL/);
  assert.deepEqual([warnings[0][1], probes > 4, listener.health.hearing], [false, true, true]);
});

test("polling finds work when LISTEN is off, or its own URL is down", async (t) => {
  const DATABASE_URL = await emptyDatabase(t);
  const relay = await startRelay(t, DATABASE_URL);
  relay.cut();
  const start = (settings) => startApp(t, { DATABASE_URL, DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.05, ...settings });
  const api = await start({ worker: false, DB_LISTEN_ENABLED: false });
  const derives = async (completed) => {
    await api.say("ada", "I keep bees.");
    assert.equal((await api.drain()).completed_work_units, completed);
    assert.deepEqual(await api.db.query(LISTENERS), []);
  };
  const polling = await start({ DB_LISTEN_ENABLED: false });
  await derives(1);
  await polling.stop();
  await start({ DB_LISTEN_URL: relay.url });
  await derives(2);
  relay.mend();
  await until(async () => (await api.db.query(LISTENERS)).length === 1);
});
