import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { countTokens, loadTokenizer } from "#weir/chat/tokens.js";

const exact = (text) => loadTokenizer().encode_ordinary(text).length;

const WORDS =
  `I the don't WE'LL it's' camelCase HTTPServer naïve e\u0301 Привет 今天天气很好。 ありがとう、 नमस्ते สวัสดี مرحبا
  7 2026 3.14159 1234567 ½ 😀 👩‍👩‍👧 𝒳 <|endoftext|> https://example.com/a/b?c=1 a_b ... ?! ' " // {"a":[1]}`.split(/\s+/);
const GAPS = ["", " ", " ", "  ", "\n", "\n\n", "\r\n", " \n ", "\t", ", ", ".\n", "/", "\u00a0", "\u0085", "\ufeff"];

test("ordinary text counts exactly as tiktoken counts it", async () => {
  const word = fc.oneof(fc.constantFrom(...WORDS), fc.string({ maxLength: 8 }));
  const text = fc
    .array(fc.tuple(word, fc.constantFrom(...GAPS)), { minLength: 100, maxLength: 600, size: "max" })
    .map((parts) => parts.flat().join(""));
  await fc.assert(
    fc.asyncProperty(text, async (given) => assert.equal(await countTokens(given), exact(given))),
    { seed: 1, numRuns: 150 },
  );
});

test("an unbroken run reaches tiktoken in short, whole pieces", async (t) => {
  const encode = t.mock.method(loadTokenizer(), "encode_ordinary");
  for (const unit of ["a", "漢字", " ", "\n", "7", "-", "😀", "𠀀", "e\u0301", "a'"]) {
    const text = `x${unit.repeat(3000)}`;
    encode.mock.resetCalls();
    await countTokens(text);
    const pieces = encode.mock.calls.map((call) => call.arguments[0]);
    assert.equal(pieces.join(""), text);
    assert.ok(
      pieces.every((piece) => [...piece].length <= 500 && piece.isWellFormed()),
      JSON.stringify(unit),
    );
  }
});

test("the count of an unbroken run is off by at most one token for each piece of 48 characters", async () => {
  for (const unit of ["a", "今天天气很好我们去公园散步", "thequickbrownfox", "=", "1234567"]) {
    const text = unit.repeat(2000).slice(0, 2000);
    assert.ok(Math.abs((await countTokens(text)) - exact(text)) <= text.length / 48, unit);
  }
});

test("a long count lets the event loop turn", async () => {
  let turned = false;
  setImmediate(() => (turned = true));
  await countTokens("漢字".repeat(100_000));
  assert.ok(turned);
});
