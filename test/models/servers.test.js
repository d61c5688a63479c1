import assert from "node:assert/strict";
import { test } from "node:test";
import { toFailure } from "#weir/models/failure.js";
import { memoryAt } from "../support/memory.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { httpError, rawResponse } from "../support/model-server.js";

const completion = (choice, usage) => rawResponse(200, { choices: [choice], usage });
const ending = (finish_reason, reply, usage) =>
  completion({ finish_reason, message: { content: JSON.stringify(reply) } }, usage);
const schemaOf = ({ body }) => body.response_format?.json_schema?.schema ?? body.output_config?.format?.schema;

/** What a request's schema holds beyond the shape. */
function boundsOf(call) {
  const schema = JSON.stringify(schemaOf(call));
  if (schema === undefined) return "no schema";
  return /maxItems|maxLength/.test(schema) ? "limits" : schema.includes('"enum"') ? "enums" : "shape";
}

test("what compatible servers answer", async (t) => {
  const stage = await startModelApp(t, "openai", { DERIVER_MAX_ATTEMPTS: 1 });
  const { app, model, scene } = stage;

  await t.test("an error in a reply with status 200 counts by its code", async () => {
    for (const [body, error] of [
      [{ choices: null, error: { code: 429, message: "Slow down" } }, /429: its rate limit/],
      [{ error: { code: "402", message: "Pay" } }, /402: check the account's credit/],
      [{ choices: [{ finish_reason: "error", error: { code: 502, message: "Upstream" } }] }, /502/],
    ]) {
      const w = scene(() => rawResponse(200, body));
      await w.say("one");
      await w.waitsFor(error);
      stage.answer = echoFacts;
      await w.derivesFreely(["one"]);
    }
  });

  await t.test("a filter's reason without a message is a refusal", async () => {
    const w = scene(() => completion({ finish_reason: "content_filter: PROHIBITED_CONTENT" }));
    await w.say("one");
    await w.settled();
    assert.match(JSON.stringify(await w.items()), /"failed".*The model refused/);
    assert.equal(model.calls.length, 1);
  });

  await t.test("a reply that ended oddly or ran past its limit replaces no summary", async () => {
    const loop = { summary: "Ada likes tea. ".repeat(800) };
    for (const fault of [ending("max_tokens", loop), ending("stop", loop), ending("abort", { summary: "Ada." })]) {
      const w = memoryAt(app, scene(() => ({ summary: "Ada likes tea a lot." })).path);
      const summary = { enabled: true, messages_per_short_summary: 10, messages_per_long_summary: 100 };
      await app.post(`${w.path}/sessions`, { id: "s", configuration: { summary, reasoning: { enabled: false } } });
      await w.talk(Array(10).fill(["ada", "I like tea a lot."]));
      stage.answer = () => fault;
      await w.talk(Array(10).fill(["ada", "I like tea."]));
      assert.equal((await w.summaries())[0], "Ada likes tea a lot.");
      assert.equal((await app.get(`${w.path}/queue/status`)).failed_work_units, 1);
    }
  });

  await t.test("thinking that shows only in the total is counted, and gets its allowance", async () => {
    const usage = (thought) => ({ prompt_tokens: 100, completion_tokens: 18, total_tokens: 118 + thought });
    const w = scene((call) =>
      call.body.max_tokens > 4096 ? ending("stop", echoFacts(call), usage(5000)) : ending("length", "", usage(4078)),
    );
    await w.say("one");
    await w.derivesFreely(["one"]);
    const { calls, output_tokens } = await w.usage();
    assert.deepEqual([calls, output_tokens], [2, 4096 + 5018]);
  });
});

test("the reply's schema is bounded as far as the server takes it", async (t) => {
  await t.test("line numbers are an enum, and lists and texts have limits", async (t) => {
    const { model, scene } = await startModelApp(t, "openai");
    const w = scene();
    await w.say(["one", "two", "three"]);
    await w.settled();
    const { facts } = schemaOf(model.calls[0]).properties;
    const { fact, messages } = facts.items.properties;
    assert.deepEqual([messages.items.enum, messages.maxItems], [[1, 2, 3], 3]);
    assert.ok(facts.maxItems >= 3 && fact.maxLength > 0);
  });

  await t.test("a reply that fills the bound is asked for again with a wider one, unless it loops", async (t) => {
    const { model, scene } = await startModelApp(t, "openai");
    const likes = ["figs", "kites", "opera", "chess", "rain", "trams"].map((thing) => `Ada likes ${thing}.`);
    for (const [written, calls] of [
      [likes, 2],
      [Array(50).fill(likes[0]), 1],
    ]) {
      const w = scene((call) => {
        const facts = written.slice(0, schemaOf(call).properties.facts.maxItems);
        return { facts: facts.map((fact) => ({ fact, messages: [1], when: null })) };
      });
      await w.say("I like figs, kites, opera and chess, and I also like rain and trams.");
      await w.derivesFreely([...new Set(written)]);
      assert.equal(model.calls.length, calls);
    }
  });

  const NAMED = httpError(400, "Invalid schema for response_format: 'maxItems' is not permitted");
  for (const [provider, takes, complaint, expected] of [
    ["anthropic", "enums", NAMED, ["enums"]],
    ["openai", "enums", NAMED, ["limits", "enums"]],
    ["openai", "shape", httpError(400, "Request contains an invalid argument."), ["limits", "shape"]],
    [
      "openai",
      "no schema",
      httpError(400, "response_schema is not supported"),
      ["limits", "enums", "shape", "no schema"],
    ],
  ]) {
    await t.test(`${provider}, at a server that takes ${takes}`, async (t) => {
      const { model, scene } = await startModelApp(t, provider);
      const w = scene((call) => (boundsOf(call) === takes ? echoFacts(call) : complaint));
      await w.say("one");
      await w.settled();
      await w.say("two");
      await w.derivesFreely(["one", "two"]);
      assert.deepEqual(model.calls.map(boundsOf), [...expected, takes]);
    });
  }
});

test("an output limit that the server refuses is lowered or renamed", async (t) => {
  for (const [refuses, complaint, expected] of [
    [({ max_tokens }) => max_tokens > 2048, "max_tokens is too large: at most 2048", [1024, undefined]],
    [({ max_tokens }) => max_tokens, "Invalid parameter: max_tokens", [undefined, 4096]],
  ]) {
    const { model, scene } = await startModelApp(t, "openai");
    const w = scene((call) => (refuses(call.body) ? httpError(400, complaint) : echoFacts(call)));
    await w.say("one");
    await w.derivesFreely(["one"]);
    const [, { body }, ...others] = model.calls;
    assert.deepEqual([body.max_tokens, body.max_completion_tokens, ...others], expected);
  }
});

test("an error's hint names its true cause", () => {
  const failure = (status, message, error) => toFailure({ status, message, error, headers: new Headers() });
  for (const [status, message, hint] of [
    [429, "You exceeded your current quota, please check your plan and billing details", /rate limit/],
    [429, "insufficient_quota", /credit/],
    [400, "API key not valid. Please pass a valid API key.", /API key/],
    [403, "Your input was flagged by moderation", /moderation/],
    [403, "Forbidden", /API key/],
  ]) {
    assert.match(failure(status, message).message, hint);
  }
  assert.equal(failure(429, "", { details: [{ retryDelay: "37.5s" }] }).retryAfterMs, 37_500);
});
