import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const PAGE = new URL("../../docs/guarantees.md", import.meta.url);
const page = readFileSync(PAGE, "utf8");
const read = (path) => readFileSync(new URL(path, PAGE), "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));

const titlesIn = (source) => all(source, /\b(?:test|describe)\(\s*(["'`])(.*?)\1,/g).map(([, title]) => title);
const anchorOf = ([heading]) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

test("every promise in docs/guarantees.md names tests that exist", () => {
  const cells = all(page, /^\|.*\|(.*)\|$/gm).map(([cell]) => cell.trim());
  const proofs = cells.filter((cell) => !/^(Test|-+)$/.test(cell)).flatMap((cell) => cell.split("<br>"));
  assert.ok(proofs.length > 0);
  for (const proof of proofs) {
    const [, path, title] =
      /^\[.+?\]\((.+?)\)(?:: `(.+)`)?$/.exec(proof) ?? assert.fail(`Not a link and a title: ${proof}`);
    const titles = titlesIn(read(path));
    // A script has no titles, and is named by its file alone.
    assert.ok(title ? titles.includes(title) : titles.length === 0, `No such test: ${proof}`);
  }
});

test("every link in the README and the docs leads to a file and a heading", () => {
  const pages = readdirSync(new URL(".", PAGE)).filter((name) => name.endsWith(".md"));
  for (const name of [...pages, "../README.md"]) {
    for (const [path, anchor] of all(read(name), /\]\(([^)#:]*)(?:#([^)]+))?\)/g)) {
      const target = new URL(path, new URL(name, PAGE));
      assert.ok(existsSync(target), `${name}: ${path}`);
      if (!anchor) continue;
      const anchors = all(read(target), /^#+ (.+)$/gm).map(anchorOf);
      assert.ok(anchors.includes(anchor), `${name}: ${path}#${anchor}`);
    }
  }
});
