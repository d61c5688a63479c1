import assert from "node:assert/strict";
import { test } from "node:test";
import { TypeLabels } from "#weir/features/monitoring/type-labels.js";
import { tokens, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { emptyDatabase } from "../../support/database.js";
import { scrape } from "../../support/metrics.js";
import { startModelApp } from "../../support/model-app.js";
import { startRelay } from "../../support/relay.js";
import { until } from "../../support/wait.js";

const REPRESENTATION = { task_type: "representation" };

test("depth tells ready work from stalled, held, running and failed work", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("ada", [tokens(600), tokens(600), "more"], `${W}/sessions/private-ready`);
  await app.say("ada", [tokens(600), tokens(600)], `${W}/sessions/private-paused`);
  await app.say("ada", "short", `${W}/sessions/private-stalled`);
  await app.post(`${W}/queue/pause`, { session_id: "private-paused" });
  await app.db.query("update weir.queue_units set ready_since = ready_since - interval '90 seconds'");
  await app.put(`${W}/task-types/mail`, { max_attempts: 2 });
  await app.post(`${W}/tasks`, { type: "mail", tasks: ["a", "b"].map((key) => ({ key, payload: {} })) });
  const claim = () => until(async () => (await app.post(`${W}/tasks/claim`, { type: "mail", limit: 1 })).leases[0]);
  await claim();
  for (let tries = 0; tries < 2; tries++)
    await app.post(`${W}/tasks/${(await claim()).lease_id}/fail`, { error: "no" });
  assert.equal((await app.send("GET", "/private-path")).status, 404);

  const metric = await scrape(app);
  const depth = (task_type) =>
    ["ready", "held", "stalled", "running", "failed"].map((state) => metric("weir_queue_items", { task_type, state }));
  assert.deepEqual(depth("representation"), [3, 2, 1, 0, 0]);
  assert.deepEqual(depth("mail"), [0, 0, 0, 1, 1]);
  assert.deepEqual(depth("summary"), [0, 0, 0, 0, 0]);
  assert.equal(metric("weir_queue_units"), 4);
  assert.ok(metric("weir_queue_oldest_ready_seconds", REPRESENTATION) >= 90);
  assert.equal(metric("weir_queue_oldest_ready_seconds", { task_type: "mail" }), 0);
  for (const outcome of ["retried", "failed"]) {
    assert.equal(metric("weir_batches_total", { task_type: "mail", outcome }), 1);
  }
  assert.equal(metric("weir_batch_wait_seconds_count", { task_type: "mail" }), 3);
  const route = "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages";
  assert.equal(metric("weir_http_requests_total", { method: "POST", route, status: 201 }), 3);
  assert.equal(metric("weir_http_requests_total", { route: "(none)", status: 404 }), 1);
  assert.doesNotMatch(metric.text, /private-|@w|workspaces\/w/);
  assert.deepEqual(await app.db.query("select from weir.queue_items where trace is not null"), []);
});

test("batches and model calls are counted", async (t) => {
  const { app } = await startModelApp(t, "openai");
  await app.say("ada", [tokens(30), tokens(12)]);
  await app.drain();
  await until(async () => (await scrape(app))("weir_batch_run_seconds_count", REPRESENTATION) === 1);
  const metric = await scrape(app);
  const usage = await app.get(`${W}/usage`);
  assert.equal(metric("weir_batch_tokens_sum", REPRESENTATION), 42);
  assert.equal(metric("weir_items_total", { ...REPRESENTATION, outcome: "completed" }), 2);
  assert.ok(metric("weir_batch_wait_seconds_sum", REPRESENTATION) > 0);
  assert.equal(metric("weir_model_calls_total", { outcome: "completed" }), 1);
  assert.equal(metric("weir_model_tokens_total", { direction: "input" }), usage.input_tokens);
  assert.equal(metric("weir_model_tokens_total", { direction: "output" }), usage.output_tokens);

  // Prometheus's rule: a counter's name ends in _total, and no other type's does.
  const misnamed = [...metric.text.matchAll(/^# TYPE (\w+) (\w+)$/gm)]
    .filter(([, name, type]) => name.endsWith("_total") !== (type === "counter"))
    .map(([, name, type]) => [name, type, metric(name) >= 0]);
  const kept = ["handles", "requests", "resources"].map((kind) => [`nodejs_active_${kind}_total`, "untyped", true]);
  assert.deepEqual(misnamed.sort(), kept);
});

test("through an outage /ready says no, and /metrics still answers", async (t) => {
  const relay = await startRelay(t, await emptyDatabase(t));
  const app = await startApp(t, { DATABASE_URL: relay.url, worker: false });
  const shows = (up) =>
    until(async () => {
      const metric = await scrape(app);
      assert.equal((await app.send("GET", "/ready")).status, up ? 200 : 503);
      assert.equal(metric("weir_queue_items"), up ? 0 : undefined);
      assert.deepEqual([metric("weir_queue_readable"), metric("weir_listener_up")], [up, up]);
      return metric;
    });
  await shows(1);
  relay.silence();
  assert.equal((await app.send("GET", "/ready")).status, 503);
  relay.cut();
  await shows(0);
  relay.mend();
  assert.equal((await shows(1))("weir_listener_reconnects_total"), 1);
});

test("users' type names are capped, and those in code never are", () => {
  const types = new TypeLabels();
  types.add("summary");
  const labels = new Set(Array.from({ length: 500 }, (_, n) => types.of(`type${n}@workspace${n}`)));
  assert.equal(labels.size, 51);
  assert.deepEqual(
    ["summary", "type0@elsewhere", "type499"].map((name) => types.of(name)),
    ["summary", "type0", "(other)"],
  );
});
