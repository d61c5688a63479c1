import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Failure } from "#weir/models/failure.js";
import { InFlight } from "#weir/models/in-flight.js";
import { isTooMuch } from "#weir/models/model.js";
import { Provider } from "#weir/models/provider.js";
import { Size } from "#weir/models/size.js";
import { silent } from "../support/database.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { cutOff, hang, httpError } from "../support/model-server.js";
import { signal, until } from "../support/wait.js";

const numbered = (length) => Array.from({ length }, (_, n) => `text${n}`);
const named = (model, name) => model.calls.filter((call) => call.name === name);

async function sayApart({ app }, w, texts) {
  for (const text of texts) await app.say("ada", text, `${w.path}/sessions/${text}`);
  await app.post(`${w.path}/queue/flush`);
}

describe("a model under load", { concurrency: 3 }, () => {
  test("calls that time out together share one small probe, and then go fewer at a time", async (t) => {
    const stage = await startModelApp(t, "openai", { DERIVER_RESERVED_SLOTS: "none", DERIVER_MAX_ATTEMPTS: 1 });
    const [crowd, judged] = [signal(), signal()];
    const server = { running: 0, most: 0 };
    const w = stage.scene(async (call) => {
      if (call.name === "probe") return judged.then(() => ({}));
      if (stage.model.calls.length === 8) crowd.resolve();
      if (stage.model.calls.length <= 8) return crowd.then(() => httpError(504));
      server.most = Math.max(server.most, ++server.running);
      await w.usage();
      server.running--;
      return echoFacts(call);
    });
    await sayApart(stage, w, numbered(8));
    await until(async () => (await w.usage()).failed_calls === 8);
    judged.resolve();
    await w.derivesFreely(numbered(8));
    const [probe, ...others] = named(stage.model, "probe");
    assert.deepEqual([probe.body.max_tokens, others], [16, []]);
    assert.ok(probe.system.length + probe.user.length < 100);
    assert.equal(server.most, 1);
    assert.equal(named(stage.model, "facts").length, 16);
  });

  test("a server that turns away all but two calls gets its backlog done, at few calls for nothing", async (t) => {
    const stage = await startModelApp(t, "anthropic", { DERIVER_MAX_ATTEMPTS: 1 });
    let running = 0;
    const w = stage.scene(async (call) => {
      if (running === 2) return httpError(429);
      running++;
      await w.usage();
      running--;
      return echoFacts(call);
    });
    await sayApart(stage, w, numbered(40));
    await w.derivesFreely(numbered(40));
    assert.ok(stage.model.calls.length < 65, `${stage.model.calls.length} calls`);
  });

  for (const [how, headers] of [
    ["", {}],
    [" with Retry-After", { "retry-after": "1" }],
  ]) {
    test(`a summary that always gets a 504${how} fails visibly within 40 requests`, async (t) => {
      const { app, model, scene } = await startModelApp(t, "openai", { SUMMARY_ENABLED: true });
      const w = scene(({ name }) => (name === "probe" ? {} : httpError(504, "Timeout", headers)));
      await app.post(`${w.path}/sessions`, { id: "s", configuration: { reasoning: { enabled: false } } });
      await w.say(numbered(20));
      await w.settled();
      const [item, ...others] = await w.items();
      assert.deepEqual([item.state, others], ["failed", []]);
      assert.match(JSON.stringify(item), /answered 504/);
      assert.ok(model.calls.length <= 40, `${model.calls.length} requests`);
    });
  }

  test("a size that worked is remembered", async (t) => {
    const stage = await startModelApp(t, "openai", { DREAM_ENABLED: false });
    const w = stage.scene((call) => (echoFacts(call).facts.length > 4 ? cutOff() : echoFacts(call)));
    const texts = numbered(100);
    for (let at = 0; at < 100; at += 25) await w.say(texts.slice(at, at + 25));
    await w.derivesFreely(texts);
    const { calls, failed_calls } = await w.usage();
    assert.ok(calls <= 40 && failed_calls <= 7, `${calls} calls, ${failed_calls} cut`);
  });

  test("status and work units say since when the model is silent, and then which error it gave", async (t) => {
    const stage = await startModelApp(t, "openai", { LLM_TIMEOUT_SECONDS: 3 });
    const w = stage.scene(() => hang());
    const troubles = async () => (await stage.app.get(`${w.path}/queue/status`)).model_trouble;
    const trouble = (state) =>
      until(async () =>
        (await troubles())?.find((each) => each.task_type === "representation" && each.state === state),
      );
    const before = new Date().toISOString();
    await w.say("slow");

    const slow = await trouble("slow");
    assert.ok(slow.since >= before && slow.model === "test-model");
    const [unit] = await w.units();
    assert.deepEqual([unit.in_progress, unit.waiting_reason], [true, "provider"]);
    assert.ok(stage.app.logs.some(({ msg, since }) => /waits for the model/.test(msg) && since === slow.since));

    stage.answer = () => httpError(503);
    const out = await trouble("out");
    assert.deepEqual([out.since, out.error], [slow.since, "The model provider answered 503"]);

    stage.answer = echoFacts;
    await w.derivesFreely(["slow"]);
    await until(async () => (await troubles()) === undefined);
  });
});

test("the limit on calls in flight falls by half, and rises again while it is used", async (t) => {
  const inFlight = new InFlight(3_600_000);
  const fill = async () => {
    const flights = [];
    while (inFlight.count < Math.min(inFlight.limit, 8)) flights.push(await inFlight.enter(t.signal));
    return flights;
  };
  const first = await fill();
  for (const flight of first.slice(5)) inFlight.fall(flight);
  assert.equal(inFlight.limit, 3);
  for (const flight of first) inFlight.leave(flight);

  const limits = [];
  while (inFlight.limit <= 8) {
    for (const flight of await fill()) {
      inFlight.answered(flight);
      inFlight.leave(flight);
    }
    limits.push(inFlight.limit);
    assert.ok(limits.length < 20);
  }
  assert.deepEqual(limits, [3, 3, 3, 4, 5, 6, 7, 8, 9]);
});

test("the limit rises up to, but not into, a number of calls that brought a Retry-After", async (t) => {
  const inFlight = new InFlight(3_600_000);
  for (const place of [7, 6, 8]) inFlight.fall({ place }, 60_000);
  assert.equal(inFlight.limit, 3);
  for (let round = 0; round < 20; round++) {
    const flights = await Promise.all(Array.from({ length: inFlight.limit }, () => inFlight.enter(t.signal)));
    for (const flight of flights) inFlight.answered(flight);
    for (const flight of flights) inFlight.leave(flight);
  }
  assert.equal(inFlight.limit, 5);
});

test("one call tries a larger size, and the others follow once it is answered", () => {
  const size = new Size();
  size.tooMuch(200);
  for (let n = 0; n < 10; n++) size.answered(100);
  size.taken(50);
  assert.equal(size.room, 200);
  size.taken(180);
  assert.equal(size.room, 100);
  size.answered(180);
  assert.equal(size.room, 180);
});

test("calls still get smaller when so many items fail that the provider is taken to be out", async (t) => {
  const failures = [new Failure("breakdown", "Slow", { load: "timeout" }), new Failure("too_long", "Long")];
  for (const failure of failures) {
    const backoff = { baseMs: 60_000, maxMs: 60_000 };
    const provider = new Provider({ model: "m", timeoutMs: 60_000, backoff, log: silent, stopping: t.signal });
    const [send, probe] = [() => Promise.reject(failure), () => Promise.resolve()];
    for (let itemId = 1; itemId <= 13; itemId++) {
      await assert.rejects(provider.call({ itemId, signal: t.signal }, send, probe), isTooMuch);
    }
    assert.equal(provider.trouble().state, "out");
  }
});
