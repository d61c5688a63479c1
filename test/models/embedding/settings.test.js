import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSettings, withoutSecrets } from "#weir/core/settings/load.js";
import { choiceOf } from "#weir/models/embedding/choice.js";
import { embeds, whyNoEmbedder } from "#weir/models/embedding/index.js";

const load = (environment) => loadSettings(environment).settings;
const HONCHO = {
  EMBEDDING_MODEL_CONFIG__TRANSPORT: "openai",
  EMBEDDING_MODEL_CONFIG__MODEL: "theirs",
  EMBEDDING_MODEL_CONFIG__OVERRIDES__BASE_URL: "http://127.0.0.1:1/v1/",
  EMBEDDING_VECTOR_DIMENSIONS: "256",
};

test("the settings choose a provider and a model, and no LLM_ setting has a say", () => {
  const LLM = { LLM_API_KEY: "k", LLM_BASE_URL: "http://127.0.0.1:2", LLM_OPENAI_API_KEY: "k" };
  for (const [environment, id, baseUrl, apiKey] of [
    [{}, "local:Xenova/all-MiniLM-L6-v2"],
    [{ EMBEDDING_MODEL: "some/model" }, "local:some/model"],
    [{ EMBEDDING_API_KEY: "own" }, "openai:text-embedding-3-small", "https://api.openai.com/v1", "own"],
    [HONCHO, "openai:theirs:256", "http://127.0.0.1:1/v1"],
    [{ ...HONCHO, EMBEDDING_MODEL: "ours", EMBEDDING_DIMENSIONS: "8" }, "openai:ours:8", "http://127.0.0.1:1/v1"],
    [{ ...HONCHO, EMBEDDING_PROVIDER: "Local" }, "local:Xenova/all-MiniLM-L6-v2"],
    [{ EMBEDDING_MODEL_CONFIG__TRANSPORT: "openai" }, undefined],
  ]) {
    const choice = choiceOf(load({ ...LLM, ...environment }));
    assert.deepEqual([choice.id, choice.baseUrl, choice.apiKey], [id, baseUrl, apiKey]);
  }
});

test("a value that cannot work turns embedding off and says why, but does not stop the start", () => {
  for (const [environment, why] of [
    [{ ...HONCHO, EMBEDDING_PROVIDER: "none" }, /EMBEDDING_PROVIDER is none/],
    [{ EMBEDDING_MODEL_CONFIG__TRANSPORT: "gemini" }, /TRANSPORT must be local, openai/],
    [{ EMBEDDING_PROVIDER: "openai" }, /needs EMBEDDING_API_KEY or EMBEDDING_BASE_URL/],
    [{ EMBEDDING_BASE_URL: "http://u:hunter@127.0.0.1" }, /EMBEDDING_BASE_URL must be a URL/],
    [{ EMBEDDING_API_KEY: "hunter\n2" }, /EMBEDDING_API_KEY must be one line/],
    [{ ...HONCHO, EMBEDDING_VECTOR_DIMENSIONS: "many" }, /EMBEDDING_VECTOR_DIMENSIONS must be a number/],
    [{ EMBEDDING_MODEL_CONFIG__OVERRIDES__API_KEY_ENV: "UNSET" }, /names a variable that is not set/],
    [{ EMBEDDING_MODEL: "text-embedding-3-small" }, /EMBEDDING_MODEL must be a name like/],
    [{ EMBEDDING_MODEL: "../..", HF_ENDPOINT: "http://u:hunter@127.0.0.1" }, /or a folder/],
  ]) {
    const settings = load(environment);
    assert.equal(embeds(settings), false);
    assert.match(whyNoEmbedder(settings), why);
    assert.doesNotMatch(whyNoEmbedder(settings) + JSON.stringify(withoutSecrets(settings)), /hunter/);
  }
  assert.equal(load({ EMBED_MESSAGES: "False" }).EMBED_MESSAGES, false);
  assert.match(loadSettings({ EMBED_MESSAGES: "some" }).warnings[0], /EMBED_MESSAGES must be true or false/);
});

test("no install runs the runtime's script, which downloads from outside npm", () => {
  const read = (file) => JSON.parse(readFileSync(new URL(`../../../${file}`, import.meta.url), "utf8"));
  const RUNTIME = "onnxruntime-node";
  const manifest = read("package.json");
  assert.equal(manifest.dependencies[RUNTIME], undefined);
  assert.equal(manifest.peerDependenciesMeta[RUNTIME].optional, true);
  assert.equal(manifest.allowScripts[RUNTIME], false);
  const { hasInstallScript } = read("package-lock.json").packages[`node_modules/${RUNTIME}`];
  assert.ok(!hasInstallScript, `Remove ${RUNTIME}'s hasInstallScript from the lock file: npm 10 goes by it.`);
});
