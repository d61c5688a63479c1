import assert from "node:assert/strict";
import { test } from "node:test";
import { startSearching } from "../../support/searching.js";

const shown = ({ items }) => items.map(({ kind, content }) => `${kind}: ${content}`);

test("recall", async (t) => {
  const { app, open } = await startSearching(t);

  await t.test("gives conclusions and messages in one ranking, without saying a thing twice", async () => {
    const w = open();
    const [source] = await w.talk([
      ["ada", "I have a greyhound."],
      ["bo", "A kitten!"],
      ["bo", "Trains run late."],
    ]);
    const found = await w.recall("pets");
    assert.deepEqual(shown(found), ["message: A kitten!", "conclusion: I have a greyhound."]);
    assert.deepEqual([found.mode, found.items[1].message_ids], ["hybrid", [source.id]]);
    assert.equal(found.tokens, found.items[0].token_count + found.items[1].token_count);
    assert.deepEqual(shown(await w.recall("pets", { target: "bo" })), ["message: A kitten!"]);
    assert.deepEqual(await w.recall("submarine"), { items: [], tokens: 0, mode: "hybrid" });
  });

  await t.test("shows an observer only what it may see", async () => {
    const w = open();
    await w.talk([["bo", "melon before"]]);
    await w.talk([
      ["ada", "melon mine"],
      ["bo", "melon heard"],
    ]);
    await w.talk([["bo", "melon elsewhere"]], "other");
    await w.talk([["bo", "I grow a rare melon."]], "other");
    const seen = async (options) => shown(await w.recall("melon", options)).sort();
    assert.deepEqual(await seen(), ["message: melon heard", "message: melon mine"]);
    assert.deepEqual(await seen({ session_id: "other" }), []);
    await app.delete(`${w.path}/sessions/s/peers`, ["ada"]);
    assert.deepEqual(await seen(), ["message: melon mine"]);
    assert.deepEqual(shown(await w.recall("melon", {}, "nobody")), []);
  });

  await t.test(
    "puts what is outdated after what outdates it, before a dream too, and never gives it alone",
    async () => {
      const w = open();
      const [old, moved] = ["I live in Porto.", "I now live in the lovely old town of Ghent."];
      await w.talk([["ada", `Hello. ${old}`]]);
      await w.talk([["ada", moved]], "later");
      const marked = async (options) => {
        const { items } = await w.recall("Porto", options);
        return items.map(({ content, outdated_by }) => [content, outdated_by && outdated_by === items[0].id]);
      };
      assert.deepEqual(await marked(), [
        [moved, null],
        [old, true],
        [`Hello. ${old}`, true],
      ]);
      assert.deepEqual(await w.query("Do I live in Porto?"), [moved, old]);
      assert.deepEqual(await w.query("Do I live in Porto?", { top_k: 1 }), [moved]);
      assert.deepEqual(await marked({ tokens: 8 }), []);
      assert.doesNotMatch(JSON.stringify(await w.recall("Porto", { session_id: "s" })), /Ghent/);

      const [, { id }] = await w.conclusions();
      await app.put(`${w.path}/conclusions/${id}`, { content: "I live in Ghent." });
      await app.post(`${w.path}/schedule_dream`, { observer: "ada", dream_type: "omni" });
      await w.idle();
      assert.deepEqual(await marked(), [
        ["I live in Ghent.", null],
        [`Hello. ${old}`, true],
      ]);
    },
  );

  await t.test("masks secrets, and leaves out what was taken back", async () => {
    const w = open();
    await w.talk([["ada", "The wifi password is Tr0ub4dor&3x"]]);
    await w.talk([["ada", "I am allergic to shellfish. I keep bees."]]);
    assert.match(shown(await w.recall("wifi password"))[0], /^message: The wifi password is (?!Tr0)/);
    const { id } = (await w.conclusions()).find(({ content }) => content.includes("shellfish"));
    await app.delete(`${w.path}/conclusions/${id}`);
    assert.doesNotMatch(shown(await w.recall("shellfish")).join(), /shellfish/);
  });

  await t.test("gives the right part of a long text that was found by meaning, or in another spelling", async () => {
    const w = open();
    const padded = (word) => `${"So. ".repeat(600)}${word}. ${"So. ".repeat(600)}`;
    const cases = { allergies: "allergic", cafe: "café", 猫: "小猫咪" };
    await w.say(Object.values(cases).map(padded), "s", "?wait=embedded");
    for (const [query, word] of Object.entries(cases)) {
      const [{ content, truncated }] = (await w.recall(query)).items;
      assert.ok(truncated && content.includes(word), query);
    }
  });

  await t.test("keeps to its budget, with the part of a long text that fits the query", async () => {
    const w = open();
    await w.say([
      `${"Nothing much happened. ".repeat(300)}The quince is ripe. ${"So it went. ".repeat(300)}`,
      "quince jam",
    ]);
    const { items, tokens } = await w.recall("quince", { tokens: 300 });
    assert.ok(tokens <= 300);
    assert.deepEqual(items.map(({ truncated, content }) => [truncated, content.includes("quince")]).sort(), [
      [false, true],
      [true, true],
    ]);
    for (const body of [{}, { query: "a", tokens: 0 }, { query: "a", target: "no such id" }]) {
      assert.equal((await app.send("POST", `${w.path}/peers/ada/recall`, body)).status, 422);
    }
  });
});
