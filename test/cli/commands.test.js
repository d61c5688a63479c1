import assert from "node:assert/strict";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { signKey } from "#weir/http/auth/keys.js";
import { apiAt, S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { cliAt, standIn, TERMINAL } from "../support/cli.js";
import { emptyDatabase } from "../support/database.js";
import { range, startQueue } from "../support/queue.js";
import { until } from "../support/wait.js";

const HOSTILE = "a\u001b[2J\u009b31m\u202eb\u2066\u007f\r\nc";
const CONTROLS = /[^\P{Cc}\n]|\p{Bidi_Control}/u;

test("the queue is watched and steered without naming its only workspace", async (t) => {
  const app = await startApp(t);
  const weir = cliAt(t, app.url);
  await app.say("ada", "I live in Porto.");
  const watch = weir.start("status --watch --json");

  const [status, units] = await Promise.all([weir.ok("status"), weir.ok("units")]);
  assert.match(status, /^workspace w +0 +0 +1 +0 +0 +0$/m);
  assert.match(status, /^1 unit waiting for more messages \(weir flush\)$/m);
  assert.match(units, /^representation:w:s:ada +1 +5 .* waiting for 1,019 more tokens or a flush; due in 30m$/m);
  await until(() => watch.stdout.includes('"below_threshold":1'));

  assert.match(await weir.ok("pause --session s"), /^Paused .*: session s$/m);
  assert.deepEqual(await weir.json("flush"), { work_units: 1, items: 1, released_items: 1 });
  await until(() => watch.stdout.includes('"waiting_units":{"paused":1}'));
  await weir.fails(5, /wider pause.*`weir status`/, "resume --session s --sender ada");
  assert.equal(await weir.ok("resume"), "Nothing is paused.\n");
  await until(() => watch.stdout.includes('"completed_work_units":1'));

  // The next change meets a closed pipe.
  watch.child.stdout.destroy();
  await app.say("ada", "I have a cat.");
  assert.deepEqual([(await watch.done).code, watch.stderr], [0, ""]);

  const again = await weir.json("rederive --wait --type representation");
  assert.deepEqual([again.task_type, again.status], ["rederive", "completed"]);
  assert.equal((await app.conclusions()).length, 2);
});

test("operations are listed, shown and steered, and their text cannot drive the terminal", async (t) => {
  const queue = await startQueue(t);
  const app = await startApp(t, { DATABASE_URL: queue.url, worker: false });
  const weir = cliAt(t, app.url, { WEIR_WORKSPACE: "w" });
  await queue.add("a", { text: HOSTILE });
  await queue.add("b", "hangs");
  const [bad, hanging] = (await queue.items()).map(({ id }) => id);
  const worker = queue.work(({ items }) =>
    items[0].payload === "hangs"
      ? new Promise(() => undefined)
      : { kind: "fail", error: new Error(HOSTILE), retryable: false },
  );
  await queue.reaches({ failed: 1, in_progress: 1 });

  const [list, shown, json] = await Promise.all([
    weir.ok("ops --status failed"),
    weir.fails(6, /failed: a\\u001b/, `ops show ${bad} --payload --wait`),
    weir.ok(`ops show ${bad} --payload --json`),
    weir.fails(5, /is processing; --force aborts it/, `ops cancel ${hanging}`),
  ]);
  assert.doesNotMatch(list + shown.stdout + shown.stderr + json, CONTROLS);
  assert.match(list, /^ID +TYPE.*\n\d+ +job +failed .*a\\u001b\[2J\\u009b31m\\u202eb.*\n$/);
  assert.match(shown.stdout, /^Payload +\{"text":"a\\u001b/m);
  assert.deepEqual(JSON.parse(json).task_payload, { text: HOSTILE });

  assert.equal((await weir.json(`ops cancel ${hanging} --force`)).status, "cancelled");
  assert.equal(await weir.ok("ops retry --type job"), "Retried 1 failed item.\n");
  await queue.reaches({ failed: 1, total: 0 });
  await worker.stop();
  const changes = await Promise.all([weir.json("ops discard --all"), weir.json(`ops retry ${hanging}`)]);
  assert.deepEqual([changes[0].count, changes[1].status], [1, "pending"]);

  await queue.add("c", range(150));
  const { total, operations } = await weir.json("ops list --limit 120");
  assert.deepEqual([total, new Set(operations.map(({ id }) => id)).size], [151, 120]);
});

test("each kind of failure has its exit code and a sentence", async (t) => {
  const app = await startApp(t);
  await app.say("ada", "Hello");
  await app.post("/v3/workspaces", { id: "other" });
  const weir = cliAt(t, app.url);
  const dead = await standIn(t, (request) => request.socket.destroy());
  const foreign = await standIn(t, (_, response) => response.end("<html>"));
  const results = await Promise.all([
    weir.fails(2, /The server has w, other\./, "status"),
    weir.fails(2, /must not be empty/, ["flush", "-w", "w", "--session", ""]),
    weir.fails(2, /--session may hold only/, "flush -w w --session a/b"),
    weir.fails(2, /Say what to discard/, "ops discard -w w"),
    weir.fails(2, /unknown option '--a\\u001b/, ["units", `--${HOSTILE}`]),
    weir.fails(3, /No answer from/, `status --url ${dead}`),
    weir.fails(3, /other than Weir/, `status --url ${foreign}`),
    weir.fails(4, /no workspace typo/, "status -w typo"),
    weir.fails(4, /no operation 999/, "ops show 999 -w w"),
  ]);
  assert.doesNotMatch(results.map(({ stderr }) => stderr).join(""), CONTROLS);
  assert.equal((await app.status()).pending_stalled_work_units, 1);
});

test("a key names its workspace, and a missing one is refused", async (t) => {
  const secret = "0123456789abcdef".repeat(4);
  const app = await startApp(t, { AUTH_USE_AUTH: true, AUTH_JWT_SECRET: secret });
  const key = await signKey(secret, { workspaceId: "w" });
  await apiAt(app.url, { authorization: `Bearer ${key}` }).say("ada", "Hello");
  const weir = cliAt(t, app.url);
  const [status] = await Promise.all([
    weir.json("status", { WEIR_API_KEY: key }),
    weir.fails(8, /WEIR_API_KEY/, "status -w w"),
  ]);
  assert.deepEqual([status.workspace_id, status.pending_work_units], ["w", 1]);
  assert.deepEqual(loadSettings({ WEIR_URL: app.url, WEIR_API_KEY: key, WEIR_WORKSPACE: "w" }).warnings, []);
});

test("erase asks first, and needs --yes where it cannot ask", async (t) => {
  const app = await startApp(t);
  const weir = cliAt(t, app.url);
  await app.say("ada", ["I live in Porto.", "I have a cat."]);
  await app.say("bo", "I live in Oslo.");
  const senders = async () => (await app.post(`${S}/messages/list`)).items.map(({ peer_id }) => peer_id);
  const answer = (text) => {
    const run = weir.start("erase peer ada", TERMINAL);
    run.child.stdin.end(text);
    return run.done;
  };

  const [declined] = await Promise.all([answer("y\n"), weir.fails(2, /add --yes/, "erase peer ada")]);
  assert.equal(declined.code, 1);
  assert.deepEqual(await senders(), ["ada", "ada", "bo"]);
  assert.equal((await answer("ada\n")).stdout, "Erased peer ada of workspace w, with 2 messages.\n");
  assert.deepEqual(await senders(), ["bo"]);

  await app.post(`${W}/queue/pause`, { task_type: "erasure" });
  const waiting = weir.start("erase session s --yes", TERMINAL);
  await until(() => waiting.stderr.includes("paused"));
  waiting.child.kill("SIGINT");
  assert.equal((await waiting.done).code, 130);
  assert.match(waiting.stderr, /goes on: weir ops show \d+ --wait -w w/);
  await app.post(`${W}/queue/resume`);

  assert.equal((await weir.json("erase workspace w --yes")).status, "completed");
  assert.equal((await app.post("/v3/workspaces/list")).total, 0);
});

test("migrate works on the database itself, the embedded one included", async (t) => {
  const dead = await standIn(t, (request) => request.socket.destroy());
  const weir = cliAt(t, dead);
  const folder = await mkdtemp(join(tmpdir(), "weir-migrate-"));
  cleanUp(t, () => rm(folder, { recursive: true }));
  const own = { DATABASE_URL: await emptyDatabase(t) };
  const [first, embedded] = await Promise.all([
    weir.json("migrate", own),
    weir.json("migrate", { WEIR_DATA_DIR: folder }),
    weir.fails(3, /Cannot reach the database/, "migrate", {
      DATABASE_URL: `${dead.replace("http://", "postgres://u@")}/x`,
    }),
  ]);
  assert.match(first.applied[0], /^001_/);
  assert.deepEqual(embedded, first);
  assert.equal(await weir.ok("migrate", own), "The database is up to date.\n");
});
