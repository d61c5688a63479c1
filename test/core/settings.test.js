import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createLogger } from "#weir/core/log.js";
import { loadSettings, withoutSecrets } from "#weir/core/settings/load.js";
import { ALIASES, settingsSchema } from "#weir/core/settings/schema.js";

const load = (environment) => loadSettings(environment).settings;

test("values are trimmed and typed, and an empty variable counts as unset", () => {
  const settings = load({ PORT: " 9000 ", HOST: "", DERIVER_FLUSH_ENABLED: "True", LOG_LEVEL: "WARNING" });
  assert.deepEqual(
    [settings.PORT, settings.HOST, settings.DERIVER_FLUSH_ENABLED, settings.LOG_LEVEL],
    [9000, "127.0.0.1", true, "warn"],
  );
});

test("one error names every invalid setting, as it was spelt, and what it takes", () => {
  const given = {
    PORT: "eighty",
    DB_POOL_SIZE: "0",
    DERIVER_ENABLED: "maybe",
    DERIVER_WORKERS: "1.5",
    DERIVER_REPRESENTATION_BATCH_WORK_UNIT_TARGET_TOKENS: "-1",
  };
  assert.throws(() => load(given), {
    name: "SetupError",
    message: [
      "Invalid settings:",
      "PORT must be a number from 0 to 65535",
      "DB_POOL_SIZE must be a number from 1 to 1000",
      "DERIVER_ENABLED must be true or false",
      "DERIVER_WORKERS must be a whole number from 1 to 10000",
      "DERIVER_REPRESENTATION_BATCH_WORK_UNIT_TARGET_TOKENS must be a number from 0 to 1000000000",
    ].join("\n  "),
  });
});

test("an alias sets its setting, but may not contradict it", () => {
  const url = "postgresql://u@127.0.0.1/d";
  assert.equal(load({ DB_CONNECTION_URI: "postgresql+psycopg://u@127.0.0.1/d" }).DATABASE_URL, url);
  assert.equal(load({ DB_CONNECTION_URI: url, DATABASE_URL: url }).DATABASE_URL, url);
  assert.throws(() => load({ DB_CONNECTION_URI: url, DATABASE_URL: `${url}2` }), {
    message: "DB_CONNECTION_URI and DATABASE_URL are the same setting but have different values: set only one",
  });
});

test("a misspelt name gets a hint, and other programs' variables are left alone", () => {
  assert.deepEqual(loadSettings({ DERIVER_WORKER: "3", WEIR_SOMETHING_ELSE: "1", EDITOR: "ed" }).warnings, [
    "DERIVER_WORKER is not a Weir setting and is ignored; did you mean DERIVER_WORKERS?",
    "WEIR_SOMETHING_ELSE is not a Weir setting and is ignored",
  ]);
});

test("a malformed database URL is refused without being shown", () => {
  const cutShort = ["hunter/2", "hunter#2", "hunter?2", "12/hunter", "12#hunter", "12?hunter"];
  const urls = [...cutShort.map((password) => `postgres://u:${password}@127.0.0.1/d`), "mysql://u:hunter@127.0.0.1/d"];
  for (const DATABASE_URL of urls) {
    assert.throws(
      () => load({ DATABASE_URL }),
      ({ message }) => message.includes("DATABASE_URL must be a URL") && !message.includes("hunter"),
      DATABASE_URL,
    );
  }
});

test("settings are logged without passwords, wherever a URL holds them", () => {
  for (const [DATABASE_URL, shown] of [
    ["postgres://u:hunter@127.0.0.1:5/d", "postgres://127.0.0.1:5/d"],
    ["postgres://u:a@hunter%2F@[::1]/d", "postgres://[::1]/d"],
    ["postgres://127.0.0.1/d?password=hunter", "postgres://127.0.0.1/d"],
    ["postgres://127.0.0.1/d?user=a@b&password=hunter", "(set)"],
    ["postgres://u:hunter@/d?host=/run/postgresql", "(set)"],
  ]) {
    assert.equal(withoutSecrets(load({ DATABASE_URL })).DATABASE_URL, shown);
  }
});

test("an error is logged without the row or the request that it carries", () => {
  const lines = [];
  const err = Object.assign(new Error("refused"), { code: "23505", detail: "private", headers: { key: "private" } });
  createLogger("info", { write: (line) => lines.push(line) }).error({ err }, "failed");
  assert.equal(JSON.parse(lines[0]).err.code, "23505");
  assert.doesNotMatch(lines[0], /private/);
});

test("docs/configuration.md lists every setting with its default, every alias, and nothing else", () => {
  const page = readFileSync(new URL("../../docs/configuration.md", import.meta.url), "utf8");
  const beginnings = page.match(/(?<=`)[A-Z_]+__(?=`)/g);
  const rows = [...page.matchAll(/^\| `(…?)([A-Z][A-Z0-9_]+)` +\| `?(.*?)`? +\|/gm)].flatMap(
    ([, isEnding, name, cell]) => (isEnding ? beginnings : [""]).map((beginning) => [beginning + name, cell]),
  );
  const defaults = load({});
  const settings = Object.keys(settingsSchema.shape).map((name) => [name, String(defaults[name] ?? "") || "unset"]);
  assert.deepEqual(Object.fromEntries(rows), { ...Object.fromEntries(settings), ...ALIASES });
});
