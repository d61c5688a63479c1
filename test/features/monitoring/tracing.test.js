import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { exportProtocol } from "#weir/features/monitoring/exporting.js";
import { apiAt, S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { cleanUp } from "../../support/clean-up.js";
import { emptyDatabase } from "../../support/database.js";
import { as, AUTH_ON } from "../../support/keys.js";
import { scrape } from "../../support/metrics.js";
import { echoFacts } from "../../support/model-app.js";
import { MODEL_KEY, rawText, startModel } from "../../support/model-server.js";
import { startWeir } from "../../support/process.js";

const TRACE = "0af7651916cd43dd8448eb211c80319c";
const CALLER = "b7ad6b7169203331";

async function startReceiver(t) {
  const posts = [];
  const server = createServer(async (request, response) => {
    posts.push({ path: request.url, type: request.headers["content-type"], body: await buffer(request) });
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(t, () => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, posts };
}

const resourcesIn = (posts) => posts.flatMap(({ body }) => JSON.parse(body).resourceSpans);
const spansIn = (posts) => resourcesIn(posts).flatMap(({ scopeSpans }) => scopeSpans.flatMap(({ spans }) => spans));

test("an API process and two workers", async (t) => {
  const receiver = await startReceiver(t);
  const model = await startModel(t, echoFacts);
  const settings = {
    ...model.settings("openai"),
    ...AUTH_ON,
    DATABASE_URL: await emptyDatabase(t),
    WEIR_WORKER_PORT: "",
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
    // So that only the flush at shutdown can deliver.
    OTEL_BSP_SCHEDULE_DELAY: 3_600_000,
  };
  const asJson = { ...settings, OTEL_EXPORTER_OTLP_PROTOCOL: "http/json", OTEL_SERVICE_NAME: "deriver" };
  const [server, ...workers] = await Promise.all([
    startWeir(t, ["serve", "--no-worker"], settings),
    startWeir(t, ["worker"], asJson),
    startWeir(t, ["worker"], asJson),
  ]);
  const admin = as({ ad: true });
  const api = apiAt(server.api.url, admin);
  const say = (content, traceparent) =>
    api.post(`${S}/messages`, { messages: [{ peer_id: "ada", content }] }, { traceparent });
  await say("I keep bees", `00-${TRACE}-${CALLER}-01`);
  await say("I row", "nonsense");
  await say("I knit", `00-${"1".repeat(32)}-${CALLER}-00`);
  await api.drain();

  await t.test("each worker has a port for probes and metrics alone", async () => {
    for (const worker of workers) {
      const own = apiAt((await worker.line({ msg: "listening" })).url);
      assert.deepEqual([await own.get("/health"), await own.get("/ready")], [{ status: "ok" }, { status: "ready" }]);
      for (const key of [{}, as({ w: "w" })])
        assert.equal((await own.send("GET", "/metrics", undefined, key)).status, 401);
      assert.equal((await scrape(own, admin))("weir_queue_readable"), 1);
      assert.equal((await fetch(`${own.url}/v3/workspaces/list`, { method: "POST", headers: admin })).status, 404);
      assert.equal((await fetch(own.url, { redirect: "manual" })).status, 404);
    }
  });

  await t.test("the batch links to the sampled requests, and the model call is its child", async () => {
    assert.deepEqual(await Promise.all([server, ...workers].map((weir) => weir.kill("SIGTERM"))), [0, 0, 0]);
    const sent = (type) => receiver.posts.filter((post) => post.type === type && post.path === "/v1/traces");
    const [resources, spans] = [resourcesIn(sent("application/json")), spansIn(sent("application/json"))];
    const valueOf = ({ attributes }, name) => Object.values(attributes.find(({ key }) => key === name).value)[0];
    assert.equal(valueOf(resources[0].resource, "service.name"), "deriver");

    const batch = spans.find(({ name }) => name === "process representation");
    assert.deepEqual([valueOf(batch, "weir.batch.items"), valueOf(batch, "weir.batch.outcome")], [3, "completed"]);
    assert.equal(batch.links.length, 2);
    assert.equal(batch.links[0].traceId, TRACE);
    const call = spans.find(({ name }) => name.startsWith("chat "));
    assert.deepEqual([call.traceId, call.parentSpanId], [batch.traceId, batch.spanId]);

    const requests = Buffer.concat(sent("application/x-protobuf").map(({ body }) => body));
    for (const id of [CALLER, ...batch.links.map(({ spanId }) => spanId)]) assert.ok(requests.includes(id, 0, "hex"));
    assert.ok(requests.includes("POST /v3/workspaces/{workspace_id}/sessions/{session_id}/messages"));
    for (const { body } of receiver.posts) assert.ok(!body.includes("bees") && !body.includes("/metrics"));
  });
});

test("spans follow the conventions, say how they failed, and hold no text or key", async (t) => {
  const receiver = await startReceiver(t);
  const model = await startModel(t, (call) => (call.name === "probe" ? {} : rawText("walrus")));
  const settings = {
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
  };
  Object.assign(process.env, settings);
  const app = await startApp(t, { ...model.settings("openai"), DERIVER_MAX_ATTEMPTS: 1 });
  for (const name of Object.keys(settings)) delete process.env[name];
  await app.say("ada", "I keep a walrus");
  await app.drain();
  await app.send("GET", "/openapi.json?q=walrus");
  await app.send("GET", `${W}/sessions/my%20walrus/context`);
  await app.send("PURGE", "/keys/a.walrus.key");
  await app.db.query("alter table weir.messages add check (false) not valid");
  const body = JSON.stringify({ messages: [{ peer_id: "ada", content: "walrus" }] });
  await fetch(`${app.url}${S}/messages`, { method: "POST", headers: { "content-type": "application/json" }, body });
  await app.stop();
  const errors = app.logs.splice(0).flatMap(({ level, msg }) => (level === "error" ? msg : []));
  assert.deepEqual(errors, ["request failed"]);

  for (const { body } of receiver.posts) assert.ok(!body.includes("walrus") && !body.includes(MODEL_KEY));
  const spans = spansIn(receiver.posts).map(({ name, status, attributes }) => ({
    name,
    failed: status.code === 2,
    ...Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]])),
  }));
  for (const span of spans) assert.equal("error.type" in span, span.failed, span.name);
  const messages = "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages";
  for (const expected of [
    { name: `POST ${messages}`, "http.route": messages, "url.path": `${S}/messages`, "url.scheme": "http" },
    { "http.response.status_code": 500, "error.type": "500" },
    { "url.path": "/openapi.json", "network.protocol.version": "1.1", "http.request.method_original": undefined },
    { "url.path": `${W}/sessions/REDACTED/context`, "http.response.status_code": 422, failed: false },
    { name: "HTTP", "url.path": "/keys/REDACTED", "http.request.method_original": "PURGE" },
    {
      "messaging.system": "weir",
      "messaging.operation.name": "process",
      "messaging.operation.type": "process",
      "messaging.destination.name": "representation",
      "messaging.batch.message_count": 1,
      "error.type": "failed",
    },
    { "gen_ai.operation.name": "chat", failed: true },
  ]) {
    const matches = (span) => Object.entries(expected).every(([name, value]) => span[name] === value);
    assert.ok(spans.some(matches), JSON.stringify({ expected, spans }));
  }
});

test("spans are exported only when the settings ask for it, and a mistake gets a warning", () => {
  const endpoint = { OTEL_EXPORTER_OTLP_ENDPOINT: "http://127.0.0.1:1" };
  for (const [environment, protocol, warnings] of [
    [{}, undefined, 0],
    [{ OTEL_SERVICE_NAME: "weir", OTEL_EXPORTER_OTLP_ENDPOINT: "" }, undefined, 0],
    [endpoint, "http/protobuf", 0],
    [{ OTEL_TRACES_EXPORTER: "otlp", OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: "http/json" }, "http/json", 0],
    [{ ...endpoint, OTEL_SDK_DISABLED: "TRUE" }, undefined, 0],
    [{ ...endpoint, OTEL_TRACES_EXPORTER: "none" }, undefined, 0],
    [{ ...endpoint, OTEL_TRACES_EXPORTER: "zipkin" }, undefined, 1],
    [{ ...endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }, undefined, 1],
    [{ OTEL_EXPORTER_OTLP_ENDPOINT: "localhost:4318" }, undefined, 1],
  ]) {
    let warned = 0;
    assert.deepEqual([exportProtocol(environment, { warn: () => warned++ }), warned], [protocol, warnings]);
  }
});
