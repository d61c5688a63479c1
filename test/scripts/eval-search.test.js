import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { startEmbedder } from "../support/embedding-server.js";
import { rawText, startModel } from "../support/model-server.js";
import { spawnNode } from "../support/process.js";

const SCRIPT = fileURLToPath(new URL("../../scripts/eval.ts", import.meta.url));

const jsonLines = (lines) => lines.map((line) => JSON.stringify(line)).join("\n");

const TALKS = {
  "messages.jsonl": jsonLines(
    [
      ["c-1-a", "c-1-Ana", "t1", "Canoe trip"],
      ["c-1-a", "c-1-Bo", "t2", "Splendid"],
      ["c-1-b", "c-1-Bo", "t3", "Beehive"],
      ["c-1-c", "c-1-Ana", "t4", "Greyhound"],
      ["c-10-a", "c-10-Cy", "t1", "Dog"],
    ].map(([session_id, peer_id, turn, content]) => ({ session_id, peer_id, content, metadata: { turn } })),
  ),
  "questions.jsonl": jsonLines(
    [
      ["canoe", "words", "t1"],
      ["trip", "words", "t2"],
      ["beehive", "words", "t3", "t4"],
      ["dog", "meaning", "t4"],
      ["weather", "none"],
    ].map(([question, category, ...turns]) => ({ conversation: "c-1", question, category, turns })),
  ),
};

function folderOf(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "weir eval "));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

async function evaluate(t, args, env) {
  const run = spawnNode(t, ["--import", "tsx", SCRIPT, ...(args.includes("--answers") ? [] : ["--search"]), ...args], {
    TSX_DISABLE_CACHE: "1",
    ...env,
  });
  return { status: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

test("it scores search with and without embeddings, explains the misses, and asks them again", async (t) => {
  const embedder = await startEmbedder(t, { synonyms: [["dog", "greyhound"]] });
  const folder = folderOf(t, TALKS);
  const slice = join(folder, "slice");
  const first = await evaluate(t, [folder, "--failures", "--slice", slice, "--json"], embedder.settings());
  assert.equal(first.status, 0, first.stderr);
  const [without, withThem] = JSON.parse(first.stdout).search.runs;
  assert.deepEqual([without.questions, without.recall[10], withThem.recall[10]], [4, 0.375, 0.625]);
  assert.deepEqual([without.categories.meaning.recall[5], withThem.categories.meaning.recall[5]], [0, 1]);
  assert.deepEqual(without.causes, {
    "a neighbouring turn came instead": 1,
    "nothing was returned": 1,
    "only part of the evidence was found": 1,
  });

  writeFileSync(slice, readFileSync(slice, "utf8").replaceAll('"recall":0.5', '"recall":0.75'));
  const app = await startApp(t);
  const second = await evaluate(t, [folder, "--again", "--slice", slice], { WEIR_URL: app.url });
  assert.match(second.stdout, /All +3 .*0 better, 2 the same, 1 worse\n {2}beehive/s, second.stderr);
  assert.equal(second.status, 1);
  assert.deepEqual(await app.db.query("select id from weir.peers order by id"), [{ id: "Ana" }, { id: "Bo" }]);
});

test("it reads chats with an assistant in BEAM's layout", async (t) => {
  const batch = (id, time_anchor, asked, answered) => ({
    turns: [
      [
        { role: "user", id, time_anchor, content: asked },
        { role: "assistant", id: id + 1, content: answered },
      ],
    ],
  });
  const folder = folderOf(t, {
    "1/chat.json": JSON.stringify([
      batch(0, "May-02-2021", "Canoe", "Paddle"),
      batch(2, "June-09-2021", "Kayak", "Ok"),
    ]),
    "1/probing_questions/probing_questions.json": JSON.stringify({
      abstention: [{ question: "weather" }],
      update: [{ question: "canoe", source_chat_ids: { before: [0, 0], after: [[2]] } }],
    }),
  });
  const app = await startApp(t);
  const { stdout, stderr } = await evaluate(t, [folder], { WEIR_URL: app.url });
  assert.match(stdout, /^Search without embeddings.*\n +update +1( +0\.500){3}\n +All +1 /, stderr);
  const stored = await app.db.query(
    "select session_id, peer_id, to_char(created_at at time zone 'UTC', 'MM-DD') as day from weir.messages order by created_at",
  );
  assert.deepEqual(
    stored.map((row) => Object.values(row).join(" ")),
    ["batch-1 user 05-02", "batch-1 assistant 05-02", "batch-2 user 06-09", "batch-2 assistant 06-09"],
  );
});

test("it scores answers against a folder's own, with the model that is set as their judge", async (t) => {
  const model = await startModel(t, ({ name, user }) => {
    if (name === "verdict") return { right: JSON.parse(user).reference === "A canoe" };
    return name === "answer" ? rawText("A red canoe") : { facts: [] };
  });
  const questions = [
    { question: "Which trip?", answer: "A canoe", category: "boats" },
    { question: "Which year?", answer: 2024, category: "years" },
    { question: "Unanswered?" },
  ].map((question) => ({ ...question, conversation: "c-1", turns: [] }));
  const folder = folderOf(t, { ...TALKS, "questions.jsonl": jsonLines(questions) });
  const run = await evaluate(t, [folder, "--answers", "--json"], { ...model.settings(), EMBEDDING_PROVIDER: "none" });
  assert.equal(run.status, 0, run.stderr);
  const { categories, right, coverage, answered_by, judged_by } = JSON.parse(run.stdout).answers;
  assert.deepEqual([right, coverage, answered_by, judged_by], [0.5, 0.5, ["test-model"], "test-model"]);
  assert.deepEqual(categories.boats, { questions: 1, right: 1, f1: 2 / 3, coverage: 1 });
});
