import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { modelUsesOf } from "#weir/features/feature.js";
import { features } from "#weir/features/index.js";
import { resolveEndpoint, resolveEndpoints } from "#weir/models/endpoint.js";
import { startModelApp } from "../support/model-app.js";
import { MODEL_KEY, PROVIDERS } from "../support/model-server.js";

const LOCAL = "http://127.0.0.1:1";

/** One line for each purpose, but those that may use another's model. */
function resolve(environment) {
  const { settings } = loadSettings(environment);
  return modelUsesOf(features)
    .filter(({ standIn }) => !standIn)
    .map((use) => {
      const found = resolveEndpoint(settings, use, environment);
      return found ? [found.provider, found.baseUrl, found.apiKey ?? "-", found.model].join(" ") : "builtin";
    });
}

test("one group of settings, or one of Honcho's keys, covers every purpose", () => {
  for (const [environment, expected] of [
    [{ OPENAI_API_KEY: "k", ANTHROPIC_API_KEY: "k" }, "builtin"],
    [{ LLM_PROVIDER: "builtin", LLM_OPENAI_API_KEY: "k", LLM_GEMINI_API_KEY: "k" }, "builtin"],
    [{ LLM_BASE_URL: `${LOCAL}/v1/`, LLM_MODEL: "m" }, `openai ${LOCAL}/v1 - m`],
    [{ LLM_PROVIDER: "Anthropic", LLM_BASE_URL: `${LOCAL}/v1`, LLM_MODEL: "m" }, `anthropic ${LOCAL} - m`],
    [{ LLM_OPENAI_API_KEY: "k" }, "openai https://api.openai.com/v1 k gpt-5.4-mini"],
    [{ LLM_OPENAI_API_KEY: "k", LLM_BASE_URL: LOCAL, LLM_MODEL: "m" }, `openai ${LOCAL} k m`],
    [{ LLM_ANTHROPIC_API_KEY: "k", LLM_MODEL: "m" }, "anthropic https://api.anthropic.com k m"],
    [{ LLM_API_KEY: "sk-ant-k" }, "anthropic https://api.anthropic.com sk-ant-k claude-haiku-4-5"],
  ]) {
    assert.deepEqual(resolve(environment), Array(3).fill(expected));
  }
});

test("chat takes the common model, its own, or else the representations'", () => {
  const chat = (environment) => {
    const use = modelUsesOf(features).find(({ purpose }) => purpose === "chat");
    return resolveEndpoints(loadSettings(environment).settings, use, environment)[0]?.model;
  };
  const partial = { LLM_BASE_URL: LOCAL, DERIVER_MODEL_CONFIG__MODEL: "small" };
  assert.equal(chat({}), undefined);
  assert.equal(chat(partial), "small");
  assert.equal(chat({ ...partial, LLM_MODEL: "m" }), "m");
  assert.equal(chat({ ...partial, CHAT_MODEL_CONFIG__MODEL: "own" }), "own");
  assert.throws(() => chat({ ...partial, CHAT_MODEL_CONFIG__TEMPERATURE: "0" }), /LLM_MODEL/);
});

test("a task type can differ, and the common key never goes to another vendor", () => {
  const common = {
    LLM_BASE_URL: LOCAL,
    LLM_API_KEY: "k",
    LLM_MODEL: "m",
    SUMMARY_MODEL_CONFIG__TRANSPORT: "anthropic",
  };
  assert.throws(() => resolve(common), /summary model \(anthropic\) .* set LLM_ANTHROPIC_API_KEY/);
  const own = {
    DERIVER_MODEL_CONFIG__MODEL: "small",
    SUMMARY_MODEL_CONFIG__OVERRIDES__API_KEY_ENV: "OTHER",
    OTHER: "o",
    DREAM_DEDUCTION_MODEL_CONFIG__TRANSPORT: "builtin",
  };
  assert.deepEqual(resolve({ ...common, ...own }), [
    `openai ${LOCAL} k small`,
    "anthropic https://api.anthropic.com o claude-haiku-4-5",
    "builtin",
  ]);
});

test("settings that cannot work stop the start with the remedy", () => {
  for (const [environment, message] of [
    [{ LLM_PROVIDER: "gemini" }, /LLM_PROVIDER must be openai/],
    [{ SUMMARY_PROVIDER: "google" }, /SUMMARY_PROVIDER must be openai/],
    [{ LLM_GEMINI_API_KEY: "k" }, /no Gemini provider/],
    [{ LLM_MODEL: "m" }, /set LLM_API_KEY or LLM_BASE_URL/],
    [{ LLM_BASE_URL: LOCAL }, /set LLM_MODEL/],
    [{ LLM_BASE_URL: "localhost:11434" }, /LLM_BASE_URL must be a URL/],
    [{ DERIVER_MODEL_CONFIG__OVERRIDES__API_KEY_ENV: "UNSET" }, /not set/],
  ]) {
    assert.throws(() => resolve(environment), { name: "SetupError", message });
  }
});

for (const provider of PROVIDERS) {
  test(`${provider}: the client's own variables are ignored, and the log names each deriver`, async (t) => {
    const names = ["API_KEY", "AUTH_TOKEN", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"].map((name) => [name, "foreign"]);
    for (const [name, value] of [...names, ["BASE_URL", LOCAL], ["CUSTOM_HEADERS", "x-extra: foreign"]]) {
      const variable = `${provider.toUpperCase()}_${name}`;
      process.env[variable] = value;
      t.after(() => delete process.env[variable]);
    }
    const { app, model, scene } = await startModelApp(t, provider, { SUMMARY_MODEL_CONFIG__TRANSPORT: "builtin" });
    const w = scene();
    await w.say("one");
    await w.derivesFreely(["one"]);
    const headers = JSON.stringify(model.calls[0].headers);
    assert.ok(headers.includes(MODEL_KEY) && !headers.includes("foreign"), headers);
    assert.deepEqual(
      app.logs.filter(({ purpose }) => purpose).map((line) => `${line.purpose} ${line.provider}`),
      [
        `representation ${provider}`,
        "summary builtin",
        `dream ${provider}`,
        `weir.wiki ${provider}`,
        `chat ${provider}`,
      ],
    );
  });
}
