import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { countTokens } from "#weir/core/tokens.js";
import { foldByRules } from "#weir/features/summaries/by-rules.js";

function chat(texts, { from = 1, day = "2023-05-10", speakers = ["ana", "bo"] } = {}) {
  return texts.map((text, index) => ({
    id: `m${from + index}`,
    position: from + index,
    speaker: speakers[index % speakers.length],
    time: `${day}T10:00:00Z`,
    text,
  }));
}

const news = (n) => `I visited place${n} with friend${n} and bought item${n}.`;

test("it quotes what tells something, once, in order, with speakers and days", async () => {
  const fact = "I moved to Ghent last week.";
  const first = await foldByRules("", chat([`Hi! ${fact}`, "Wow, that's great!", fact, "Thanks!"]), 200);
  assert.equal(first, `[2023-05-10]\nana: ${fact}`);
  const later = chat([fact, "My greyhound broke a leg."], { from: 5, day: "2023-05-12" });
  assert.equal(await foldByRules(first, later, 200), `${first}\n[2023-05-12]\nbo: My greyhound broke a leg.`);
});

test("a task chat keeps its problem and its answer", async () => {
  const problem = "Why does the nightly backup fail with error 28?";
  const answer = "Error 28 means that the volume has no space left.";
  const summary = await foldByRules(
    "",
    chat([problem, `Good question! ${answer} Hope that helps!`, "Ok, thanks."]),
    60,
  );
  assert.ok(summary.includes(`ana: ${problem}\nbo: ${answer}`), summary);
});

test("it is clearly shorter than its source, even with room to spare", async () => {
  const texts = Array.from({ length: 40 }, (_, n) => news(n));
  assert.ok((await countTokens(await foldByRules("", chat(texts), 4000))) < (await countTokens(texts.join(" "))) / 2);
});

test("the start of a long session and its end both stay", async () => {
  let summary = "";
  for (let from = 100; from < 500; from += 20) {
    const texts = Array.from({ length: 20 }, (_, n) => news(from + n));
    summary = await foldByRules(summary, chat(texts, { from: from - 99 }), 300);
  }
  assert.match(summary, /place1[01]\d.*place4[89]\d/s);
});

test("other languages leave a trace among English", async () => {
  for (const foreign of ["我住在北京，是一名护士。", "Ich wohne in Berlin."]) {
    const texts = [...Array.from({ length: 30 }, (_, n) => news(n)), foreign];
    assert.ok((await foldByRules("", chat(texts), 80)).includes(foreign));
  }
});

test("a model's summary is folded in as it was written", async () => {
  const summary = await foldByRules(
    "Ana moved to Ghent. Bo keeps bees.",
    chat(["I sold my canoe."], { from: 21 }),
    200,
  );
  assert.equal(summary, "Ana moved to Ghent.\nBo keeps bees.\n[2023-05-10]\nana: I sold my canoe.");
});

test("it fits its limit, and is empty only if every message is", async () => {
  const odd = ["ok", "👍", "```\nx = 1\n```", "> quoted", "- ", "漢".repeat(900), "[2020-01-01]\nbo: hi", " ", news(1)];
  const texts = fc.array(fc.oneof(fc.constantFrom(...odd), fc.string({ unit: "grapheme" })), { minLength: 1 });
  const speaker = fc.constantFrom("ana", "x9-".repeat(100));
  const holds = async (first, second, name, limit) => {
    const previous = await foldByRules("", chat(first, { speakers: [name] }), 200);
    const summary = await foldByRules(previous, chat(second, { from: 11, speakers: [name] }), limit);
    assert.ok((await countTokens(summary)) <= limit && summary.isWellFormed());
    assert.equal(summary === "", [...first, ...second].join("").trim() === "");
  };
  await fc.assert(fc.asyncProperty(texts, texts, speaker, fc.integer({ min: 50, max: 200 }), holds), { seed: 1 });
});

test("other work gets its turns while long messages are summarised", async () => {
  const texts = Array.from({ length: 10 }, (_, m) =>
    Array.from({ length: 450 }, (_, n) => news(m * 450 + n)).join(" "),
  );
  let turns = 0;
  let timer = setImmediate(function count() {
    turns++;
    timer = setImmediate(count);
  });
  const summary = await foldByRules("", chat(texts), 1000);
  clearImmediate(timer);
  assert.ok(turns > 1 && (await countTokens(summary)) <= 1000);
});
