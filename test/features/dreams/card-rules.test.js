import assert from "node:assert/strict";
import { test } from "node:test";
import { stepByRules } from "#weir/features/dreams/by-rules.js";
import { allowedLinks } from "#weir/features/dreams/links.js";
import { MASK } from "#weir/features/speech/secrets.js";
import { CHANGES, LASTING, PASSING } from "./card-cases.js";

const NOW = Date.parse("2024-06-10") * 1000;

/** Each text is said a second after the one before. Those that name a time are dated, as the deriver would. */
async function dream(texts, { derivedBy = "builtin", type = "omni", given = [] } = {}) {
  const conclusions = texts.map((content, seq) => ({
    id: `c${seq}`,
    seq,
    content,
    derivedBy,
    period: /in 2010/.test(content)
      ? "2010-01-01 year"
      : /last (week|month)|yesterday/i.test(content)
        ? "2024-05-01 month"
        : null,
    statedAt: NOW + seq * 1e6,
    support: 1,
    reviewed: false,
    inScope: true,
  }));
  const step = await stepByRules({
    pair: { observedId: "ada" },
    dream: { type },
    conclusions,
    card: { given, derived: [] },
  });
  const outdated = allowedLinks(step.proposals).filter(({ as }) => as === "outdated");
  return { card: step.card.derived, outdated: outdated.map(({ old }) => old.content) };
}

test("a card follows changes, and is not misled by look-alikes", async () => {
  const wrong = [];
  for (const row of CHANGES) {
    const marked = row.split(" | ");
    const texts = marked.map((text) => text.replace(/^[-+!] /, ""));
    const { card, outdated } = await dream(texts);
    for (const [at, text] of texts.entries()) {
      const [shown, hidden] = [card.includes(text), outdated.includes(text)];
      const right = { "+": shown && !hidden, "-": !shown, "!": !shown && hidden }[marked[at][0]] ?? true;
      if (!right) wrong.push(`${row} => ${text}`);
    }
  }
  assert.deepEqual(wrong, []);
});

test("lasting facts are on the card, and passing ones are not", async () => {
  const shown = async (texts) => (await Promise.all(texts.map((text) => dream([text])))).flatMap(({ card }) => card);
  assert.deepEqual(await shown(LASTING), LASTING);
  assert.deepEqual(await shown([...PASSING, `My password is ${MASK}.`]), []);
  assert.deepEqual((await dream(LASTING.slice(0, 10))).card.toSorted(), LASTING.slice(0, 10).toSorted());
});

test("of a compound line the clause that still holds is kept, if it stands alone", async () => {
  for (const [texts, card] of [
    [
      ["I'm vegetarian and I love hiking.", "I'm not vegetarian any more."],
      ["I love hiking.", "I'm not vegetarian any more."],
    ],
    [["I live in Berlin and work at Acme.", "I left Acme."], ["I live in Berlin"]],
    [["I live in Berlin and work at Acme.", "I moved to Lisbon."], ["I moved to Lisbon."]],
    [["ada lives in Berlin and works at Acme", "ada left Acme"], ["ada lives in Berlin"]],
  ]) {
    const result = await dream(texts);
    assert.deepEqual([result.card.toSorted(), result.outdated], [card, []]);
  }
});

test("a dream outdates nothing on a mere doubt", async () => {
  for (const texts of [
    ["I live in Lisbon.", "I live in Portugal."],
    ["I'm a nurse.", "I'm a writer."],
    ["I work as a nurse at Mercy.", "I joined Acme."],
    ["I run marathons.", "I gave up running."],
    ["My sister lives in Rome.", "My sister lives in Oslo."],
    ["I like it.", "I don't like it."],
    ["Я живу в Москве", "Я живу в Берлине"],
  ]) {
    assert.deepEqual((await dream(texts)).outdated, [], texts.join(" "));
  }
  assert.deepEqual((await dream(["I live in Oslo.", "I live in Rome."], { type: "card_refresh" })).outdated, []);
});

test("the last thing said counts, also when it was said before", async () => {
  const { card, outdated } = await dream(["I eat meat", "I no longer eat meat", "I eat meat."]);
  assert.deepEqual([card, outdated], [["I eat meat"], ["I no longer eat meat"]]);
});

test("a client's line is not repeated, and odd text does no harm", async () => {
  assert.deepEqual((await dream(["I play chess.", "I play golf."], { given: ["Plays chess"] })).card, ["I play golf."]);
  const odd = [
    "",
    "my",
    "i and ",
    "constructor is __proto__",
    "I constructor",
    ", and i ".repeat(3000),
    "我".repeat(25_000),
  ];
  assert.ok((await dream([...odd, "I live in Oslo."])).card.includes("I live in Oslo."));
});
