import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { hang, httpError, MODEL_KEY, PROVIDERS, rawResponse, reset, stall } from "../support/model-server.js";
import { until } from "../support/wait.js";

const ECHO = `Cannot serve "private words" for ${MODEL_KEY}`;
const OUTAGES = [
  [httpError(401, ECHO), /401: check the API key/],
  [httpError(403, ECHO), /403: check the API key/],
  [httpError(404, "no such model"), /404: check the model's name/],
  [httpError(400, "Your credit balance is too low"), /400: check the account's credit/],
  [httpError(400, "'max_tokens' is too large for the maximum context length"), /400: .* too long/],
  [httpError(429, ECHO), /429/],
  [httpError(500, ECHO), /500/],
  [httpError(529, "Overloaded"), /529/],
  [rawResponse(200, "<html>Sign in</html>"), /not a completion/],
  [rawResponse(307, "", { location: "/elsewhere" }), /307, a redirect/],
  [reset(), /connection .* broke/],
];

const isPoison = ({ user }) => user.includes("poison");

// Most of the time goes on waiting out backoffs, so the tests overlap.
describe("outages", { concurrency: 3 }, () => PROVIDERS.forEach(testOutages));

function testOutages(provider) {
  test(`${provider}: the provider's faults cost nothing, and a batch's own fail only its bad message`, async (t) => {
    const stage = await startModelApp(t, provider, { DERIVER_MAX_ATTEMPTS: 1, DERIVER_RETRY_MAX_SECONDS: 0.1 });
    const { model, app, scene } = stage;

    for (const [fault, error] of OUTAGES) {
      await t.test(`an outage shows as ${error.source} and clears by itself`, async () => {
        const w = scene(() => fault);
        await w.say("private words");
        await w.waitsFor(error);
        assert.deepEqual(await w.facts(), []);
        stage.answer = echoFacts;
        await w.derivesFreely(["private words"]);
        const usage = await w.usage();
        assert.equal(usage.calls, model.calls.length);
        assert.ok(usage.failed_calls > 0);
        assert.doesNotMatch(JSON.stringify(app.logs), new RegExp(`private words|${MODEL_KEY}`));
      });
    }

    await t.test("refused connections use up no budget", async () => {
      const w = scene();
      await model.close();
      await w.say(["one", "two"]);
      await w.waitsFor(/ECONNREFUSED/);
      await until(async () => (await w.usage()).failed_calls >= 4);
      await model.reopen();
      await w.derivesFreely(["one", "two"]);
      const { calls, failed_calls, input_tokens } = await w.usage();
      assert.equal(input_tokens, (calls - failed_calls) * 100);
    });

    await t.test("while it is out, a backlog sends only probes", async () => {
      const w = scene(() => httpError(503));
      await w.say("first");
      await w.waitsFor(/503/);
      const others = ["a", "b", "c", "d", "e"];
      for (const text of others) await w.say(text, text);
      const before = model.calls.length;
      await until(() => model.calls.length >= before + 3);
      assert.equal(model.calls.filter(({ name }) => name !== "probe").length, 1);
      stage.answer = echoFacts;
      await w.derivesFreely(["first", ...others]);
    });

    await t.test("a provider that fails every other call blames nobody", async () => {
      const w = scene((call) => (model.calls.length % 2 ? httpError(500) : echoFacts(call)));
      const texts = Array.from({ length: 10 }, (_, n) => `patient${n}`);
      for (const text of texts) {
        await w.say(text);
        await w.settled();
      }
      await w.derivesFreely(texts);
      assert.ok(model.calls.length >= 20);
    });

    for (const [name, fault] of Object.entries({ 500: httpError(500), 400: httpError(400), reset: reset() })) {
      await t.test(`a message that alone gets a ${name} fails alone`, async () => {
        const w = scene((call) => (isPoison(call) ? fault : echoFacts(call)));
        await w.say(["before", "poison", "after"]);
        await w.settled();
        assert.deepEqual(await w.facts(), ["after", "before"]);
        assert.deepEqual(
          (await w.items()).map(({ state }) => state),
          ["completed", "failed", "completed"],
        );
      });
    }

    await t.test("a provider that passes probes but fails all real work is out", async () => {
      const w = scene(({ name }) => (name === "probe" ? {} : httpError(500)));
      const texts = Array.from({ length: 14 }, (_, n) => `text${n}`);
      for (const text of texts) await app.say("ada", text, `${w.path}/sessions/${text}`);
      await app.post(`${w.path}/queue/flush`);
      await until(() => model.calls.filter(({ name }) => name !== "probe").length > 70);
      stage.answer = echoFacts;
      await w.derivesFreely(texts);
    });

    await t.test("a backlog of batches that are all too big for the provider is halved until it passes", async () => {
      const w = scene((call) => (echoFacts(call).facts.length > 1 ? reset() : echoFacts(call)));
      const batches = Array.from({ length: 14 }, (_, n) => [`first${n}`, `second${n}`]);
      for (const texts of batches) await app.say("ada", texts, `${w.path}/sessions/${texts[0]}`);
      await app.post(`${w.path}/queue/flush`);
      await w.derivesFreely(batches.flat());
    });

    await t.test("a message that crashes the server is blamed in the end, while others go on", async () => {
      let down = 0;
      const w = scene((call) => {
        if (isPoison(call)) down = 2;
        return down-- > 0 ? reset() : echoFacts(call);
      });
      await w.say("poison", "bad");
      const texts = [];
      await until(async () => {
        await w.say(`text${texts.length}`);
        texts.push(`text${texts.length}`);
        await until(async () => (await w.facts()).length === texts.length);
        return (await w.items())[0].state === "failed";
      });
      assert.deepEqual(await w.facts(), texts.sort());
    });
  });

  test(`${provider}: the deadline covers a missing answer and a stalled body`, async (t) => {
    const stage = await startModelApp(t, provider, { LLM_TIMEOUT_SECONDS: 0.2, DERIVER_MAX_ATTEMPTS: 1 });
    for (const fault of [hang(), stall()]) {
      const w = stage.scene(() => fault);
      await w.say("slow");
      await w.waitsFor(/LLM_TIMEOUT_SECONDS/);
      assert.ok((await w.usage()).input_tokens > 0);
      stage.answer = echoFacts;
      await w.derivesFreely(["slow"]);
    }
  });

  test(`${provider}: Retry-After holds every workspace, and the client does not retry`, async (t) => {
    const { scene, model } = await startModelApp(t, provider);
    const w = scene(() => httpError(429, "Slow down", { "retry-after": "600" }));
    await w.say("one");
    const { ready_at } = await w.waitsFor(/429/);
    assert.ok(Date.parse(ready_at) > Date.now() + 500_000);
    assert.equal(model.calls.length, 1);
    const other = scene();
    await other.say("two");
    await other.waitsFor(/429/);
    assert.equal(model.calls.length, 0);
  });
}
