import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { fitSummary } from "#weir/features/recall/context-parts.js";
import { S, tokens, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { range } from "../../support/queue.js";

const SUMMARY = range(200)
  .map((n) => `ada: Event ${n} took place.`)
  .join("\n");

/** What each part really costs. Every token_count must be true. */
async function costs({ peer_card, peer_representation, summary, messages }) {
  const counted = async (texts) => {
    for (const { content, token_count } of texts) assert.equal(token_count, await countTokens(content));
    return texts.reduce((sum, { token_count }) => sum + token_count, 0);
  };
  const parts = {
    card: await countTokens(peer_card?.join("\n") ?? ""),
    representation: await countTokens(peer_representation ?? ""),
    summary: await counted(summary ? [summary] : []),
    messages: await counted(messages),
  };
  return { parts, total: Object.values(parts).reduce((a, b) => a + b) };
}

test("a context's budget", async (t) => {
  const app = await startApp(t, { worker: false });
  const context = (query, path = S) => app.get(`${path}/context?${query}`);
  const messages = await app.say("ada", Array(100).fill(tokens(20)));
  await app.post(`${W}/conclusions`, {
    conclusions: range(100).map((n) => ({ content: `Owns thing ${n}`, observer_id: "ada", observed_id: "ada" })),
  });
  await app.put(`${W}/peers/ada/card`, { peer_card: range(40).map((n) => `Trait ${n}:${tokens(8)}`) });
  await app.db.query(
    `insert into weir.summaries (workspace_id, session_id, kind, content, token_count, message_id, position)
     values ('w', 's', 'short', $1, $2, $3, 100)`,
    [SUMMARY, await countTokens(SUMMARY), messages.at(-1).id],
  );

  await t.test("with room, messages that the summary covers are there too", async () => {
    const found = await context("peer_target=ada");
    assert.deepEqual([found.messages, found.summary.content, found.truncated], [messages, SUMMARY, undefined]);
  });

  await t.test("a tight one is shared, nearly spent and never exceeded", async () => {
    for (const budget of [200, 555, 2000, 4000]) {
      const found = await context(`peer_target=ada&tokens=${budget}`);
      const { parts, total } = await costs(found);
      const about = `${JSON.stringify(parts)} of ${budget}`;
      assert.ok(total <= budget && total > budget - 20, about);
      assert.ok(Math.min(...Object.values(parts)) > budget / 20, about);
      assert.deepEqual(found.messages, messages.slice(-found.messages.length));
      assert.ok(SUMMARY.endsWith(`\n${found.summary.content}`) && found.truncated.includes("summary"));
    }
    for (const budget of [0, 1, 2, 5, 19, 20, 21, 40]) {
      const found = await context(`peer_target=ada&tokens=${budget}`);
      assert.ok((await costs(found)).total <= budget);
      assert.equal(found.messages.at(-1)?.id, budget > 0 ? messages.at(-1).id : undefined);
      assert.equal(found.truncated.includes("last_message"), budget < 20);
    }
  });

  await t.test("what one part does not need goes to the others", async () => {
    const path = `${W}/sessions/brief`;
    await app.say("ada", "Hello", path);
    const { parts } = await costs(await context("peer_target=ada&tokens=2000", path));
    assert.ok(parts.representation > 1400, JSON.stringify(parts));
    assert.equal((await context("summary=false&tokens=2000")).messages.length, 100);
  });

  await t.test("the run goes on across deleted messages", async () => {
    await app.db.query("delete from weir.messages where session_id = 's' and position in (97, 98, 100)");
    assert.deepEqual((await context("summary=false&tokens=60")).messages, [messages[94], messages[95], messages[98]]);
  });

  await t.test("a last message is cut only if it is larger than the budget, and starves nothing then", async () => {
    for (const text of [`${tokens(900)} So what now?`, "運河が好きです".repeat(300), "😀".repeat(2000)]) {
      const [last] = await app.say("ada", text);
      const found = await context("peer_target=ada&tokens=400");
      const { parts, total } = await costs(found);
      assert.ok(total <= 400 && Math.min(...Object.values(parts)) > 20, JSON.stringify(parts));
      const [{ id, content }, ...more] = found.messages;
      assert.deepEqual([id, more, found.truncated.at(-1)], [last.id, [], "last_message"]);
      assert.ok(text.endsWith(content) && content.isWellFormed());
      assert.deepEqual((await context(`peer_target=ada&tokens=${last.token_count}`)).messages, [last]);
    }
  });
});

test("a summary is cut at a line, else a sentence, else a word", async () => {
  for (const [content, room, expected] of [
    ["ada: I row on the river.\nbo: I met Dr. Lee.", 12, "bo: I met Dr. Lee."],
    ["Ada rows. She moved to Porto. She keeps bees.", 6, "She keeps bees."],
    ["她住在里斯本。她喜欢猫。", 6, "她喜欢猫。"],
    ["Ada rows on the river and keeps bees", 4, "…and keeps bees"],
    ["Ada rows", 0, undefined],
  ]) {
    const stored = { kind: "short", position: 1, content, token_count: await countTokens(content) };
    const { kept, cut } = await fitSummary([stored], room);
    assert.deepEqual([kept?.content, cut], [expected, true]);
  }
});
