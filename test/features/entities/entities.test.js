import assert from "node:assert/strict";
import { test } from "node:test";
import { features } from "#weir/features/index.js";
import { rewordConclusion } from "#weir/features/conclusions/reword.js";
import { startApp } from "../../support/app.js";
import { tablesHolding } from "../../support/everywhere.js";
import { memoryAt } from "../../support/memory.js";
import { echoFacts, startModelApp } from "../../support/model-app.js";
import { ended, exportFile, importFile } from "../../support/transfers.js";

function workspace(app, id) {
  const at = `/v3/workspaces/${id}`;
  const memory = memoryAt(app, at);
  const list = async (body) => (await app.post(`${at}/peers/ada/entities/list`, body)).items;
  const add = async (contents, observer_id = "ada") => {
    await app.post(`${at}/sessions`, { id: "s", peers: { ada: {}, bob: {} } });
    const conclusions = contents.map((content) => ({ content, observer_id, observed_id: "ada" }));
    return app.post(`${at}/conclusions`, { conclusions });
  };
  return {
    ...memory,
    at,
    list,
    add,
    note: async (...given) => (await add(...given).finally(memory.idle)).map((conclusion) => conclusion.id),
    names: async () => (await list()).map(({ name, aliases }) => [name, ...aliases].join("=")).sort(),
    named: async (query) => (await list({ query }))[0],
    merge: (kept, gone) => app.send("POST", `${at}/entities/${kept.id}/merge`, { entity_id: gone.id }),
    pause: () => app.post(`${at}/queue/pause`, { task_type: "weir.graph" }),
    resume: () => app.post(`${at}/queue/resume`, { task_type: "weir.graph" }).then(memory.idle),
  };
}

const idsOf = (rows) => rows.map(({ id }) => id);

test("entities", async (t) => {
  const app = await startApp(t, { DREAM_ENABLED: false });

  await t.test("are listed with their conclusions and neighbours, and relate conclusions", async () => {
    const w = workspace(app, "read");
    await w.talk([["ada", "My sister Anna lives in Lisbon."]]);
    const [flew, , unrelated] = await w.note(["I flew to Lisbon with Bruno.", "I like lisbon.", "I bake bread."]);
    await w.note(["She went to Lisbon and Quito."], "bob");
    assert.deepEqual(
      (await w.list()).map(({ name, kind, mentions }) => `${name} ${kind} ${mentions}`),
      ["Lisbon place 3", "Anna person 1", "Bruno person 1"],
    );
    const lisbon = await app.get(`${w.at}/entities/${(await w.named("LISB")).id}?size=2&page=2`);
    assert.deepEqual(
      lisbon.conclusions.items.map(({ content }) => content),
      ["My sister Anna lives in Lisbon."],
    );
    assert.deepEqual(
      lisbon.neighbours.map(({ name, shared }) => `${name} ${shared}`),
      ["Bruno 1", "Anna 1"],
    );
    const related = await app.get(`${w.at}/conclusions/${flew}/related`);
    assert.deepEqual([related.by_entity.length, related.by_time.length, related.by_meaning.length], [2, 3, 2]);
    assert.ok(!idsOf(related.by_entity).includes(unrelated));
    assert.equal((await app.send("POST", `${w.at}/peers/nobody/entities/list`)).status, 404);
  });

  await t.test("a merge holds for later conclusions, and through export and import", async () => {
    const w = workspace(app, "merge");
    await w.note(["🙂 We call my cousin Robert just Bobby.", "I ski with Bobby in Oslo."]);
    await w.note(["She knows Quito."], "bob");
    const [robert, bobby] = [await w.named("Robert"), await w.named("Bobby")];
    const [foreign] = (await app.post(`${w.at}/peers/bob/entities/list`, { target: "ada" })).items;
    for (const [gone, status] of [
      [robert, 422],
      [foreign, 422],
      [{ id: "none" }, 404],
      [bobby, 200],
      [bobby, 404],
    ]) {
      assert.equal((await w.merge(robert, gone)).status, status);
    }
    await w.note(["I cook for Bobby."]);
    assert.deepEqual(await w.named("Bobby"), { ...robert, aliases: ["Bobby"], mentions: 3 });

    const { text } = await exportFile(app, {}, w.at);
    const [copy, used] = [workspace(app, "copy"), workspace(app, "used")];
    await app.post("/v3/workspaces", { id: "copy" });
    await used.note(["I was born in Oslo."]);
    const oslo = await used.named("Oslo");
    for (const { at, idle } of [copy, copy, used]) await importFile(app, text, { at }).then(idle);
    assert.deepEqual(await copy.list(), await w.list());
    assert.deepEqual(await used.named("Oslo"), { ...oslo, mentions: 2 });
  });

  await t.test("a name goes with its conclusion, even while weir.graph is paused", async () => {
    const w = workspace(app, "delete");
    const [said] = await w.talk([["ada", "I live in Zanzibaria."]]);
    await w.talk([["ada", "I work at Quuxcorp."]], "other");
    const [full, , corrected, reworded] = await w.note([
      "I sing with Anna Xylander.",
      "I like Anna.",
      "I drive a Volvo.",
      "I say Wumpus to Bruno.",
    ]);
    const anna = await w.named("Xylander");
    assert.deepEqual(anna.aliases, ["Anna"]);
    await w.pause();
    await app.db.transaction((tx) =>
      rewordConclusion(tx, { features, settings: {} }, "delete", reworded, "I say [redacted] to Bruno."),
    );
    await exportFile(app, {}, w.at);
    await app.delete(`${w.at}/conclusions/${full}`);
    await app.put(`${w.at}/conclusions/${corrected}`, { content: "I drive a Saab." });
    await app.delete(`${w.at}/sessions/s/messages/${said.id}`);
    await ended(app, (await app.post(`${w.at}/erasures`, { session_id: "other" })).operation_id, w);
    assert.deepEqual(await w.names(), ["Anna", "Bruno"]);
    assert.equal((await w.named("Anna")).id, anna.id);
    await w.resume();
    assert.deepEqual(await w.names(), ["Anna", "Bruno", "Saab"]);
    for (const word of ["Xylander", "Zanzibaria", "Quuxcorp", "Wumpus"])
      assert.deepEqual(await tablesHolding(app.db, word), [], word);
    await ended(app, (await app.post(`${w.at}/erasures`, { peer_id: "ada" })).operation_id, w);
    assert.deepEqual(await tablesHolding(app.db, "Saab"), []);
  });

  await t.test("a burst queues one item, and a hub does not crowd out a rare entity", async () => {
    const w = workspace(app, "hub");
    const [both, rare] = await w.note(["I met Bruno in Oslo.", "I like Bruno."]);
    await w.pause();
    for (let batch = 0; batch < 6; batch++) await w.add(Array.from({ length: 100 }, () => "I like Oslo."));
    const waiting = await app.get(`${w.at}/queue/work-units?task_type=weir.graph`);
    assert.deepEqual(
      waiting.items.map(({ pending_items }) => pending_items),
      [1],
    );
    await w.resume();
    assert.equal((await w.named("Oslo")).mentions, 601);
    const { by_entity } = await app.get(`${w.at}/conclusions/${both}/related?limit=3`);
    assert.deepEqual([by_entity.length, by_entity[0].id], [3, rare]);
  });

  await t.test("conclusions from before an upgrade are filled in, without their secrets", async (t) => {
    const w = workspace(app, "old");
    await w.note(["I live in Oslo, and my password is Hunter2Xq9."]);
    await app.db.query("delete from weir.entities; delete from weir.entity_progress; delete from weir.index_versions");
    await startApp(t, { DATABASE_URL: app.databaseUrl });
    await w.idle();
    assert.deepEqual(await w.names(), ["Oslo"]);
  });
});

test("a model gives entities with its facts, and a reply is good without them", async (t) => {
  const stage = await startModelApp(t, "openai");
  const given = [
    [{ name: "sourdough", kind: "thing" }, { name: "Paris", kind: "place" }, { name: 7 }, null],
    "none",
    undefined,
  ];
  stage.answer = (call) => ({ facts: echoFacts(call).facts.map((fact, at) => ({ ...fact, entities: given[at] })) });
  const w = workspace(stage.app, "w");
  await w.talk(["I bake sourdough.", "I live in Oslo.", "I work at Siemens."].map((content) => ["ada", content]));
  assert.deepEqual(await w.names(), ["Oslo", "Siemens", "sourdough"]);
  assert.equal(stage.model.calls.filter(({ name }) => name === "facts").length, 1);
  assert.deepEqual(await w.rows("select from weir.entity_hints where workspace_id = $1"), []);
});
