import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { resolveEndpoints } from "#weir/models/endpoint.js";
import { cliAt } from "../support/cli.js";
import { memoryAt, scribe } from "../support/memory.js";
import { startModelApp } from "../support/model-app.js";
import { httpError, MODEL_KEY, refusal, startModel } from "../support/model-server.js";
import { until } from "../support/wait.js";

test("a fallback model", async (t) => {
  const spare = { answer: scribe };
  const second = await startModel(t, (call) => spare.answer(call));
  const stage = await startModelApp(t, "openai", {
    LLM_FALLBACK_PROVIDER: "anthropic",
    LLM_FALLBACK_BASE_URL: second.url,
    LLM_FALLBACK_MODEL: "spare",
    SUMMARY_ENABLED: true,
  });
  const { app, scene } = stage;
  const troubles = async ({ path }) => (await app.get(`${path}/queue/status`)).model_trouble;
  const authors = async (w) => (await w.conclusions()).map(({ content, derived_by }) => `${content} by ${derived_by}`);

  await t.test("is not asked for what the first refuses", async () => {
    const w = scene(() => refusal());
    await w.say("refused");
    await w.settled();
    assert.deepEqual([(await w.items())[0].state, second.calls], ["failed", []]);
  });

  await t.test("answers while the first is out, under its own name and without the first's key", async () => {
    const w = memoryAt(app, scene(() => httpError(503)).path);
    const filler = Array(19).fill(["bo", "ok", { configuration: { reasoning: { enabled: false } } }]);
    await w.talk([["ada", "one"], ...filler]);
    assert.deepEqual(await w.rows("select derived_by from weir.summaries where workspace_id = $1"), [
      { derived_by: "spare" },
    ]);
    assert.doesNotMatch(JSON.stringify(second.calls), new RegExp(MODEL_KEY));
    await until(async () => (await troubles(w))?.every(({ state }) => state === "fallback"));
    const printed = await cliAt(t, app.url).ok(`status --workspace ${w.path.split("/").at(-1)}`);
    assert.match(printed, /test-model is out, and the fallback model answers, since \d{4}-.* answered 503/);

    stage.answer = scribe;
    await until(async () => (await troubles(w)) === undefined);
    await w.talk([["ada", "two"]]);
    assert.deepEqual(await authors(w), ["Noted: one by spare", "Noted: two by test-model"]);
    const { items } = await app.get(`${w.path}/usage`);
    assert.deepEqual([...new Set(items.map(({ model }) => model))].sort(), ["spare", "test-model"]);
  });

  await t.test("leaves the work waiting, with both errors, if it is out too", async () => {
    spare.answer = () => httpError(401);
    const w = scene(() => httpError(503));
    await w.say("three");
    await w.waitsFor(/503.*The fallback model: .*401/);
    spare.answer = scribe;
    await w.derivesFreely(["Noted: three"]);
  });
});

test("a fallback's settings", () => {
  const first = { LLM_BASE_URL: "http://127.0.0.1:1", LLM_API_KEY: "k", LLM_MODEL: "m" };
  const other = "http://127.0.0.1:2";
  const resolve = (given) => {
    const environment = { ...first, ...given };
    const use = { purpose: "summary", prefix: "SUMMARY" };
    const [, found] = resolveEndpoints(loadSettings(environment).settings, use, environment);
    return found && [found.provider, found.baseUrl, found.apiKey ?? "-", found.model].join(" ");
  };
  const own = "SUMMARY_MODEL_CONFIG__FALLBACK__";
  for (const [given, expected] of [
    [{}, undefined],
    [{ LLM_FALLBACK_MODEL: "f" }, `openai ${first.LLM_BASE_URL} k f`],
    [{ LLM_FALLBACK_MODEL: "f", LLM_FALLBACK_BASE_URL: other }, `openai ${other} - f`],
    [{ LLM_FALLBACK_API_KEY: "sk-ant-f" }, "anthropic https://api.anthropic.com sk-ant-f claude-haiku-4-5"],
    [{ LLM_FALLBACK_MODEL: "f", [`${own}MODEL`]: "own" }, `openai ${first.LLM_BASE_URL} k own`],
    [{ LLM_FALLBACK_MODEL: "f", [`${own}TRANSPORT`]: "builtin" }, undefined],
    [{ DERIVER_MODEL_CONFIG__FALLBACK__MODEL: "f" }, undefined],
    [
      { [`${own}TRANSPORT`]: "anthropic", [`${own}MODEL`]: "own", LLM_ANTHROPIC_API_KEY: "a" },
      "anthropic https://api.anthropic.com a own",
    ],
    [
      { LLM_FALLBACK_API_KEY: "f", [`${own}OVERRIDES__BASE_URL`]: other, [`${own}MODEL`]: "own" },
      `openai ${other} - own`,
    ],
  ]) {
    assert.equal(resolve(given), expected, JSON.stringify(given));
  }
  assert.throws(() => resolve({ LLM_FALLBACK_BASE_URL: other }), /set LLM_FALLBACK_MODEL/);
  assert.throws(() => resolve({ LLM_FALLBACK_PROVIDER: "anthropic" }), /set LLM_FALLBACK_API_KEY/);
});
