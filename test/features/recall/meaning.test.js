import assert from "node:assert/strict";
import { test } from "node:test";
import { bitsOf, bytesOf } from "#weir/features/indexing/vectors.js";
import { vectorOf } from "../../support/embedding-server.js";
import { linesOf, scribe } from "../../support/memory.js";
import { startModel } from "../../support/model-server.js";
import { startSearching } from "../../support/searching.js";

test("search by meaning", async (t) => {
  const { app, embedder, open } = await startSearching(t, { DREAM_ENABLED: false });

  await t.test("finds what shares no word, with a score and a distance, and nothing for nothing", async () => {
    const w = open();
    await w.say(["very allergic", "a greyhound", "some pasta"], "s", "?wait=embedded");
    const { headers, body } = await app.send("POST", `${w.path}/search`, { query: "allergies" });
    const [{ content, score, distance }, ...others] = body;
    assert.deepEqual([headers.get("weir-search-mode"), content, others], ["hybrid", "very allergic", []]);
    assert.ok(score > 0 && Math.abs(distance - (1 - Math.SQRT1_2)) < 0.1);
    assert.deepEqual(await w.find("submarine"), []);
    assert.deepEqual(await w.find("allergies", { mode: "words" }), []);
  });

  await t.test("conclusions fill top_k unless a distance is given, even before they have vectors", async () => {
    const w = open();
    await app.post(`${w.path}/queue/pause`, { task_type: "weir.embed" });
    await w.conclude(["Loves pasta", "Runs daily", "Owns greyhound"]);
    for (const resumed of [false, true]) {
      const found = await w.query("food");
      assert.deepEqual([found[0], found.length, await w.vectors("conclusion")], ["Loves pasta", 3, resumed ? 3 : 0]);
      assert.deepEqual(await w.query("food", { distance: 0.5 }), ["Loves pasta"]);
      assert.deepEqual(await w.query("food", { distance: 0.01 }), []);
      await app.post(`${w.path}/queue/resume`, { task_type: "weir.embed" });
      await w.idle();
    }
    const represent = async (options) =>
      (await app.post(`${w.path}/peers/ada/representation`, { search_query: "food", max_conclusions: 1, ...options }))
        .representation;
    assert.match(await represent(), /Loves pasta/);
    assert.match(await represent({ search_max_distance: 0.01 }), /Owns greyhound/);
  });

  await t.test("a large scope is searched through its indexes, and a filter leaves it no shorter", async () => {
    const w = open();
    await w.say("greyhound", "s", "?wait=embedded");
    const [{ model }] = await w.rows("select model from weir.message_vectors where workspace_id = $1");
    const vector = Float32Array.from(vectorOf("pasta"));
    const workspaceId = w.path.split("/").at(-1);
    await app.db.query(
      `with stored as (
         insert into weir.messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, created_at)
         select $1, 's', n + 1, 'm' || n, 'bo', 'common C ' || (array['red', 'blue'])[n % 2 + 1], 3, '{}', now()
         from generate_series(1, 10500) n returning id
       ), moved as (update weir.sessions set last_position = 10501 where workspace_id = $1)
       insert into weir.message_vectors select $1, id, 0, $2, $3, $4 from stored`,
      [workspaceId, model, bitsOf(vector), bytesOf(vector)],
    );
    const own = Array.from({ length: 30 }, (_, n) => `pasta with sauce${n}`);
    await w.say([...own, "red and blue", "I write C++", "very allergic"], "t", "?wait=embedded");
    await app.db.query("analyze weir.messages, weir.message_vectors");

    assert.deepEqual(await w.find("allergies"), ["very allergic"]);
    const filtered = await w.find("food", { limit: 20, filters: { peer_id: "ada" } });
    assert.deepEqual([filtered.length, filtered.every((text) => own.includes(text))], [20, true]);
    for (const [query, expected] of Object.entries({
      "common sauce7": "pasta with sauce7",
      "blue red": "red and blue",
      "C++": "I write C++",
    })) {
      assert.equal((await w.find(query, { mode: "words" }))[0], expected, query);
    }
    assert.equal((await w.find("common", { mode: "words" })).length, 10);
  });

  await t.test("a query that gets no vector is answered by words", async () => {
    const w = open();
    await w.say("a greyhound", "s", "?wait=embedded");
    embedder.fault = (_call, reply) => void (reply.data = []);
    const { headers, body } = await app.send("POST", `${w.path}/search`, { query: "greyhound" });
    assert.deepEqual([headers.get("weir-search-mode"), body.length, body[0].distance], ["words", 1, null]);
  });
});

test("a model for English is not asked about another script", async (t) => {
  const { app, open, sent } = await startSearching(t, { EMBEDDING_MODEL: "all-minilm" });
  const w = open();
  const texts = ["我对花生过敏", "У меня есть собака", "a greyhound"];
  await w.say(texts, "s", "?wait=embedded");
  const { headers, body } = await app.send("POST", `${w.path}/search`, { query: "过敏" });
  assert.deepEqual([headers.get("weir-search-mode"), body.length, sent().includes("过敏")], ["words", 1, false]);
  assert.deepEqual(await w.find("pets"), ["a greyhound"]);
  await w.conclude(texts);
  assert.deepEqual(await w.query("过敏", { top_k: 2 }), ["我对花生过敏", "a greyhound"]);
});

test("a dream's model is shown the older conclusion that is nearest in meaning", async (t) => {
  const model = await startModel(t, scribe);
  const { app, open } = await startSearching(t, { ...model.settings(), DREAM_DOCUMENT_THRESHOLD: 1000 });
  const w = open();
  const dream = async () => {
    await w.idle();
    model.calls.length = 0;
    await app.post(`${w.path}/schedule_dream`, { observer: "ada", dream_type: "omni" });
    await w.idle();
    return model.calls.map((call) => linesOf(call).map(({ text }) => text));
  };
  await w.conclude(["Porto"]);
  for (const tag of "ab") await w.conclude(Array.from({ length: 60 }, (_, n) => `${n}${tag}`));
  await dream();
  await w.conclude(["Lisbon"]);
  const calls = await dream();
  assert.equal(calls.length, 2, "one to tidy, and one for inferences");
  for (const shown of calls)
    assert.ok(shown.includes("Lisbon") && shown.includes("Porto") && shown.length < 110, `${shown.length} shown`);
});
