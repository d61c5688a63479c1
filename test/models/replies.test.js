import assert from "node:assert/strict";
import { test } from "node:test";
import { tokens } from "../support/api.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { cutOff, httpError, promptTooLong, PROVIDERS, rawResponse, rawText, refusal } from "../support/model-server.js";

const TRICKY = "a ``` fence, a } and </think> stay";
const WRAPPINGS = [
  (json) => json,
  (json) => `\`\`\`json\n${json}\n\`\`\``,
  (json) => `<think>Perhaps {"facts": []}?</think>\n\`\`\`\n${json}\n\`\`\``,
  (json) => `Perhaps {"facts": []}?</think>${json}`,
  (json) => `Here are the {facts}:\n\`\`\`json\n${json}\n\`\`\`\nAnything else?`,
  (json) => `Sure: ${json}`,
];
const UNUSABLE = [
  "Ada has private habits.",
  "null",
  "",
  '{"facts": "private"}',
  '{"facts": [{"fact": "private", "messages": [1], "when": null}, {"fa',
  '<think>{"facts": []}',
  '{"facts": []}</think>I cannot say.',
  '[{"facts": []}]',
];

const lineCount = (call) => echoFacts(call).facts.length;

for (const provider of PROVIDERS) {
  test(`${provider}: only a whole, valid reply is stored`, async (t) => {
    const { model, scene } = await startModelApp(t, provider, { DERIVER_MAX_ATTEMPTS: 2 });

    await t.test("a request has a portable schema and nothing unasked", async () => {
      const w = scene();
      await w.say("plain");
      await w.derivesFreely(["plain"]);
      const [{ body, name }] = model.calls;
      const extra = provider === "openai" ? ["response_format"] : ["output_config", "system"];
      assert.deepEqual(Object.keys(body).sort(), ["max_tokens", "messages", "model", ...extra]);
      assert.equal(name, "facts");
      assert.doesNotMatch(JSON.stringify(body[extra[0]]), /minimum|maximum|\$schema/);
      const { items, budget } = await w.usage();
      const counts = { calls: 1, failed_calls: 0, input_tokens: 100, output_tokens: 10, unsupported: 0 };
      assert.deepEqual(items, [{ day: items[0].day, task_type: "representation", model: "test-model", ...counts }]);
      assert.deepEqual(budget, { daily_tokens: null, used_today: 110 });
    });

    await t.test("wrapped JSON is unwrapped unchanged, and missing usage is estimated", async () => {
      for (const wrap of WRAPPINGS) {
        const facts = [{ fact: TRICKY, messages: [1], when: null }];
        const w = scene(() => rawText(wrap(JSON.stringify({ facts })), { usage: null }));
        await w.say("I think that the fence can stay.");
        await w.derivesFreely([TRICKY]);
        const usage = await w.usage();
        assert.ok(usage.input_tokens > 100 && usage.output_tokens > 10);
      }
    });

    await t.test("an empty list is a success", async () => {
      const w = scene(() => ({ facts: [] }));
      await w.say("Hello");
      await w.derivesFreely([]);
    });

    await t.test("an unusable reply fails visibly, at one call for each attempt", async () => {
      for (const [reply, calls] of [...UNUSABLE.map((text) => [rawText(text), 2]), [refusal(), 1]]) {
        const w = scene(() => reply);
        await w.say("kept");
        await w.settled();
        const [item] = await w.items();
        assert.deepEqual([item.state, await w.facts(), model.calls.length], ["failed", [], calls]);
        assert.match(JSON.stringify(item), /The model/);
        assert.doesNotMatch(JSON.stringify(item), /private/);
        const usage = await w.usage();
        assert.deepEqual([usage.failed_calls, usage.input_tokens], [calls, 100 * calls]);
      }
    });

    await t.test("what is too much is split, and never sent again unchanged", async () => {
      const parsable = '{"facts": [{"fact": "partial", "messages": [1], "when": null}]}';
      for (const fault of [
        cutOff(),
        cutOff(parsable),
        promptTooLong(),
        httpError(413),
        httpError(429, "Request too large"),
      ]) {
        const w = scene((call) => (lineCount(call) > 1 ? fault : echoFacts(call)));
        await w.say(["one", "two", "three"]);
        await w.derivesFreely(["one", "two", "three"]);
        const prompts = model.calls.filter(({ name }) => name === "facts").map(({ user }) => user);
        assert.equal(new Set(prompts).size, prompts.length);
      }
    });

    await t.test("a prompt that the server cut silently is split", async () => {
      const cut = rawText('{"facts": []}', { usage: { input: 1024, output: 5 } });
      const w = scene((call) => (lineCount(call) > 1 ? cut : echoFacts(call)));
      const texts = [`one${tokens(800)}`, `two${tokens(800)}`];
      await w.say(texts);
      await w.derivesFreely(texts);
    });

    await t.test("a model that thinks past its limit gets a higher one, once", async () => {
      const w = scene((call) => (call.body.max_tokens > 4096 ? echoFacts(call) : cutOff("<think>Well,")));
      await w.say("one");
      await w.settled();
      await w.say("two");
      await w.derivesFreely(["one", "two"]);
      assert.deepEqual(
        model.calls.map(({ body }) => body.max_tokens),
        [4096, 12_288, 12_288],
      );
    });
  });

  test(`${provider}: rejected parameters are dropped or renamed, and that is remembered`, async (t) => {
    const { model, scene } = await startModelApp(t, provider, { LLM_TEMPERATURE: 0 });
    const echoing = scene((call) => (call.user.includes("temperature") ? httpError(400, call.user) : echoFacts(call)));
    await echoing.say("my temperature is high");
    await echoing.settled();

    const refused = [
      "temperature",
      "response_format",
      "output_config",
      ...(provider === "openai" ? ["max_tokens"] : []),
    ];
    const w = scene((call) => {
      const name = refused.find((parameter) => parameter in call.body);
      // The shape of vLLM's errors, without an `error` field.
      return name
        ? rawResponse(400, { object: "error", message: `Unsupported parameter: '${name}'` })
        : echoFacts(call);
    });
    await w.say("one");
    await w.settled();
    assert.equal(model.calls[0].body.temperature, 0, "an echoed prompt changed the parameters");
    model.calls.length = 0;
    await w.say("two");
    await w.derivesFreely(["one", "two"]);
    const [{ body, system }, ...others] = model.calls;
    assert.deepEqual(others, []);
    assert.equal(body[provider === "openai" ? "max_completion_tokens" : "max_tokens"], 4096);
    assert.match(system, /JSON/);
  });
}

test("the wording of a request can be set, and gives way step by step", async (t) => {
  const { model, scene } = await startModelApp(t, "openai", {
    LLM_MAX_TOKENS_PARAMETER: "max_completion_tokens",
    LLM_STRUCTURED_OUTPUT_MODE: "json_object",
  });
  const w = scene((call) => {
    const name = ["max_completion_tokens", "max_tokens", "response_format"].find((key) => key in call.body);
    return name ? httpError(400, `Unsupported parameter: '${name}'`) : echoFacts(call);
  });
  await w.say("one");
  await w.derivesFreely(["one"]);
  const json = { type: "json_object" };
  assert.deepEqual(
    model.calls.map(({ body }) => [body.max_completion_tokens, body.max_tokens, body.response_format]),
    [
      [4096, undefined, json],
      [undefined, 4096, json],
      [undefined, undefined, json],
      [undefined, undefined, undefined],
    ],
  );
  for (const { system } of model.calls)
    assert.match(system, /JSON alone, in this shape:\s\{"facts": \[\{"fact": string/);
});
