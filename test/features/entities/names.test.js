import assert from "node:assert/strict";
import { test } from "node:test";
import { Directory } from "#weir/features/entities/directory.js";
import { findNames } from "#weir/features/entities/find/index.js";

const find = (text, hints = []) => findNames(text, hints, "ada", new Set());
const shown = (found) => found.map(({ name, kind }) => (kind ? `${name}:${kind}` : name)).join(", ");

test("names are found without a model", () => {
  for (const [text, expected] of [
    ["my sister anna moved to lisbon and works at google", "anna:person, lisbon:place, google:organisation"],
    ["i met oluwaseun in new york", "oluwaseun:person, new york:place"],
    ["i will mark the bill in may", ""],
    ["Mark is my boss.", "Mark:person"],
    ["Art is my passion. Painting helps on Fridays.", ""],
    ['I read "The Left Hand of Darkness" in Spanish.', "The Left Hand of Darkness"],
    ["I rent Flat 12, and saw Anna's Brompton 2 days ago.", "Flat 12, Anna:person, Brompton"],
    ["Thanks, Mel! I loved Oslo, Mel!", "Oslo:place"],
    ["Hey Bob I adopted my dog, Rex!", "Rex:person"],
    ["I return on July 20 to play RPGs and 'Ticket to Ride'.", "Ticket to Ride"],
    ["I LOVE MY DOG SO MUCH", ""],
    ["Ich wohne mit meinem Hund in Berlin.", "Berlin:place"],
    ["Ich wohne in München und fahre nach Hause.", "München:place"],
    ["Meine Schwester Anna lebt in Köln.", "Anna:person, Köln:place"],
    ["Vivo en Madrid con mi hermana Lucía.", "Madrid:place, Lucía:person"],
    ["我在Google工作", "Google:organisation"],
    ["My password is [redacted] at https://example.com/Anna", ""],
    ["Ada writes C++ and C#.", "C++, C#"],
  ]) {
    assert.equal(shown(find(text)), expected, text);
  }
});

test("a model's name counts only if the fact holds it as whole words", () => {
  const hints = ["roman", "Oman", "Paris", "ada", "redacted", "東京", "", "("].map((name) => ({ name, kind: "place" }));
  assert.equal(shown(find("ada told Roman [redacted] (私は東京に住む)", hints)), "Roman:place, 東京:place");
});

test("aliases are resolved cautiously", () => {
  const groupsOf = (...texts) => {
    const directory = new Directory([]);
    const names = texts.flatMap((text) => find(text)).map((found) => [directory.resolve(found).entity, found.name]);
    return directory.added.map((entity) => names.flatMap(([its, name]) => (its === entity ? name : [])).join("="));
  };
  assert.deepEqual(groupsOf("I took Roman to Oman.", "I left Flat 12 for Flat 13."), [
    "Roman",
    "Oman",
    "Flat 12",
    "Flat 13",
  ]);
  assert.deepEqual(groupsOf("My colleague Jordan flew to Jordan.", "I live in Jordan."), ["Jordan", "Jordan=Jordan"]);
  assert.deepEqual(groupsOf("I saw José at Acme Inc.", "i met jose", "I like Acme."), ["José=jose", "Acme Inc=Acme"]);
  assert.deepEqual(groupsOf("I love New York City.", "I miss NYC."), ["New York City=NYC"]);
  assert.deepEqual(groupsOf("I like Sara Lind.", "My daughter Sara is six."), ["Sara Lind", "Sara"]);
  assert.deepEqual(groupsOf("I saw Anna Schmidt.", "I like Anna.", "I saw Anna Jones.", "I called Anna."), [
    "Anna Schmidt=Anna",
    "Anna Jones",
    "Anna",
  ]);
});
