import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase } from "../support/database.js";
import { childEnvironment } from "../support/environment.js";

const root = new URL("../..", import.meta.url);
const read = (name) => readFileSync(new URL(name, root), "utf8");

test("the demo shows a unit stalled and then derived, and leaves nothing behind", async (t) => {
  const TMPDIR = mkdtempSync(join(tmpdir(), "weir demo "));
  chmodSync(TMPDIR, 0o711);
  cleanUp(t, () => rmSync(TMPDIR, { recursive: true, force: true }));
  const DATABASE_URL = await emptyDatabase(t);

  const options = { cwd: root, env: childEnvironment({ TMPDIR, DATABASE_URL }) };
  const { stdout } = await promisify(execFile)("sh", ["-c", JSON.parse(read("package.json")).scripts.demo], options);
  assert.match(
    stdout,
    /representation:demo:trip:mira: below_threshold.*2 stalled, 0 completed.*0 stalled, 3 completed/s,
  );
  assert.match(stdout, /mira: I live in Ghent\. \(message 3\)/);
  assert.match(stdout, /mira: I am allergic to shellfish\. \(message 5\)/);
  assert.deepEqual(readdirSync(TMPDIR), []);
  assert.deepEqual(await connect(t, DATABASE_URL).query("select from pg_namespace where nspname = 'weir'"), []);
});

test("the README's first message answers its question, stalls, and on a flush gives the promised conclusion", async (t) => {
  const app = await startApp(t);
  const readme = read("README.md");
  const [, path, body] = /curl -s \$W(\S+) -H[^]*?-d '(.*)'/.exec(readme);
  const [message] = await app.post(`/v3/workspaces/w${path}`, body);
  const [, chat, question, answer] = /curl -s \$W(\S+\/chat) -H.*-d '(.*)'\n# (.*)…/.exec(readme);
  const { text } = await app.send("POST", `/v3/workspaces/w${chat}`, question);
  assert.equal(text.slice(0, answer.length), answer);
  assert.equal((await app.units())[0].waiting_reason, "below_threshold");
  await app.drain();
  const [conclusion] = await app.conclusions();
  assert.deepEqual(conclusion.message_ids, [message.id]);
  assert.ok(readme.includes(`# "${conclusion.content}"`));
});
