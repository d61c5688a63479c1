import assert from "node:assert/strict";
import { test } from "node:test";
import { readableLog } from "#weir/cli/readable-log.js";
import { createLogger } from "#weir/core/log.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { asEnvironment } from "../support/app.js";
import { freshDatabase } from "../support/database.js";
import { startModel } from "../support/model-server.js";
import { spawnNode, WEIR } from "../support/process.js";
import { until } from "../support/wait.js";

const AS_TERMINAL = `import tty from "node:tty"; import { syncBuiltinESMExports } from "node:module";
  tty.isatty = () => true; syncBuiltinESMExports();`;

test("on a terminal, start-up is a few lines with the dashboard's address", async (t) => {
  const model = await startModel(t, () => ({}));
  const settings = { DATABASE_URL: await freshDatabase(t), ...model.settings() };
  const preload = `data:text/javascript,${encodeURIComponent(AS_TERMINAL)}`;
  const weir = spawnNode(t, ["--import", preload, WEIR, "serve"], asEnvironment(settings));
  const [, dashboard] = await until(() => /^ {2}Dashboard +(\S+)$/m.exec(weir.stdout));
  assert.match(await (await fetch(dashboard)).text(), /<html/);
  assert.equal(await weir.kill("SIGINT"), 0);
  assert.match(weir.stdout, /^ {2}Models +test-model for representation, summary/m);
  assert.match(weir.stdout, /^\d\d:\d\d:\d\d stopped\n$/m);
  assert.doesNotMatch(weir.stdout, /[{}]|postgres(ql)?:|starting|listening|uses the/);
});

test("later entries are one line each, in which no text can drive the terminal", () => {
  let output = "";
  const { settings } = loadSettings({});
  const log = createLogger("info", readableLog(settings, { write: (text) => (output += text) }));
  log.warn(
    { unit: "a\u001b[2J\nb", items: 2, err: new Error("It broke", { cause: new Error("why") }) },
    "batch failed",
  );
  log.error({ err: new TypeError("A bug") }, "request failed");
  const [warning, error, frame] = output.replace(/^[\d:]{8} /gm, "").split("\n");
  assert.equal(warning, "Warning: batch failed: It broke: why (unit: a\\u001b[2J\\nb, items: 2)");
  assert.equal(error, "Error: request failed: A bug");
  assert.match(frame, /^ +at .*readable-log\.test\.js/);
});
