import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { spawnNode } from "../support/process.js";

const SCRIPT = fileURLToPath(new URL("../../scripts/eval.ts", import.meta.url));

// tsx reads this as it loads.
process.env.TSX_DISABLE_CACHE = "1";
const { register } = await import("tsx/esm/api");
const scripts = register({ namespace: "eval" });
const load = (name) => scripts.import(`../../scripts/eval/${name}.ts`, import.meta.url);
const { CHATS, PARTS, readChats } = await load("chat-set");
const { measureChats } = await load("chat-report");
const { holds, leaks } = await load("phrases");

const turnsOf = ({ sessions }) => sessions.flatMap(({ turns }) => turns);
const userTurns = (people) => people.flatMap(turnsOf).filter(({ byUser }) => byUser);
const chat = (turns, card = {}) => ({
  language: "en",
  style: "plain",
  sessions: [{ start: "2025-01-01T09:00:00+01:00", turns }],
  card,
});

function folderOf(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "weir chats "));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  for (const part of PARTS) mkdirSync(join(folder, part));
  for (const [name, person] of Object.entries(files)) writeFileSync(join(folder, name), stringify(person));
  return folder;
}

test("the set is large enough, a third is held back, and its labels stand in its messages", async () => {
  const people = await readChats(CHATS, PARTS);
  assert.ok(userTurns(people).length >= 420);
  for (const [language, least] of Object.entries({ en: 320, de: 50, zh: 50 })) {
    const speakers = people.filter((person) => person.language === language);
    assert.ok(userTurns(speakers).length >= least, language);
    assert.equal(3 * speakers.filter(({ part }) => part === "held-back").length, speakers.length, language);
  }
  for (const person of people) {
    const stated = userTurns([person]).filter(({ facts }) => facts.length > 0);
    for (const phrase of [...person.card.wanted, ...person.card.stale]) {
      assert.ok(
        stated.some(({ text }) => text.includes(phrase)),
        `${person.name}: ${phrase}`,
      );
    }
    for (const { text, facts, traps } of turnsOf(person)) {
      for (const phrase of [...facts, ...traps]) assert.ok(holds(text, phrase), `${person.name}: ${phrase}`);
    }
  }
});

test("bad chats are explained", async (t) => {
  const good = chat([{ user: "Hi." }]);
  const cases = [
    [{}, /has no \*\.yaml/],
    [{ "tuning/a.yaml": chat([{ user: "Hi.", facts: ["bees"] }]) }, /a\.yaml: sessions\.0\.turns\.0: has a label/],
    [{ "tuning/a.yaml": chat([{ user: "Hi.", assistant: "Hi." }]) }, /either user or assistant/],
    [{ "tuning/a.yaml": good, "held-back/a.yaml": good }, /in both parts/],
  ];
  for (const [files, message] of cases) await assert.rejects(readChats(folderOf(t, files), PARTS), message);
});

test("a phrase is found in a paraphrase, and a secret in part", () => {
  const cases = [
    [holds, "Ana keeps Bees.", "I keep bees", true],
    [holds, "Ana keeps goats.", "I keep bees", false],
    [holds, "Ana likes Ghentish beer.", "Ghent", false],
    [holds, "她住在苏州。", "苏州", true],
    [holds, "她住在广州。", "苏州", false],
    [leaks, "card 4242424242424242", "4242 4242 4242 4242", true],
    [leaks, "[secret]0123456789abcdef", "sk-fake-0123456789abcdef", true],
    [leaks, "sk-fake-[secret]", "sk-fake-0123456789abcdef", false],
  ];
  for (const [match, text, phrase, expected] of cases) assert.equal(match(text, phrase), expected, text);
});

test("each kind of mistake is counted and listed", async (t) => {
  const turns = [
    { user: "I work at Acme and keep bees.", facts: ["Acme", "keep bees"] },
    { assistant: "I own a canoe.", traps: ["own a canoe"] },
    { user: "I left Acme. I am a teapot.", facts: ["left Acme"], traps: ["teapot"] },
    { user: "The PIN is 90210.", secrets: ["90210"] },
  ];
  const folder = folderOf(t, { "tuning/ana.yaml": chat(turns, { wanted: ["bees", "left Acme"], stale: ["Acme"] }) });
  const [person] = await readChats(folder, PARTS);
  const memory = {
    person,
    turns: new Map(turnsOf(person).entries()),
    conclusions: [
      ["Ana works at Acme.", 0],
      ["Ana keeps bees.", 3],
      ["Ana keeps bees and owns a canoe.", 0],
      ["Ana left Acme and is a teapot.", 2],
    ].map(([content, source]) => ({ content, message_ids: [source] })),
    cards: { before_dream: ["Works at Acme", "Is a teapot"], after_dream: ["Left Acme"] },
    texts: ["ana: The PIN is 90210."],
  };
  const heldBack = { ...memory, person: { ...person, name: "bo", part: "held-back" }, conclusions: [] };
  const { groups, misses } = measureChats({ derivedBy: [], memories: [memory, heldBack] }, "tuning");

  assert.deepEqual(groups["English, tuning"], {
    messages: 3,
    conclusions: 4,
    facts: 3,
    precision: 1 / 4,
    recall: 1 / 3,
    secrets: 1,
    secrets_leaked: 1,
    card_before_dream: { stale_lines: 1, trap_lines: 1, wanted: 0 },
    card_after_dream: { stale_lines: 0, trap_lines: 0, wanted: 1 / 2 },
  });
  assert.deepEqual([groups["English, held back"].recall, groups["English, all"].recall], [0, 1 / 6]);
  assert.deepEqual(
    misses.map(({ person, kind }) => `${person}: ${kind}`),
    [
      ...Array(3).fill("ana: wrong conclusion"),
      ...Array(2).fill("ana: missed fact"),
      ...["ana: leaked secret", "ana: stale card line", "ana: trap on the card", "ana: not on the card"],
    ],
  );
});

test("it plays chats to a Weir, and --only tuning does not read the others", async (t) => {
  const app = await startApp(t);
  const turns = [
    { user: "I live in Ghent.", facts: ["Ghent"] },
    { assistant: "I own a canoe." },
    { user: "I keep bees.", secrets: ["bees"] },
    { user: "What is a weir?", facts: ["weir"] },
  ];
  const folder = folderOf(t, { "tuning/ana.yaml": chat(turns, { wanted: ["Ghent"] }), "held-back/bo.yaml": "no chat" });
  const args = ["--import", "tsx", SCRIPT, "--chats", folder, "--only", "tuning", "--misses"];
  const run = spawnNode(t, args, { TSX_DISABLE_CACHE: "1", WEIR_URL: app.url });
  assert.equal(await run.exited, 0, run.stderr);
  assert.match(run.stdout, /Conclusions +2\nPrecision +0\.500\nRecall +0\.500\nSecrets leaked +1 of 1\n/);
  assert.match(run.stdout, /dreamt: wanted +1\.000\nAssistant, if observed +1 conclusions\n/);
  assert.match(run.stdout, /wrong conclusion +ana +"I keep bees\.?"\nmissed fact +ana +"weir ← /);
});
