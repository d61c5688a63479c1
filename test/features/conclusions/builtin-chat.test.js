import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { pickFacts } from "#weir/features/conclusions/builtin/facts.js";
import { readSpeech } from "#weir/features/speech/read.js";
import { splitSentences } from "#weir/features/speech/sentences.js";
import { tagWords } from "#weir/features/speech/tagger.js";
import { foldByRules } from "#weir/features/summaries/by-rules.js";

/** In each case, ⟦…⟧ marks the facts. */
function check(name, cases, before = "Here you go.") {
  describe(name, () => {
    for (const marked of cases) {
      it(JSON.stringify(marked), () => {
        const { text } = readSpeech(marked.replace(/[⟦⟧]/g, ""), { masking: true });
        const facts = pickFacts(
          { id: "m2", peerId: "ana", content: text },
          { id: "m1", peerId: "bot", content: before },
        );
        assert.deepEqual(
          facts.map(({ content }) => content),
          marked.match(/(?<=⟦)[^⟧]+/g) ?? [],
        );
      });
    }
  });
}

check("others' words and play", [
  "<system-reminder>\nI am a helpful coding assistant.\n</system-reminder>\nPlease fix the build.",
  "Here is an email from my landlord:\n\nI live in Malaga.",
  'My sister texted me "I bought a boat"',
  "Write a cover letter for my friend Tom. I am a nurse. I live in Leeds.",
  "Imagine I'm a millionaire. I own three yachts.",
  "I'm the Queen of England, obviously. Just kidding.",
  "I own an island, jk. ⟦I rent a flat in Hull.⟧",
  "⟦I have nine cats.⟧ I'm not kidding.",
  "diff --git a/x.ts b/x.ts",
  "I/O error: pool exhausted",
  "[role: assistant]",
]);

check("talk about the task", [
  "I tried that and it didn't work.",
  "idk i guess",
  "I can't get it to compile",
  "I like the second one better.",
  "My code doesn't compile.",
  "I'm looking for a good thriller.",
  "I'm so tired today",
  "Help me write an email to my boss",
  "My password is tulip-Fake-9981.",
  "⟦I live in Oslo⟧ and my password is tulip-Fake-9981.",
]);

check("an assistant's boilerplate", [
  "I apologize for the confusion. I made a mistake in my previous response.",
  "I'm Robin, an AI assistant.",
  "I've updated the function to handle nulls. I also added a test.",
  "I'm not a doctor, but I'd suggest resting it.",
  "Feel free to ask any time.",
]);

check("facts inside requests", [
  "⟦As a nurse⟧, how should I handle night shifts?",
  "Suggest a gift for ⟦my 6-year-old niece Mia⟧.",
  "Since ⟦I live in Berlin⟧, which airport is best?",
  "Recommend a guitar, keeping in mind that ⟦I'm left-handed.⟧",
  "need lunch ideas ⟦im coeliac⟧",
  "⟦our beagle Pip is scared of storms⟧ what can i do",
  "⟦My daughter is five.⟧ ⟦She loves pandas.⟧ Any film ideas?",
]);

check("changes", [
  "⟦just moved to Lisbon⟧",
  "⟦I quit my job at Acme.⟧",
  "⟦I'm not vegetarian any more.⟧",
  "⟦gave up smoking last month⟧",
  "⟦I used to smoke.⟧ ⟦Not any more.⟧",
  "Not any more.",
]);

check("instructions", [
  "⟦Please always use metric units.⟧",
  "⟦Always answer in French.⟧",
  "⟦From now on, give temperatures in Celsius.⟧",
  "⟦Never sugarcoat anything.⟧",
  "⟦You can call me Kit.⟧",
  "⟦When I ask for code, use Python.⟧",
  "Answer in one word.",
  "Keep your answers short for now.",
  "Explain why my tests always fail.",
  "Never mind, found it.",
]);
check("advice is no instruction", ["Always use a helmet.", "⟦Always answer in French.⟧"], "How do I cycle safely?");

check("answers to a personal question", ["⟦Leeds⟧", "⟦In Graz.⟧", "Yes.", "I'd rather not say."], "Where do you live?");
check("answers to another question", ["Version 18", "The blue one."], "Which version are you using?");

check("other languages", [
  "⟦Ich bin am 3. März nach München gezogen.⟧",
  "⟦Ich wohne in Hamburg⟧, kannst du mir ein Café empfehlen?",
  "⟦Antworte immer auf Deutsch.⟧",
  "wie spät ist es in Tokio",
  "Ich verstehe das nicht.",
  "Das Wetter ist heute schön.",
  "⟦Responde siempre en español.⟧",
  "cual es la capital de Australia",
  "Escribe un poema sobre el mar.",
  "⟦Je viens de déménager à Lyon.⟧",
  "Quelle heure est-il à Montréal",
  "⟦我是素食主义者⟧，晚饭吃什么好？",
  "明天天气怎么样",
  "帮我写一封邮件",
]);

it("ordinals and abbreviations end no sentence", () => {
  for (const sentences of [
    ["Ich wohne im 4. Stock, z. B. seit dem 1. Mai.", "Es ist laut."],
    ["I am 34.", "Berlin is home."],
    ["I left Acme Inc. in Jan. 2020.", "It was time."],
  ]) {
    assert.deepEqual(splitSentences(sentences.join(" ")), sentences);
  }
});

it("the tagger gives one token for each word, known or not", () => {
  const tokens = tagWords(["i", "zorbled", "2nd", "我", "o'clock", "kept", "bees"]);
  assert.deepEqual(tokens.at(-1), { word: "bees", tag: "NOUN", lemma: "bee" });
  assert.equal(tokens[1].tag, "VERB");
});

it("a built-in summary quotes nothing that was pasted", async () => {
  const speech = readSpeech("I live in Oslo. My landlord wrote:\n\nI live in Malaga.", { masking: true });
  const summary = await foldByRules(
    "",
    [{ id: "m1", position: 1, speaker: "ana", time: "2024-01-02", ...speech }],
    200,
  );
  assert.match(summary, /Oslo/);
  assert.doesNotMatch(summary, /Malaga/);
});

check("repeats", ["I eat meat. ⟦I no longer eat meat.⟧ ⟦I eat meat.⟧"]);
