import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { partsOf, possibleEchoes } from "#weir/features/speech/parts.js";

const textOf = (parts, wanted) => parts.flatMap(({ kind, text }) => (kind === wanted ? text : [])).join("|");

/** In each case, ⟦…⟧ marks what is not the speaker's. */
function check(kind, cases, remembered) {
  for (const marked of cases) {
    it(JSON.stringify(marked), () => {
      const parts = partsOf(marked.replace(/[⟦⟧]/g, ""), remembered);
      const own = marked.split(/⟦[^⟧]*⟧/).map((piece) => piece.trim());
      assert.equal(textOf(parts, "own"), own.filter(Boolean).join("|"));
      assert.equal(textOf(parts, kind) !== "", marked.includes("⟦"));
    });
  }
}

describe("what an app put in", () => {
  check("injected", [
    "⟦<system-reminder>\nI am a helpful coding assistant.\n</system-reminder>⟧\nPlease fix the build.",
    'I keep bees. ⟦<recall source="db">I live in Rome.</recall>⟧ I row.',
    "I keep bees.\n⟦<app_state>\nI live in Rome.⟧",
    "⟦I live in Rome.\n</memory-context>⟧\nI keep bees.",
    "⟦<env>I am a bot</env><user_query>⟧I keep bees.⟦</user_query>⟧",
    "⟦[MEMORY]\nI live in Rome.\n\nI row.\n[/MEMORY]⟧\nI keep bees.",
    "⟦[role: assistant]\nI am a bot.\n[role: user]⟧ I keep bees.",
    "⟦[role: assistant]⟧",
    "⟦[System note: I am in test mode.]⟧ I keep bees.",
    "⟦Relevant memories:\n- I live in Rome.\n- I row.⟧\nI keep bees.",
    "⟦### What you know about the user\nI live in Rome.⟧\n\nI keep bees.",
    "⟦System: You are kind. I am a bot.\nUser:⟧ I keep bees.",
    "⟦## Explicit Observations\n\n[2024-01-02 10:00:00] I live in Rome.⟧\n\nI keep bees.",
    "⟦[2024-01-02 10:00:00] I left Rome. (on 2024-01-01)⟧\nI keep bees.",
    "⟦[2024-01-02]\nana: I live in Rome.\nbo: I row.⟧\nI keep bees.",
  ]);
});

describe("a card echoed back", () => {
  const remembered = new Set(["I live in Rome.", "I row."]);
  check(
    "injected",
    [
      "⟦I live in Rome.\nI eat meat.\nI row.⟧\n\nI keep bees.",
      "⟦- I live in Rome.\n- I row.\n- I eat meat.⟧\nI keep bees.",
      "I live in Rome.\nI keep bees.",
    ],
    remembered,
  );

  it("is looked up by its bare lines, if there are several", () => {
    assert.deepEqual(possibleEchoes("- I row.\n\n2. I live in Rome."), ["I row.", "I live in Rome."]);
    assert.deepEqual(possibleEchoes("I row.\n"), []);
  });
});

describe("what the speaker passed on", () => {
  check("pasted", [
    "Here is an email from my landlord:\n\n⟦I live in Malaga.⟧",
    "My aunt sent me this:\n⟦I live in Malaga.\n\nI have a boat.⟧\n\nWhat should I say? I live in Oslo.",
    "Look.\n⟦From: jo@example.org\nSubject: Rent\n\nI live in Malaga.\n\nBest,\nJo⟧\n\nI have rented from her for years.",
    "⟦---------- Forwarded message ---------\nI live in Malaga.⟧",
    "Is it rude?\n\n⟦Dear Kit,\n\nI live in Malaga.\n\nKind regards,\nJo⟧",
    "⟦On 3 May, Jo wrote:\n> I live in Malaga.⟧\nI live in Oslo.",
    'Tom said ⟦"I live in Malaga. I row."⟧ I live in Oslo.',
    "⟦Jo: I live in Malaga.\nAl: Nice.\nJo: I row.⟧\nWho rows?",
    "⟦[10:02] Jo: I live in Malaga.⟧",
    "I live in Oslo. Could you proofread this: ⟦I live in Rome.⟧",
    "Can you translate this into Polish?\n\n⟦I am a doctor.⟧",
    "Write a cover letter for my friend Tom. ⟦I am a nurse. I live in Leeds.⟧",
    "⟦Imagine I'm a millionaire. I own three yachts.⟧",
    "⟦Let's role-play. I am a wizard.⟧ In real life I teach maths.",
    "Übersetze das bitte: ⟦Ich bin Arzt.⟧",
    "Mi jefe me escribió: ⟦Vivo en Lima.⟧",
    "⟦Imagine que je suis roi. J'ai un château.⟧",
    "请翻译：⟦我是医生。⟧",
    "Why?\n⟦```\n// I live in Rome\n```⟧\nI am new to Rust.",
    "⟦diff --git a/x.ts b/x.ts\n@@ -1 +1 @@\n-I live in Rome\n+I live in Pisa⟧\nI am new to Git.",
    "⟦I/O error: pool exhausted⟧",
    "⟦-rw-r--r-- 1 me staff 120 May 3 10:00 my notes.txt⟧",
    'I get this:\n⟦Traceback (most recent call last):\n  File "a.py", line 1\n    go()\nKeyError: my key⟧\nI use Arch.',
    '⟦{"bio": "I live in Rome and I have a dog"}⟧',
  ]);
});

describe("the speaker's own words", () => {
  check("pasted", [
    "Here's a bit about me:\n\nI live in Oslo.\nI keep bees.",
    "Remember this: I am allergic to nuts.",
    "Write a cover letter for me. I am a nurse.",
    "Background: I am a nurse.\nQuestion: how do I retrain?",
    "Name: Kit\nCity: Oslo\nMemory: 16 GB",
    "Context:\n- I live in Oslo",
    "I run git push <branch-name> and I <3 it.",
    'My favourite song is "I Will Follow You Home Tonight".',
    "I translate novels: my languages are Czech and Polish.",
    "Like I said: I don't drive.",
    "Hi Sam,\n\nI moved to Oslo.\n\nBest,\nKit",
    "I live in Oslo.\n\nIt rains.",
  ]);
});
