import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { childEnvironment } from "../support/environment.js";
import { rawText, startModel } from "../support/model-server.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGE = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
const blocks = (language) =>
  [...PAGE.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((m) => m[1] === language).map((m) => m[2]);
const comparable = (text) =>
  text
    .replace(/\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d)?)?/g, "TIME")
    .replace(/ +$/gm, "")
    .trim();

test("the tutorial's app does what the tutorial shows", async (t) => {
  const app = await startApp(t);
  const cwd = mkdtempSync(join(tmpdir(), "weir-tutorial-"));
  cleanUp(t, () => rmSync(cwd, { recursive: true, force: true }));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/weir-deriver"));
  async function chat(code, typed, env) {
    writeFileSync(join(cwd, "chat.mjs"), code.join("\n"));
    const options = { cwd, env: childEnvironment({ WEIR_URL: app.url, ...env }) };
    const running = promisify(execFile)(process.execPath, ["chat.mjs"], options);
    running.child.stdin.end(typed.map((line) => `${line}\n`).join(""));
    return (await running).stdout;
  }
  const code = blocks("js");
  const ownModel = code.pop();

  await t.test("each run prints what is shown", async () => {
    assert.equal(blocks("console").length, 3);
    for (const run of blocks("console")) {
      const typed = run.match(/(?<=^> ).*/gm);
      // What is typed is echoed by the terminal, not by the app.
      const shown = `${run.replace("$ node chat.mjs\n", "").replace(/^> .*\n/gm, "> ")}> `;
      assert.equal(comparable(await chat(code, typed)), comparable(shown));
    }
  });

  await t.test("a model of one's own gets the memory and both sides, and is not observed", async (t) => {
    const model = await startModel(t, () => rawText("I live in a data centre."));
    const replaced = code.map((block) => (block.startsWith("async function complete") ? ownModel : block));
    const output = await chat(replaced, ["Hello", "And you?"], { CHAT_URL: `${model.url}/v1`, CHAT_MODEL: "own" });
    assert.match(output, /^(> I live in a data centre\.\n){2}> $/);
    const [system, ...turns] = model.calls.at(-1).body.messages;
    assert.match(system.content, /Bruges/);
    assert.deepEqual(
      turns.map(({ role, content }) => `${role}: ${content}`),
      ["user: Hello", "assistant: I live in a data centre.", "user: And you?"],
    );
    const status = await app.get("/v3/workspaces/tutorial/queue/status?sender_id=assistant");
    assert.equal(status.total_work_units, 0);
  });
});
