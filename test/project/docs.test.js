import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const PAGE = new URL("../../docs/guarantees.md", import.meta.url);
const PAGES = [...readdirSync(new URL(".", PAGE)).filter((name) => name.endsWith(".md")), "../README.md"];
const read = (path) => readFileSync(new URL(path, PAGE), "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));

const anchorOf = ([heading]) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

test("every promise in docs/guarantees.md links to a test file that exists", () => {
  // Each list item is a promise. Limits are paragraphs.
  const promises = all(read(PAGE), /^- (.+(?:\n {2}.+)*)/gm).flat();
  assert.ok(promises.length > 0);
  for (const promise of promises) {
    const paths = all(promise, /\]\((\.\.\/test\/[^)]+\.js)\)/g).flat();
    assert.ok(paths.length > 0, `No link to a test: ${promise}`);
    for (const path of paths) assert.match(read(path), /\b(?:test|describe)\(/, `${path} holds no test`);
  }
});

test("no page shows a template placeholder outside code", () => {
  for (const name of PAGES) {
    assert.doesNotMatch(read(name).replace(/```.*?```|`[^`]*`/gs, ""), /\$\{/, name);
  }
});

test("every link in the README and the docs leads to a file and a heading", () => {
  for (const name of PAGES) {
    for (const [path, anchor] of all(read(name), /\]\(([^)#:]*)(?:#([^)]+))?\)/g)) {
      const target = new URL(path, new URL(name, PAGE));
      assert.ok(existsSync(target), `${name}: ${path}`);
      if (!anchor) continue;
      const anchors = all(read(target), /^#+ (.+)$/gm).map(anchorOf);
      assert.ok(anchors.includes(anchor), `${name}: ${path}#${anchor}`);
    }
  }
});
