import assert from "node:assert/strict";
import { chmodSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { joinEmbedded } from "#weir/db/embedded/index.js";
import { W } from "../support/api.js";
import { asEnvironment, startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase, openTransaction, silent } from "../support/database.js";
import { spawnNode, startWeir, WEIR } from "../support/process.js";
import { until } from "../support/wait.js";

test("an API and a worker share one data folder, which outlives kill -9", async (t) => {
  const parent = mkdtempSync(join(tmpdir(), "weir processes "));
  chmodSync(parent, 0o711);
  const settings = { WEIR_DATA_DIR: join(parent, "my data") };
  const serverRuns = () => existsSync(join(settings.WEIR_DATA_DIR, "postgres/postmaster.pid"));
  cleanUp(t, async () => {
    if (serverRuns()) await (await joinEmbedded(settings.WEIR_DATA_DIR, silent)).leave();
    rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
  });
  const startBoth = () =>
    Promise.all([startWeir(t, ["serve", "--no-worker"], settings), startWeir(t, ["worker"], settings)]);

  const first = await startBoth();
  await first[0].api.say("ada", "I live in Porto.");
  await first[0].api.drain();
  await first[0].api.say("ada", "I work as a glassblower.");
  await Promise.all(first.map((weir) => weir.kill("SIGKILL")));

  const [server, worker] = await startBoth();
  const status = await server.api.status();
  assert.deepEqual([status.completed_work_units, status.pending_stalled_work_units], [1, 1]);
  await server.api.drain();
  const found = (await server.api.conclusions()).map(({ content }) => content);
  assert.deepEqual(found, ["I live in Porto.", "I work as a glassblower."]);

  assert.equal(await worker.kill("SIGINT"), 0);
  await server.api.say("ada", "I keep bees.");
  await server.api.post(`${W}/queue/flush`);
  assert.equal((await server.api.status()).pending_ready_work_units, 1);
  // As when its terminal is closed.
  server.child.stdout.destroy();
  assert.equal(await server.kill("SIGHUP"), 0);
  assert.equal(serverRuns(), false);
});

test("a shutdown finishes the request and the batch under way, and logs no secret or message", async (t) => {
  const url = new URL(await emptyDatabase(t));
  url.password ||= "unchecked-password";
  const db = connect(t, url.href);
  const settings = { DATABASE_URL: url.href, WEIR_SHUTDOWN_GRACE_SECONDS: 60, LOG_LEVEL: "trace" };
  const weir = await startWeir(t, ["serve"], settings);
  await weir.api.say("ada", "I live in Porto.");

  const blocker = await openTransaction(t, url.href);
  await blocker.query("lock table weir.messages");
  const blocked = "select from pg_stat_activity where datname = current_database() and wait_event = 'relation'";
  await weir.api.post(`${W}/queue/flush`);
  const request = weir.api.say("bo", "I live in Oslo.");
  await until(async () => (await db.query(blocked)).length === 2);

  // Twice, as when both the terminal and npm pass a Ctrl-C on.
  weir.child.kill("SIGINT");
  weir.child.kill("SIGTERM");
  await weir.line({ msg: "shutting down" });
  await assert.rejects(weir.api.get("/health"), { message: "fetch failed" });
  await blocker.query("commit");

  assert.equal((await request).length, 1);
  assert.equal(await weir.exited, 0);
  assert.deepEqual(await db.query("select content from weir.conclusions"), [{ content: "I live in Porto." }]);
  assert.deepEqual(await db.query("select from weir.queue_units where lease_id is not null"), []);
  for (const text of [url.password, "Porto", "Oslo"]) assert.ok(!(weir.stdout + weir.stderr).includes(text));
});

test("a start that fails on its port leaves the gate alone; one that succeeds sets it and warns", async (t) => {
  const app = await startApp(t);
  const other = { DATABASE_URL: app.databaseUrl, DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: 7 };
  const threshold = async () => (await app.get(`${W}/queue/work-units`)).representation_batch_max_tokens;

  await assert.rejects(startApp(t, { ...other, PORT: new URL(app.url).port }), /it is in use\. Set HOST or PORT/);
  assert.equal(await threshold(), 1024);
  const { logs } = await startApp(t, other);
  assert.equal(await threshold(), 7);
  assert.ok(logs.some(({ level, msg }) => level === "warn" && msg.startsWith("gate changed")));
});

test("a database that does not exist stops the start instead of being waited for", async (t) => {
  const DATABASE_URL = new URL(process.env.WEIR_TEST_DATABASE_URL);
  DATABASE_URL.pathname = "weir_test_absent";
  await assert.rejects(startApp(t, { DATABASE_URL }), { name: "SetupError", message: /Check DATABASE_URL/ });
});

test("a start logs the effective settings without secrets, and warns of unknown ones", async (t) => {
  const weir = await startWeir(t, ["worker"], {
    DATABASE_URL: await emptyDatabase(t),
    LLM_BASE_URL: "http://127.0.0.1:1/v1",
    LLM_API_KEY: "hunter2",
    LLM_MODEL: "m",
    LLM_TIMEOUT_SECOND: 5,
  });
  const { settings } = await weir.line({ msg: "starting" });
  assert.deepEqual(
    [settings.LLM_BASE_URL, settings.LLM_API_KEY, settings.LLM_TIMEOUT_SECONDS],
    ["http://127.0.0.1:1/v1", "(set)", 600],
  );
  assert.ok(weir.lines.some(({ level, msg }) => level === "warn" && msg.startsWith("LLM_TIMEOUT_SECOND is not")));
  assert.doesNotMatch(weir.stdout + weir.stderr, /hunter2/);
});

test("a bad setting ends the command with one plain message", async (t) => {
  const weir = spawnNode(t, [WEIR, "serve"], asEnvironment({ PORT: "eighty" }));
  assert.equal(await weir.exited, 1);
  assert.equal(weir.stderr, "weir: Invalid settings:\n  PORT must be a number from 0 to 65535\n");
});
