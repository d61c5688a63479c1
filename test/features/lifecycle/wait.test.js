import assert from "node:assert/strict";
import { test } from "node:test";
import { pruneItems } from "#weir/queue/prune.js";
import { startApp } from "../../support/app.js";
import { echoFacts, startModelApp } from "../../support/model-app.js";
import { refusal } from "../../support/model-server.js";
import { until } from "../../support/wait.js";

/** Posts one message, and returns the status, the stage and the reason. */
async function post(app, workspace, query, { session = "s", key, content = "I live in Oslo.", configuration } = {}) {
  const { status, headers, body } = await app.send(
    "POST",
    `/v3/workspaces/${workspace}/sessions/${session}/messages?${query}`,
    { messages: [{ peer_id: "ada", content, configuration }] },
    key ? { "idempotency-key": key } : {},
  );
  if (status < 300) assert.equal(body[0].content, content);
  return [status, headers.get("weir-stage"), headers.get("weir-wait-reason")];
}

test("?wait=", async (t) => {
  const app = await startApp(t, { DB_POOL_SIZE: 2 });
  const at = (workspace) => `/v3/workspaces/${workspace}`;
  const operations = async (workspace, query) => (await app.get(`${at(workspace)}/operations?${query}`)).operations;
  const pending = (workspace, count = 1) =>
    until(async () => {
      const found = await operations(workspace, "status=pending&limit=100");
      return found.length === count && found;
    });
  async function pause(workspace, selection = {}) {
    await app.post("/v3/workspaces", { id: workspace });
    await app.post(`${at(workspace)}/queue/pause`, selection);
  }

  await t.test("captured and indexed leave the gate shut", async () => {
    for (const stage of ["captured", "indexed"])
      assert.deepEqual(await post(app, "a", `wait=${stage}`), [201, stage, null]);
    assert.equal((await app.get(`${at("a")}/queue/status`)).pending_stalled_work_units, 2);
    for (const query of ["wait=done", "wait=indexed&wait_timeout=56", "wait_timeout=-1"]) {
      assert.equal((await post(app, "a", query))[0], 422);
    }
  });

  await t.test("extracted covers every observer, and releases no other unit", async () => {
    await app.post(`${at("b")}/sessions`, { id: "s", peers: { bo: { observe_others: true } } });
    await app.say("bo", "I keep bees.", `${at("b")}/sessions/s`);
    assert.deepEqual(await post(app, "b", "wait=extracted"), [201, "extracted", null]);
    const { items } = await app.post(`${at("b")}/conclusions/list`, {});
    assert.deepEqual(items.map((one) => `${one.observer_id} ${one.observed_id}`).sort(), ["ada ada", "bo ada"]);
    assert.deepEqual(await post(app, "b", "wait=consolidated"), [201, "consolidated", null]);
    assert.equal((await operations("b", "type=dream&status=completed")).length, 2);
    assert.equal((await app.get(`${at("b")}/queue/status`)).pending_stalled_work_units, 1);
  });

  await t.test("what queues no work does not wait", async () => {
    const configuration = { reasoning: { enabled: false } };
    assert.deepEqual(await post(app, "c", "wait=consolidated", { configuration }), [201, "indexed", "no_work"]);
    await app.put(at("c"), { configuration: { dream: { enabled: false } } });
    assert.deepEqual(await post(app, "c", "wait=consolidated"), [201, "extracted", "no_work"]);
  });

  await t.test("a repeat waits for the first request's work, also once that is cleaned up", async () => {
    await post(app, "d", "", { key: "k" });
    assert.deepEqual(await post(app, "d", "wait=extracted", { key: "k" }), [201, "extracted", null]);
    await pruneItems(app.db, "completed", 0, 1000);
    assert.deepEqual(await post(app, "d", "wait=consolidated", { key: "k" }), [201, "consolidated", null]);
  });

  await t.test("a pause is named at the timeout, and waiting holds no connection", async () => {
    await pause("e");
    const waiting = Array.from({ length: 20 }, (_, index) =>
      post(app, "e", "wait=extracted", { session: `s${index}` }),
    );
    await pending("e", 20);
    assert.deepEqual(await post(app, "e", "wait=extracted&wait_timeout=1"), [202, "indexed", "paused"]);
    await app.post(`${at("e")}/queue/resume`);
    for (const reply of await Promise.all(waiting)) assert.deepEqual(reply, [201, "extracted", null]);
  });

  await t.test("a cancellation or an erasure ends the wait", async () => {
    await pause("f");
    const cancelled = post(app, "f", "wait=extracted");
    await app.delete(`${at("f")}/operations/${(await pending("f"))[0].id}`);
    assert.deepEqual(await cancelled, [202, "indexed", "cancelled"]);
    const erased = post(app, "f", "wait=extracted");
    await pending("f");
    await app.delete(`${at("f")}/sessions/s`);
    assert.deepEqual(await erased, [202, "indexed", "removed"]);
  });

  await t.test("a dream that is skipped is not called consolidated", async () => {
    await pause("g", { task_type: "dream" });
    const waiting = post(app, "g", "wait=consolidated");
    await until(async () => (await operations("g", "type=dream")).length);
    await app.put(at("g"), { configuration: { dream: { enabled: false } } });
    await app.post(`${at("g")}/queue/resume`);
    assert.deepEqual(await waiting, [201, "extracted", "no_work"]);
  });

  await t.test("a shutdown answers those who wait", async () => {
    await pause("h");
    const waiting = post(app, "h", "wait=extracted");
    await pending("h");
    await app.stop();
    assert.deepEqual((await waiting).slice(0, 2), [202, "indexed"]);
  });
});

test("?wait= reports failed work, also after it has been discarded", async (t) => {
  const { app, scene } = await startModelApp(t, "openai", { DERIVER_MAX_ATTEMPTS: 1 });
  const { path } = scene((call) => (call.name === "probe" ? echoFacts(call) : refusal()));
  assert.deepEqual(await post(app, "w1", "wait=consolidated", { key: "k" }), [202, "indexed", "failed"]);
  await app.post(`${path}/operations/discard`);
  assert.deepEqual(await post(app, "w1", "wait=extracted", { key: "k" }), [202, "indexed", "removed"]);
});
