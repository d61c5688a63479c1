import assert from "node:assert/strict";
import { test } from "node:test";
import { toFailure } from "#weir/models/failure.js";
import { checkWindow, occupyWindow } from "#weir/models/window.js";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { hang, httpError, startModel } from "../support/model-server.js";
import { signal, until } from "../support/wait.js";

test("a spent budget holds only its workspace, until it is raised", async (t) => {
  const { app, scene } = await startModelApp(t, "openai");
  const w = scene();
  const limit = (limits) => app.send("PUT", w.path, { configuration: { limits } });
  for (const bad of [{ daily_tokens: -1 }, { daily_tokens: "five" }, { daily_token: 5 }]) {
    assert.equal((await limit(bad)).status, 422);
  }
  await limit({ daily_tokens: 110 });
  await w.say("one");
  await w.settled();
  await w.say("two");
  await w.waitsFor(/daily_tokens \(110 of 110\)/);

  const other = scene();
  await other.say("free");
  await other.derivesFreely(["free"]);
  assert.deepEqual((await w.usage()).budget, { daily_tokens: 110, used_today: 110 });
  await limit({ daily_tokens: 200 });
  await w.derivesFreely(["one", "two"]);

  await w.say("three");
  await w.waitsFor(/220 of 200/);
  await app.db.query("update weir.model_usage set day = day - 1");
  await w.derivesFreely(["one", "two", "three"]);
  assert.equal((await w.usage()).calls, 3);
  assert.equal((await app.get(`${w.path}/usage?days=1`)).calls, 1);
});

test("without a budget, a process that is stuck in checking one holds up no call", async (t) => {
  const { app, scene } = await startModelApp(t, "openai");
  const w = scene();
  await app.db.transaction(async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtext('weir budget'), hashtext($1))", [w.path.split("/").at(-1)]);
    await w.say("free");
    await w.derivesFreely(["free"]);
  });
});

test("requests per minute are limited across workers", async (t) => {
  const { app, scene, model, settings } = await startModelApp(t, "anthropic", {
    LLM_REQUESTS_PER_MINUTE: 3,
    DERIVER_WORKERS: 2,
  });
  await startApp(t, { ...settings, DATABASE_URL: app.databaseUrl });
  const w = scene();
  for (const text of "abcdefgh") await app.say("ada", text, `${w.path}/sessions/${text}`);
  await app.post(`${w.path}/queue/flush`);
  await until(async () => {
    const reasons = (await w.units()).map((unit) => [unit.waiting_reason, unit.last_error, unit.attempts]);
    assert.deepEqual(reasons, Array(5).fill(["provider", "Waiting for room under LLM_REQUESTS_PER_MINUTE", 0]));
    return true;
  });
  assert.equal(model.calls.length, 3);
});

test("a request above the token limit runs alone, and small ones cannot starve it", async (t) => {
  const { app, scene } = await startModelApp(t, "openai", { LLM_TOKENS_PER_MINUTE: 200 });
  const w = scene();
  await w.say("one");
  await w.derivesFreely(["one"]);
  await w.say("two");
  await w.waitsFor(/LLM_TOKENS_PER_MINUTE/);

  const { db } = app;
  const waitOf = async (key, tokens) =>
    (await db.transaction((tx) => checkWindow(tx, { requests: 0, tokens: 100 }, { key, tokens })))?.waitMs ?? 0;
  await db.query("delete from weir.model_window");
  await occupyWindow(db, 50);
  assert.equal(await waitOf("small", 50), 0);
  assert.ok((await waitOf("medium", 60)) > 0);
  assert.ok((await waitOf("large", 500)) > 0);
  await db.query("update weir.model_window set expires_at = now() where reserved_for is null");
  assert.ok((await waitOf("small", 10)) > 0);
  assert.ok((await waitOf("medium", 60)) > 0);
  assert.equal(await waitOf("large", 500), 0);
});

test("a call that a shutdown aborts is counted, and its work is kept", async (t) => {
  const { app, scene, model } = await startModelApp(t, "openai");
  const w = scene(() => hang());
  await w.say("one");
  await until(() => model.calls.length === 1);
  await app.stop();
  const [usage] = await app.db.query("select calls, failed_calls, input_tokens from weir.model_usage");
  assert.deepEqual([usage.calls, usage.failed_calls], [1, 1]);
  assert.ok(usage.input_tokens > 100);
  const [{ state, attempts }] = await w.items();
  assert.deepEqual([state, attempts], ["pending", 0]);
});

test("Retry-After is read in each of its forms, and capped", () => {
  const wait = (headers) => toFailure({ status: 429, message: "", headers: new Headers(headers) }).retryAfterMs;
  assert.equal(wait({ "retry-after": "2" }), 2000);
  assert.equal(wait({ "retry-after": "2", "retry-after-ms": "1500" }), 1500);
  assert.equal(wait({ "retry-after": new Date(Date.now() + 86_400_000).toUTCString() }), 3_600_000);
  assert.equal(wait({ "retry-after": "soon" }), 0);
});

test("calls under way", async (t) => {
  const { app, scene, model } = await startModelApp(t, "openai", {
    DERIVER_WORKERS: 3,
    DERIVER_RESERVED_SLOTS: "none",
    DB_POOL_SIZE: 1,
  });

  await t.test("no more calls run than there are slots, and none holds a connection", async () => {
    const release = signal();
    const w = scene((call) => release.then(() => echoFacts(call)));
    for (const text of "abcdef") await w.say(text, text);
    await until(() => model.calls.length === 3);
    const status = await app.get(`${w.path}/queue/status`);
    assert.deepEqual([status.in_progress_work_units, status.pending_ready_work_units], [3, 3]);
    const open = "select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'";
    await until(async () => (await app.db.query(open)).length === 0);
    assert.equal(model.calls.length, 3);
    release.resolve();
    await w.derivesFreely([..."abcdef"]);
  });

  await t.test("a cancelled call is aborted, and its failure starts no retry", async () => {
    const release = signal();
    const w = scene((call) => (call.user.includes("withdrawn") ? release.then(() => httpError(500)) : echoFacts(call)));
    await w.say("withdrawn");
    await until(() => model.calls.length === 1);
    const [{ id }] = await w.items();
    await app.delete(`${w.path}/operations/${id}?force=true`);
    // The model has not answered, so only an abort can have ended the call.
    await until(async () => (await w.usage()).failed_calls === 1);
    release.resolve();
    await w.say("next");
    await w.settled();
    assert.deepEqual([await w.facts(), model.calls.length], [["next"], 2]);
    assert.deepEqual(
      (await w.items()).map(({ state }) => state),
      ["cancelled", "completed"],
    );
  });
});

test("with the provider down, Weir starts and accepts messages", async (t) => {
  const model = await startModel(t, echoFacts);
  await model.close();
  const app = await startApp(t, model.settings());
  await app.say("ada", "one");
  await app.post(`${W}/queue/flush`);
  await until(async () => (await app.units({ waiting_reason: "provider" })).length === 1);
  await app.say("ada", "two");
  assert.equal((await app.send("GET", "/ready")).status, 200);
  await model.reopen();
  await app.post(`${W}/queue/flush`);
  await until(async () => (await app.conclusions()).length === 2);
});
