import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { pickFacts } from "#weir/features/conclusions/builtin/facts.js";
import { readSpeech } from "#weir/features/speech/read.js";

function factsOf(message, before = "Here you go.") {
  const { text } = readSpeech(message, { masking: true, previous: before });
  const facts = pickFacts({ id: "m2", peerId: "ana", content: text }, { id: "m1", peerId: "bot", content: before });
  return facts.map(({ content }) => content);
}

/** In each case, ⟦…⟧ marks the facts, and " → " follows the assistant's turn. */
const KINDS = {
  "a text that follows its request with no colon": [
    "Translate to Spanish\nI have three cats and I live by the sea.",
    "Can you make this sound more professional?\n\nI am a hard worker.",
    "Rewrite in the third person. I am a sculptor. I live in Arles.",
    "Turn this into a haiku - I walk my dog at dawn",
    "A customer left this review. I am a chef and I hated the knife.",
    "Write a cover letter for me. ⟦I'm a welder.⟧",
  ],
  "a text that comes before its request": [
    "I am a widower and I work on an oil rig.\n\nIs this a scam?",
    "I live in Ohio. Translate the above into German.",
    "I grew up on a farm. That's the opening of my novel.",
    "⟦I'm a midwife in Leeds.⟧\nCan you help me plan my week?",
    "⟦I live in Riga.⟧\nCan you proofread this?\n```\nI am a king.\n```",
  ],
  "titles, reports and exercises": [
    "Riddle: I have keys but no locks.",
    "He told me, I live alone and I have no family.",
    "I have 12 sweets and I give 4 to Tom. How many do I have left?",
    "Thought experiment: I live on Mars.",
    "Write a bio for Sarah. I am a dentist.",
  ],
  "what is taken back": [
    "I'm a billionaire. Haha no. ⟦I work at Tesco.⟧",
    "I have twelve kids. That was sarcasm.",
    "I live in Rome. Sorry, I meant Milan.",
    "⟦I have a dog.⟧ Not really a big one though.",
  ],
  "blocks that an app marks with words": [
    "--- BEGIN CONTEXT ---\nI work at Nokia.\n--- END CONTEXT ---\n⟦I have two daughters.⟧",
    "Context from earlier conversations:\nI work at BMW.\n\nPlan my weekend.",
    "assistant: I am based in San Francisco.",
  ],
  "reports on a task": [
    "I moved the call into useEffect.",
    "I stopped the container and started it again.",
    "Hold the power button for ten seconds. → My light is blinking orange.",
    "Try clearing the cache. → I still have the white box at the top.",
    "Try clearing the cache. → ⟦I adopted a greyhound on Saturday.⟧",
    "⟦I'm a developer on the checkout team at Etsy.⟧",
  ],
  plans: ["im gonna scream", "⟦I'm going to study nursing.⟧"],
  "standing wishes": ["⟦I'd rather you didn't use jargon.⟧", "⟦Going forward I want all dates in ISO format.⟧"],
  secrets: ["my netflix pass is Otter!4455"],
};

for (const [kind, cases] of Object.entries(KINDS)) {
  describe(kind, () => {
    for (const marked of cases) {
      it(JSON.stringify(marked), () => {
        const [message, before] = marked.replace(/[⟦⟧]/g, "").split(" → ").reverse();
        assert.deepEqual(factsOf(message, before), marked.match(/(?<=⟦)[^⟧]+/g) ?? []);
      });
    }
  });
}

describe("the bound on work", () => {
  it("reads the longest message of prose to its end, and gives up on one of scraps", () => {
    const last = "I live in Oslo.";
    assert.deepEqual(factsOf("The road was long, and the rain did not stop all day. ".repeat(460) + last), [last]);
    assert.deepEqual(factsOf("a. ".repeat(8000) + last), []);
  });
});
