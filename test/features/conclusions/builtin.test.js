import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { pickFacts } from "#weir/features/conclusions/builtin/facts.js";
import { readSpeech } from "#weir/features/speech/read.js";

/** By default mid-session and unprompted, where the score is strictest. */
function pick(content, before = "Right.") {
  const previous = before === null ? undefined : { id: "m1", peerId: "bo", content: before };
  const { text } = readSpeech(content, { masking: true });
  return pickFacts({ id: "m2", peerId: "ana", content: text }, previous).map((fact) => fact.content);
}

describe("plain facts are kept whole", () => {
  for (const fact of [
    "I live in Oslo.",
    "i live in oslo",
    "My name is Ana",
    "Call me Ana",
    "I'm vegetarian",
    "I’m vegetarian",
    "im vegan",
    "I'm 34",
    "i work as a nurse",
    "I am allergic to peanuts",
    "I have two cats",
    "I have one sister, who is my neighbour",
    "I love hiking",
    "I like tea",
    "I smoke",
    "I can speak Welsh",
    "My favourite colour is blue",
    "My daughter starts school in September.",
    "We moved to Leeds in 2019",
    "Last year I moved to Rio de Janeiro",
    "I don't eat meat",
    "I don’t drive.",
    "I can't swim",
    "No, I never drink coffee.",
    "I no longer work at the bakery.",
    "I'm afraid of spiders",
    "I'll be in Lisbon next week.",
    "I see Dr. Okafor every 2.5 weeks.",
    'My favourite film is "Stop! Or Else".',
  ]) {
    it(fact, () => assert.deepEqual(pick(fact), [fact]));
  }
});

describe("filler and questions are cut away", () => {
  for (const [message, ...expected] of [
    ["Yeah, I live in Oslo.", "I live in Oslo."],
    ["Thanks, Sam! I have two cats. Do you?", "I have two cats."],
    ["Oh wow, Sam, I grew up in Cork too.", "I grew up in Cork too."],
    ["Hi Sam, my name is Ana", "my name is Ana"],
    ["Hi I'm Ana", "I'm Ana"],
    ["Well, Tom and I got engaged in Rome last week.", "Tom and I got engaged in Rome last week."],
    ["I'm diabetic, what can I eat?", "I'm diabetic"],
    ["im diabetic what can i eat", "im diabetic"],
    ["I don't eat meat, so can you suggest a dish?", "I don't eat meat"],
    ["I live in Oslo, you?", "I live in Oslo"],
    ["Can you suggest a dish, I'm vegan", "I'm vegan"],
    ["- I keep bees\n- I own a canoe\n- I keep bees", "I own a canoe", "I keep bees"],
    ["I teach Latin.\n```\n// I live in Oslo\n```\nI play chess.", "I teach Latin.", "I play chess."],
  ]) {
    it(JSON.stringify(message), () => assert.deepEqual(pick(message), expected));
  }
});

describe("nothing is taken from", () => {
  for (const message of [
    "",
    "Hello there! How are you?",
    "Thank you so much for helping me with my essay.",
    "I'm fine, thanks.",
    "Where do I live?",
    "how do i reset my password",
    "Please book me a table for my birthday.",
    "Tell me a joke",
    "I love your new haircut!",
    "I agree",
    "I'm glad to hear that",
    "I'll let you know",
    "I can help with that",
    "I'd be happy to help you plan the trip.",
    "As an AI, I don't have feelings.",
    "If I lived in Oslo, I would ski.",
    'Tom said "I live in Oslo. I have two cats."',
    "She wrote: I am allergic to peanuts",
    "> I live in Oslo.",
    "```\nI live in Oslo.",
    "const total = price * count;",
    "https://example.com/some/page",
    "The train leaves at noon.",
    "¿Dónde está la estación?",
    "Hola, buenos días",
    "Vielen Dank!",
    "你好！你住在哪里？",
  ]) {
    it(JSON.stringify(message), () => {
      assert.deepEqual(pick(message), []);
      assert.deepEqual(pick(message, null), []);
    });
  }
});

describe("other languages are kept verbatim", () => {
  for (const sentence of [
    "Vivo en Madrid con mi hermana.",
    "No como carne.",
    "Ich wohne in Berlin.",
    "Je suis infirmière à Lyon.",
    "Eu moro no Porto.",
    "Jag bor i Malmö.",
    "Saya tinggal di Bandung.",
    "Asun Helsingissä.",
    "Я живу в Казани.",
    "أنا أعيش في عمان",
    "我住在北京。",
    "私は看護師です。",
  ]) {
    it(sentence, () => assert.deepEqual(pick(sentence), [sentence]));
  }

  it("sentence by sentence", () => {
    assert.deepEqual(pick("I have two cats. Soy diabética, ¿qué puedo comer?"), ["I have two cats.", "Soy diabética"]);
  });
});

describe("the previous message", () => {
  it("is never a source", () => {
    const previous = { id: "m1", peerId: "bo", content: "I live in Oslo. And you?" };
    assert.deepEqual(pickFacts({ id: "m2", peerId: "ana", content: "I live in Bergen." }, previous), [
      { content: "I live in Bergen.", messageIds: ["m2"] },
    ]);
  });

  it("makes an answer personal only when the question was", () => {
    const answer = "Sailing and restoring old radios.";
    assert.deepEqual(pick(answer, "What are your hobbies?"), [answer]);
    assert.deepEqual(pick(answer, "Can you name two hobbies?"), []);
  });
});

describe("any input", () => {
  it("gives short, verbatim, well-formed statements", () => {
    const piece = fc.constantFrom(
      "I",
      "my",
      "not",
      "Yeah,",
      "cats",
      "Oslo.",
      "what can I",
      "?",
      '"',
      "\n",
      "我住",
      "😀",
    );
    const text = fc.array(piece, { maxLength: 300, size: "max" }).map((pieces) => pieces.join(" "));
    const holds = (message) =>
      pick(message).every((found) => message.includes(found) && found.length <= 500 && found.isWellFormed());
    fc.assert(fc.property(fc.oneof(text, fc.string({ unit: "grapheme" })), holds), { seed: 1 });
    assert.ok(holds(`我${"𠮷".repeat(600)}`));
  });

  for (const unit of [
    "漢",
    "a",
    "I ",
    " ",
    ".",
    "?",
    "“",
    " '",
    "`",
    "so, ",
    "I really ",
    `, ${"a".repeat(480)} b c d? `,
  ]) {
    it(`is quick on repeats of ${JSON.stringify(unit.slice(0, 10))}`, () => {
      const message = `I ${unit.repeat(25_000 / unit.length)}x`;
      const before = process.cpuUsage();
      pick(message, message);
      assert.ok(process.cpuUsage(before).user < 500_000);
    });
  }
});

describe("a text that is handed over says nothing about its sender", () => {
  for (const [message, kept] of [
    ["Translate this: I am a doctor and I live in Paris.", []],
    ["Write a story that starts with:\nI am a pirate. I live in Tortuga.", []],
    ["I live in Oslo. Could you please summarise this letter: I live in Rome.", ["I live in Oslo."]],
    [
      "I translate novels: my languages are Czech and Polish.",
      ["I translate novels: my languages are Czech and Polish."],
    ],
  ]) {
    it(message, () => assert.deepEqual(pick(message), kept));
  }
});
