import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { countTokens, loadTokenizer } from "#weir/core/tokens.js";
import { DONE, startQueue } from "../support/queue.js";
import { until } from "../support/wait.js";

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

test("one encoder serves every count, and takes a special token as plain text", async (t) => {
  const encode = t.mock.method(loadTokenizer(), "encode_ordinary");
  assert.deepEqual([await countTokens("<|endoftext|>"), await countTokens("bees")], [7, exact("bees")]);
  assert.equal(encode.mock.callCount(), 3);
});

test("a lease is renewed, and other work runs, while hostile text is counted", async (t) => {
  const queue = await startQueue(t);
  const text = "a".repeat(100_000) + "漢字".repeat(7000);
  const renewals = new Set();
  let counting = true;
  t.after(() => (counting = false));
  // Nothing but the count itself gives the event loop a turn.
  const count = async () => {
    while (counting) await countTokens(text);
    return DONE;
  };
  await queue.add("long", "count");
  const { batches } = queue.work((batch) => (batch.unit.key === "long" ? count() : DONE), { leaseSeconds: 2 });
  await until(async () => {
    const [unit] = await queue.db.query("select lease_until from weir.queue_units where lease_id is not null");
    return unit && renewals.add(unit.lease_until).size > 2;
  });
  await queue.add("other", "quick");
  await queue.reaches({ completed: 1, in_progress: 1 });
  counting = false;
  await queue.reaches({ completed: 2 });
  assert.deepEqual(batches, [["count"], ["quick"]]);
});
