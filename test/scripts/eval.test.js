import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { countTokens } from "#weir/core/tokens.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { linesOf } from "../support/memory.js";
import { rawText, startModel } from "../support/model-server.js";
import { spawnNode } from "../support/process.js";

const SCRIPT = fileURLToPath(new URL("../../scripts/eval.ts", import.meta.url));

const MESSAGES = [
  ["ana", "Hello! How are you?"],
  ["bo", "I keep bees."],
  ["ana", "I live in Ghent."],
  ["bo", "The train leaves at noon."],
  ["ana", "I own a canoe."],
  ["bo", "The hive is on the roof."],
].map(([peer_id, content], index) => ({ session_id: "s", peer_id, content, metadata: { turn: `t${index}` } }));

const SAMPLE = {
  "messages.jsonl": MESSAGES.map((message) => JSON.stringify(message)).join("\n"),
  "reference.jsonl": JSON.stringify({
    session_id: "s",
    observations: [
      { turns: ["t1", "t2"], content: "bo keeps bees." },
      { turns: ["t3", "t5"], content: "bo owns a yacht." },
    ],
  }),
};

function folderOf(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "weir eval "));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

async function evaluate(t, args, env) {
  const run = spawnNode(t, ["--import", "tsx", SCRIPT, "--no-chats", ...args], { TSX_DISABLE_CACHE: "1", ...env });
  const status = await run.exited;
  return { status, stdout: run.stdout, stderr: run.stderr };
}

test("it scores the Weir at WEIR_URL", async (t) => {
  const app = await startApp(t);
  const { stdout, stderr } = await evaluate(t, [folderOf(t, SAMPLE)], { WEIR_URL: app.url });
  assert.match(stdout, /Selection F1 +0\.571 \(precision 0\.667, recall 0\.500\)/, stderr);
  assert.match(stdout, /Support check +keeps 50\.0% of 2 observations, drops 100\.0% when given wrong turns/);
  assert.match(stdout, /3 conclusions.*calculated +6 calls.*calculated +2 calls.*no model was called/s);
});

test("the baselines keep every turn, or those with a first-person word in any case", async (t) => {
  const app = await startApp(t);
  const contents = ["Hi, is your army weary?", "I'm a beekeeper.", "OUR hive is full.", "Noon.", "Oh my!", "So we go."];
  const messages = MESSAGES.map((message, index) => JSON.stringify({ ...message, content: contents[index] }));
  const folder = folderOf(t, { ...SAMPLE, "messages.jsonl": messages.join("\n") });
  const { stdout, stderr } = await evaluate(t, [folder], { WEIR_URL: app.url });
  // Four turns are cited: all six turns hold the four, and the four first-person ones hold three.
  assert.match(stdout, /^Baseline F1 +0\.800 for every turn, 0\.750 for turns with "I", "my", "we" or "our"$/m, stderr);
});

test("a temporary Weir uses the model that is set, and the calculated prompts are the real ones", async (t) => {
  const model = await startModel(t, async ({ system, user }) => {
    const usage = { input: (await countTokens(system)) + (await countTokens(user)), output: 1 };
    const { text } = linesOf({ user }).find(({ n }) => n === 1);
    return rawText(JSON.stringify({ facts: [{ fact: text, messages: [1], when: null }] }), { usage });
  });
  const { status, stdout, stderr } = await evaluate(t, [folderOf(t, SAMPLE), "--json"], model.settings());
  assert.equal(status, 0, stderr);
  const report = JSON.parse(stdout);
  assert.deepEqual(report.selection, { f1: 1 / 3, precision: 0.5, recall: 0.25 });
  assert.equal(model.calls.length, 2);
  assert.deepEqual(report.measured, { representation: report.calculated.batched });
});

test("a bad folder is explained", async (t) => {
  const cases = [
    [join(folderOf(t, {}), "missing"), /missing is not a folder/],
    [folderOf(t, { "messages.jsonl": SAMPLE["messages.jsonl"] }), /needs a file named \*reference\.jsonl/],
    [folderOf(t, { ...SAMPLE, "messages.jsonl": '\n{"session_id": "s"}' }), /messages\.jsonl, line 2: peer_id/],
  ];
  for (const [folder, message] of cases) {
    const { status, stderr } = await evaluate(t, [folder]);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});
