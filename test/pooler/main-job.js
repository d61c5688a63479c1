// Run by `npm run test:pooler`, not by `npm test`: it needs PgBouncer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { S, tokens, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { emptyDatabase, openTransaction } from "../support/database.js";
import { MIGRATIONS } from "../support/migrations.js";
import { assertUsualResults, setOddly } from "../support/odd-server.js";
import { openStream } from "../support/streams.js";
import { erase, exportFile, importFile } from "../support/transfers.js";
import { until } from "../support/wait.js";
import { startPgBouncer } from "./pgbouncer.js";

/** Far fewer than the two instances open, so that every server connection changes hands all the time. */
const SERVER_CONNECTIONS = 3;
const THRESHOLD = 200;
const POLLING = { DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.1 };
const range = (length) => Array.from({ length }, (_, index) => index);
const warnings = (app) => app.logs.filter(({ level }) => level === "warn");

/** Starts an API without a worker and one with, together, on an empty database. */
async function startPair(t, settingsFor) {
  const direct = await emptyDatabase(t);
  const DATABASE_URL = await startPgBouncer(t, direct, SERVER_CONNECTIONS);
  const settings = {
    DATABASE_URL,
    DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: THRESHOLD,
    SUMMARY_ENABLED: false,
    ...settingsFor(direct),
  };
  return Promise.all([false, true].map((worker) => startApp(t, { ...settings, worker })));
}

/** Most requests go to the instance without a worker, so the other can learn of them only through the database. */
async function mainJob(t, [api, worker]) {
  const stream = await openStream(t, `${api.url}${W}/lifecycle/stream`);

  await t.test("each migration is applied once", () => {
    const applied = [api, worker].flatMap(({ logs }) => logs.flatMap((line) => line.applied ?? []));
    assert.deepEqual(applied.sort(), Object.keys(MIGRATIONS));
  });

  await t.test("concurrent posts, each sent to both instances, are stored once and in order", async () => {
    const contents = (session) => range(5).map((turn) => `I own ${turn + 2} boats in harbour ${session}.`);
    await Promise.all(
      range(24).map(async (session) => {
        const path = `${W}/sessions/s${session}/messages`;
        for (const [turn, content] of contents(session).entries()) {
          const body = { messages: [{ peer_id: "ada", content }] };
          const [one, other] = await Promise.all(
            [api, worker].map((app) => app.post(path, body, { "idempotency-key": `turn-${turn}` })),
          );
          assert.deepEqual(one, other);
        }
        const stored = (await api.post(`${path}/list`, {})).items.map(({ content }) => content);
        assert.deepEqual(stored, contents(session));
      }),
    );
    const status = await api.status();
    assert.deepEqual([status.total_work_units, status.pending_stalled_work_units], [120, 120]);
    const [{ commits }] = await api.db.query("select count(distinct xmin::text)::int as commits from weir.messages");
    assert.ok(commits < 120, "some posts shared a commit");
  });

  await t.test("pages give each unit once", async () => {
    const sessions = [];
    for (let cursor = ""; cursor !== null;) {
      const page = await api.get(`${W}/queue/work-units?size=5${cursor && `&cursor=${cursor}`}`);
      sessions.push(...page.items.map((unit) => unit.session_id));
      cursor = page.next_page;
    }
    assert.deepEqual(
      sessions.sort(),
      range(24)
        .map((session) => `s${session}`)
        .sort(),
    );
  });

  await t.test("the threshold releases one unit, and a flush the rest", async () => {
    await api.say("ada", tokens(THRESHOLD), `${W}/sessions/s0`);
    assert.equal((await api.quiet()).completed_work_units, 6);
    const status = await api.drain();
    assert.deepEqual([status.total_work_units, status.completed_work_units, status.failed_work_units], [121, 121, 0]);
    assert.equal((await api.post(`${W}/conclusions/list`, {})).total, 120);
  });

  await t.test("a post can wait for its conclusions", async () => {
    const messages = [{ peer_id: "bo", content: "I live in Porto." }];
    const reply = await api.send("POST", `${S}/messages?wait=extracted`, { messages });
    assert.deepEqual([reply.status, reply.headers.get("weir-stage")], [201, "extracted"]);
    assert.deepEqual((await api.conclusions({ observed_id: "bo" }))[0].message_ids, [reply.body[0].id]);
  });

  await t.test("an erasure completes, and the stream has told of every message once", async () => {
    await erase(api, { peer_id: "bo" });
    assert.deepEqual(await api.conclusions({ observed_id: "bo" }), []);
    await until(() => stream.types().includes("erasure_complete"));
    const idsIn = (type) => stream.events.filter((e) => e.type === type).flatMap((e) => e.data.message_ids);
    assert.equal(new Set(idsIn("captured")).size, 122);
    assert.deepEqual(idsIn("extracted").sort(), idsIn("captured").sort());
  });

  await t.test("an export is imported again", async () => {
    const { text } = await exportFile(api);
    assert.equal((await importFile(api, text, { at: "/v3/workspaces/copy" })).messages, 121);
  });
}

/** Looks at every server connection, by holding them all at once. */
async function assertNothingLeaked(t, app, { listens = false } = {}) {
  const [{ now }] = await app.db.query("select now()::text");
  const clients = await Promise.all(range(SERVER_CONNECTIONS).map(() => openTransaction(t, app.databaseUrl)));
  for (const client of clients) {
    const { rows } = await client.query(
      // PgBouncer itself sets and restores these two for each client.
      `select array(select name from pg_settings
                    where source = 'session' and name not in ('application_name', 'client_encoding')) as settings,
              array(select name from pg_prepared_statements) as statements,
              (select count(*)::int from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()) as locks,
              exists (select from pg_listening_channels()) and not $2 as listening,
              (select backend_start < $1 from pg_stat_activity where pid = pg_backend_pid()) as used_by_weir`,
      [now, listens],
    );
    assert.deepEqual(rows, [{ settings: [], statements: [], locks: 0, listening: false, used_by_weir: true }]);
  }
}

test("through PgBouncer with a direct DB_LISTEN_URL, notifications alone drive the main job", async (t) => {
  const apps = await startPair(t, (direct) => ({
    DB_LISTEN_URL: direct,
    DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 3600,
  }));
  await until(() => apps.every(({ logs }) => logs.some(({ msg }) => msg === "listening for notifications")));
  await mainJob(t, apps);
  await t.test("nothing leaks to the pooler's other clients", (t) => assertNothingLeaked(t, apps[0]));
  assert.deepEqual(apps.flatMap(warnings), []);
});

test("through PgBouncer with polling alone, the main job runs", async (t) => {
  const apps = await startPair(t, () => ({ DB_LISTEN_ENABLED: false, ...POLLING }));
  await mainJob(t, apps);
  await t.test("nothing leaks to the pooler's other clients", (t) => assertNothingLeaked(t, apps[0]));
  assert.deepEqual(apps.flatMap(warnings), []);
});

test("with LISTEN sent through PgBouncer, Weir warns and the main job still runs", async (t) => {
  const apps = await startPair(t, () => POLLING);
  await mainJob(t, apps);
  await until(() => apps.every((app) => warnings(app).length > 0));
  for (const { err } of apps.flatMap(warnings)) {
    assert.match(err.message, /Behind a pooler, set DB_LISTEN_URL or DB_LISTEN_ENABLED=false/);
  }
  await t.test("no setting or statement leaks", (t) => assertNothingLeaked(t, apps[0], { listens: true }));
});

test("through PgBouncer, unusual server settings change no result", async (t) => {
  const direct = await emptyDatabase(t, "locale_provider libc locale 'C'");
  await setOddly(t, direct);
  const DATABASE_URL = await startPgBouncer(t, direct, SERVER_CONNECTIONS);
  await assertUsualResults(await startApp(t, { DATABASE_URL, DB_LISTEN_URL: direct }));
});
