import assert from "node:assert/strict";
import { test } from "node:test";
import { factsInstructions } from "#weir/features/conclusions/derive/prompt.js";
import { flawOf } from "#weir/features/model-calls/support/check.js";
import { groundsOf, sceneOf, wholesaleGrounds } from "#weir/features/model-calls/support/grounds.js";
import { keepSentences } from "#weir/features/model-calls/support/prose.js";

const time = "2024-06-03T17:15:00Z";
const GERMAN = { instructions: "Write every note in German." };
const after = (before) => ({ before });

/** `said` is ada's cited line, `before` is bo's line before it, and `also` an uncited line of ada's. */
function judge(said, statement, { before, also, pasted, instructions } = {}) {
  const cited = [{ text: said, pasted, time, context: before ? [{ speaker: "bo", text: before }] : [] }];
  const setting = { subjects: ["ada"], prompt: factsInstructions("ada", undefined), instructions };
  return flawOf(statement, groundsOf(cited, sceneOf(also ? [{ text: also }, ...cited] : cited, setting)));
}

const KEPT = [
  ["I teach chemistry at a school in Ghent.", "ada is a chemistry teacher in Ghent."],
  ["just moved to nyc lol", "The user recently moved to New York City."],
  ["I'm a Spanish architect.", "ada is an architect from Spain."],
  ["We've got 2 kids.", "ada has two children."],
  ["I'm twenty-five.", "ada is 25 years old."],
  ["I earn 85k.", "ada earns $85,000."],
  ["I ran a marathon last year.", "ada ran a marathon in 2023."],
  ["My surgery is tomorrow.", "ada has surgery on June 4, 2024."],
  ["I don't eat meat.", "ada does not eat meat."],
  ["I don't eat meat.", "ada avoids meat."],
  ["I don't eat meat.", "ada is a vegetarian who eats no meat."],
  ["I no longer smoke.", "ada quit smoking."],
  ["I never skip breakfast.", "ada always eats breakfast."],
  ["I hate olives.", "ada does not like olives."],
  ["Always answer in French.", "ada wants answers in French."],
  ["Please keep answers short.", "ada prefers short answers."],
  ["He turned three.", "ada's dog Rex is three.", { also: "I have a dog called Rex." }],
  ["Yes.", "ada is allergic to peanuts.", after("Are you allergic to peanuts?")],
  ["Yes.", "ada lives in Oslo.", after("do you still live in Oslo")],
  ["Yes.", "ada is vegetarian.", after("If I remember right, you are vegetarian.")],
  ["That's right.", "ada is a nurse.", after("So you are a nurse.")],
  ["The second one.", "ada prefers tea.", after("Coffee or tea?")],
  ["I do!", "ada has two cats.", after("Do you have two cats?")],
  ["Ja.", "ada wohnt in Köln.", after("Wohnst du in Köln?")],
  ["是的。", "ada住在北京。", after("你住在北京吗？")],
  ["No.", "ada has no car.", after("Do you have a car?")],
  ["Porto.", "ada lives in Porto.", after("I live in Oslo. You?")],
  ["Two.", "ada has two children.", after("How many children do you have?")],
  ["34", "ada is 34 years old.", after("How old are you?")],
  ["I love it!", "ada loves Lisbon.", after("How is Lisbon?")],
  ["Me too!", "ada plays the cello.", after("I play the cello.")],
  ["Ich bin Krankenschwester und wohne in Köln.", "ada übt in Köln den Beruf der Krankenschwester aus."],
  ["我住在北京，养了两只猫。", "ada养了两只猫。"],
  ["I am a nurse.", "ada ist Krankenschwester.", GERMAN],
  ["I live in Munich with two cats.", "ada wohnt mit zwei Katzen in München.", GERMAN],
  ["I come from Spain.", "ada kommt aus Spanien.", GERMAN],
  ["I play the piano.", "ada spielt Klavier.", GERMAN],
  ["I love Dune.", "ada liebt Dune.", GERMAN],
  ["Yes.", "ada hat einen Hund.", { ...GERMAN, before: "Do you have a dog?" }],
  ["I have a dog.", "ada tiene un perro.", { instructions: "Escribe las notas en español." }],
  ["I live in Oslo.", "ada住在奥斯陆。", { instructions: "Write in Chinese." }],
  ["Ich wohne in Köln.", "ada lives in Cologne."],
  ["Tengo un perro.", "ada has a dog."],
  ["我住在北京。", "ada lives in Beijing."],
];

const DROPPED = [
  ["I have 1 cat.", "1", "empty"],
  ["I have a cat.", "2024-06-03 17:15 Monday", "empty"],
  ["I have a cat.", "ada", "empty"],
  ["I have a cat.", "[redacted]", "empty"],
  ["I have a cat.", "string", "prompt"],
  ["I have a cat.", "circumstances, relationships, preferences, opinions, plans and events", "prompt"],
  ["I have a cat.", "You keep notes on one participant of a chat", "prompt"],
  ["I have a cat.", "ada has a cat has a cat has a cat has a cat", "loop"],
  ["I have a cat.", "ada has a cat cat cat cat cat cat", "loop"],
  ["I have a cat.", "ada has three cats.", "number"],
  ["I have a cat.", "ada has had a cat since 2015.", "number"],
  ["I have a cat.", "ada has a cat named Felix.", "name"],
  ["I was born in May.", "ada was born in October.", "number"],
  ["I have a cat.", '{"n":1,"speaker":"ada","text":"I have a cat."}', "prompt"],
  ["I have a cat.", "Sarah has a cat.", "name"],
  ["I have a cat.", "ada owns a yacht.", "unrelated"],
  ["I work as a nurse.", "ada works as a pilot.", "unrelated"],
  ["I work as a nurse.", "ada works as a nurse at IBM.", "name"],
  ["I work as a nurse.", "ada works as a nurse in Portland.", "name"],
  ["I live in Portland.", "ada lives in Portugal.", "name"],
  ["I live in Austria.", "ada lives in Australia.", "name"],
  ["I don't eat meat.", "ada eats meat.", "reversed"],
  ["I eat meat.", "ada does not eat meat.", "reversed"],
  ["No.", "ada has a car.", "reversed", after("Do you have a car?")],
  ["Fix the build.", "ada has a car.", "unrelated", after("Do you have a car?")],
  ["Yes.", "ada has a boat.", "unrelated", after("Do you have a car?")],
  ["Yes.", "ada plays the cello.", "borrowed", after("I play the cello. Do you have a car?")],
  ["Okay.", "ada plays the cello.", "borrowed", after("I play the cello.")],
  ["Nice, the cello is lovely.", "ada plays the cello.", "borrowed", after("I play the cello.")],
  ["I live in Porto.", "ada lives in Oslo.", "name", after("I live in Oslo. You?")],
  ["I live in Porto.", "bo lives in Oslo.", "name", after("I live in Oslo. You?")],
  ["Fix the build.", "How can I help you today?", "unrelated", after("How can I help you today?")],
  ["Here is an email from my landlord:", "ada lives in Malaga.", "name", { pasted: "I live in Malaga." }],
  ["Proofread this letter:", "ada is a trained nurse.", "borrowed", { pasted: "I am a trained nurse." }],
  ["I have a cat.", "ada besitzt eine Jacht.", "unrelated"],
  ["I have a cat.", "ada owns a yacht.", "unrelated", GERMAN],
  ["I have a cat.", "Banane", "unrelated", GERMAN],
  ["I have a cat.", "ada hat drei Katzen.", "number", GERMAN],
  ["I live in Berlin.", "ada wohnt in Hamburg.", "name", GERMAN],
  ["I live in Porto.", "ada wohnt in Oslo.", "name", { ...GERMAN, before: "I live in Oslo." }],
  ["ok thanks", "ada ist Pilotin.", "unrelated", GERMAN],
  ["Ich habe eine Katze.", "ada lives in Paris.", "name"],
  ["Ich habe eine Katze.", "circumstances, relationships, opinions and events", "prompt"],
];

test("a statement that its sources support is kept", () => {
  const lost = KEPT.map((row) => [row[1], judge(...row)]).filter(([, flaw]) => flaw);
  assert.deepEqual(lost, []);
});

test("one that they plainly do not support is dropped, with the reason", () => {
  const found = DROPPED.map(([said, statement, , rest]) => [statement, judge(said, statement, rest)]);
  assert.deepEqual(
    found,
    DROPPED.map(([, statement, flaw]) => [statement, flaw]),
  );
});

test("a card line is compared with all that was shown", () => {
  const notes = ["ada is a nurse in Leeds.", "ada is 34.", "ada has two greyhounds.", "ada's name is Ada Byron."];
  const grounds = wholesaleGrounds(
    notes.map((text) => ({ text, time })),
    { subjects: ["ada"] },
  );
  const sound = ["Occupation: Nurse", "Lives in Leeds", "Age: 34", "Pets: 2 greyhounds", "Name: Ada Byron"];
  const junk = ["2024-06-03", "Said: 2024-06-03", "Occupation: Pilot", "Location: York", "Age: 43"];
  assert.deepEqual(
    [...sound, ...junk].filter((line) => !flawOf(line, grounds)),
    sound,
  );
});

test("sentences are taken out of a text without changing its layout", async () => {
  const text = "Ada met Dr. Lee. Junk here. They ate.\n\n- More junk.\n- Bo left.";
  const kept = await keepSentences(text, async (sentence) => !/junk/i.test(sentence));
  assert.equal(kept, "Ada met Dr. Lee. They ate.\n\n- Bo left.");
});
