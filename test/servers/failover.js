// Run by `npm run test:servers`, not by `npm test`: each test starts two servers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { startRelay } from "../support/relay.js";
import { until } from "../support/wait.js";
import { createServer, urlOf } from "./postgres.js";

const SETTINGS = {
  DERIVER_FLUSH_ENABLED: true,
  // A batch whose claim or settle was lost waits for its lease.
  DERIVER_LEASE_SECONDS: 3,
  SUMMARY_ENABLED: false,
  DREAM_ENABLED: false,
};
const at = (...hosts) => urlOf(hosts.join(), "connect_timeout=2", "admin");
const readiness = async (app) => (await app.send("GET", "/ready")).status;

/** A primary, and a standby that follows it asynchronously through the relay `link`. */
async function startPair(t) {
  const primary = await createServer(t);
  const standby = await createServer(t, { from: primary });
  await primary.start();
  const link = await startRelay(t, at(primary.host));
  standby.configure({ primary_conninfo: `host=127.0.0.1 port=${new URL(link.url).port} user=admin` });
  standby.write("standby.signal", "");
  await standby.start();
  return { primary, standby, link };
}

/** Each writer posts to a session of its own, and repeats a post under its key until it is acknowledged. */
function startLoad(t, app) {
  const acknowledged = [];
  let running = true;
  async function write(session) {
    for (let turn = 0; running; turn++) {
      const content = `I own ${turn + 2} boats in harbour ${session}.`;
      const post = () =>
        app.send(
          "POST",
          `${W}/sessions/s${session}/messages`,
          { messages: [{ peer_id: `p${session}`, content }] },
          { "idempotency-key": `turn-${turn}` },
        );
      await until(async () => {
        const { status, text } = await post();
        if (status !== 201 && status !== 503) throw new Error(`A post got ${status}: ${text}`);
        return status === 201;
      }, "a post to be acknowledged");
      acknowledged.push(content);
      await sleep(10);
    }
  }
  const writing = Promise.all([0, 1, 2, 3].map(write));
  const stop = () => ((running = false), writing);
  cleanUp(t, stop);
  function more(count) {
    const wanted = acknowledged.length + count;
    return Promise.race([writing, until(() => acknowledged.length >= wanted, `${count} more posts`)]);
  }
  return { acknowledged, more, stop };
}

const contentsOn = async (server) => (await server.query("select content from weir.messages")).map((m) => m.content);

/** Every stored message is there once, and was derived once. Returns their contents. */
async function assertWhole(app, server) {
  const status = await until(async () => {
    const now = await app.status();
    return now.completed_work_units === now.total_work_units && now;
  }, "all work to complete");
  const stored = await contentsOn(server);
  assert.equal(new Set(stored).size, stored.length);
  assert.equal(status.total_work_units, stored.length);
  const extracted = await server.query(
    `select count(*)::int as times, count(distinct id)::int as messages
     from (select events from weir.events) log, jsonb_array_elements(events) e,
          jsonb_array_elements_text(e -> 'data' -> 'message_ids') id where e ->> 'type' = 'extracted'`,
  );
  assert.deepEqual(extracted, [{ times: stored.length, messages: stored.length }]);
  return stored;
}

async function timed(t, what, step) {
  const began = performance.now();
  await step();
  t.diagnostic(`${what}: ${Math.round(performance.now() - began)} ms`);
}

test("a standby that is behind is promoted under load, and keeps all that it had received", async (t) => {
  const { primary, standby, link } = await startPair(t);
  const app = await startApp(t, { ...SETTINGS, DATABASE_URL: at(standby.host, primary.host) });
  const load = startLoad(t, app);
  await load.more(100);
  await until(async () => (await contentsOn(standby).catch(() => [])).length >= 100);
  link.cut();
  await load.more(20);
  await primary.crash();
  await until(async () => (await readiness(app)) === 503);
  const before = load.acknowledged.length;

  await standby.query("select pg_promote()");
  const received = await contentsOn(standby);
  await timed(t, "from promotion to writes", () => load.more(8));
  assert.equal(await readiness(app), 200);
  await load.more(100);
  await load.stop();

  const stored = new Set(await assertWhole(app, standby));
  // A reply from the old primary may still have been on its way to each writer.
  const owed = [...received, ...load.acknowledged.slice(before + 4)];
  assert.deepEqual(
    owed.filter((content) => !stored.has(content)),
    [],
  );
  assert.ok(
    load.acknowledged.some((content) => !stored.has(content)),
    "what the standby never received is lost",
  );
});

test("with a synchronous standby nothing acknowledged is lost, even if the primary only goes silent", async (t) => {
  const { primary, standby, link } = await startPair(t);
  await primary.query("alter system set synchronous_standby_names = '*'");
  await primary.query("select pg_reload_conf()");
  await until(async () => (await primary.query("select from pg_stat_replication where sync_state = 'sync'")).length);
  const way = await startRelay(t, at(primary.host));
  const app = await startApp(t, { ...SETTINGS, DATABASE_URL: at(new URL(way.url).host, standby.host) });
  const load = startLoad(t, app);
  await load.more(100);
  way.blackHole();
  link.cut();

  await standby.query("select pg_promote()");
  await timed(t, "from promotion to writes", () => load.more(8));
  await load.more(100);
  await load.stop();
  assert.deepEqual((await assertWhole(app, standby)).sort(), load.acknowledged.sort());
  assert.equal(await readiness(app), 200);
});

test("an address that points at a standby for a while is not ready, and recovers when it points back", async (t) => {
  const { primary, standby } = await startPair(t);
  const address = await startRelay(t, at(primary.host));
  const app = await startApp(t, { ...SETTINGS, DATABASE_URL: address.url });
  const load = startLoad(t, app);
  await load.more(20);

  address.cut();
  address.mend(at(standby.host));
  await until(() => app.logs.some(({ err }) => /is a standby/.test(err?.cause)));
  assert.equal(await readiness(app), 503);

  // Connections to the standby are not cut: Weir must have dropped them itself.
  address.mend(at(primary.host));
  await timed(t, "from the primary's return to writes", () => load.more(8));
  assert.equal(await readiness(app), 200);
  await load.stop();
  assert.deepEqual((await assertWhole(app, primary)).sort(), load.acknowledged.sort());
  await until(
    async () => (await standby.query("select from pg_stat_activity where application_name ~ 'weir'")).length === 0,
  );
});
