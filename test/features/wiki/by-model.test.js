import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../../support/app.js";
import { startEmbedder } from "../../support/embedding-server.js";
import { tablesHolding } from "../../support/everywhere.js";
import { httpError, rawText, startModel } from "../../support/model-server.js";
import { signal, until } from "../../support/wait.js";
import { AT_ONCE, echoPage, wikiAt } from "../../support/wiki.js";

async function start(t, settings) {
  const stage = { answer: echoPage };
  const model = await startModel(t, (call) => stage.answer(call));
  const own = { WIKI_MODEL_CONFIG__MODEL: "writer", WIKI_MODEL_CONFIG__OVERRIDES__BASE_URL: `${model.url}/v1` };
  const app = await startApp(t, { ...own, ...AT_ONCE, DERIVER_RETRY_MAX_SECONDS: 0.05, ...settings });
  let count = 0;
  const open = (answer = echoPage) => {
    stage.answer = answer;
    model.calls.length = 0;
    return wikiAt(app, `w${++count}`);
  };
  return Object.assign(stage, { app, calls: model.calls, open });
}

const numberOf = (user, word) => JSON.parse(user.split("\n").find((line) => line.includes(word))).n;

test("wiki pages by a model", async (t) => {
  const stage = await start(t);
  const { app, calls, open } = stage;

  await t.test("each statement cites its conclusions, and what they do not support is dropped", async () => {
    const w = await open(({ user }) => {
      const [leeks, bees] = [numberOf(user, "leeks"), numberOf(user, "bees")];
      const sentences = [
        ["Ada grows leeks and keeps bees in her garden.", [leeks, bees]],
        ["Ada grows 40 leeks in Peru.", [leeks]],
        ["Ada has a garden.", [9]],
      ];
      return { sentences: sentences.map(([text, facts]) => ({ heading: "Garden", text, facts })) };
    });
    const stored = await w.conclude(["Ada grows leeks in the garden.", "Ada keeps bees in the garden."]);
    const { content, conclusion_ids, derived_by } = await w.define("garden");
    assert.equal(content, "## Garden\n\nAda grows leeks and keeps bees in her garden. [1] [2]");
    assert.deepEqual([conclusion_ids, derived_by], [stored.map(({ id }) => id), "writer"]);

    await w.conclude("Ada plays the oboe.");
    await w.refresh();
    const [{ task_type, calls: count, unsupported }] = (await app.get(`${w.at}/usage`)).items;
    assert.deepEqual([task_type, count, unsupported], ["weir.wiki", 1, 2]);
  });

  await t.test("prose may count its conclusions, and give their dates in any language", async () => {
    const cases = [
      [true, "Ada has two pets, a dog and a cat.", "dog", "cat"],
      [false, "Ada has three pets, a dog and a cat.", "dog", "cat"],
      [true, "Am 9. März besuchte Ada ihre Schwester.", "Schwester"],
      [false, "Am 5. März besuchte Ada ihre Schwester.", "Schwester"],
      [true, "A 10 de marzo de 2026, Ada vive en Madrid.", "Madrid"],
      [false, "Ada vive en Madrid con 10 amigos.", "Madrid"],
      [true, "Ada于2026年3月9日去了上海。", "上海"],
    ];
    const w = await open(({ user }) => ({
      sentences: cases.map(([, text, ...words]) => ({ text, facts: words.map((word) => numberOf(user, word)) })),
    }));
    const said = ["I have a dog.", "I have a cat.", "Ich habe gestern meine Schwester besucht."];
    const messages = [...said, "Vivo en Madrid.", "我昨天去了上海。"].map((content) => ({
      peer_id: "ada",
      content,
      created_at: "2026-03-10T12:00:00Z",
    }));
    await app.post(`${w.at}/sessions/s/messages`, { messages });
    await w.settled();
    assert.deepEqual(
      (await w.define("Who is Ada?")).statements.map(({ text }) => text),
      cases.flatMap(([isKept, text]) => (isKept ? text : [])),
    );
  });

  await t.test("an entity's name leaves its page with the old conclusion that spelt it", async () => {
    const w = await open(({ user }) => {
      const { question } = JSON.parse(user.split("\n").at(-1));
      const text = `Ada met ${/about (.*)\?/.exec(question)[1]} at gate 63.`;
      return { sentences: [{ facts: [numberOf(user, "gate 63")], text }] };
    });
    const [full] = await w.conclude("My friend Anna Zwirbel is a pilot.");
    await w.conclude(Array.from({ length: 62 }, (_, at) => `I met Anna at gate ${at + 2}.`));
    await w.settled();
    await app.post(`${w.at}/wiki/compile`);
    await w.settled();
    assert.ok((await tablesHolding(app.db, "Zwirbel")).includes("wiki_revisions"));
    await app.delete(`${w.at}/conclusions/${full.id}`);
    assert.deepEqual(await tablesHolding(app.db, "Zwirbel"), []);
    await w.settled();
  });

  await t.test("a bad refresh leaves the page and shows, but keeps nothing that is deleted", async () => {
    const w = await open();
    const [, medlar] = await w.conclude(["Ada grows leeks in the garden.", "Ada has a medlar in the garden."]);
    const { content } = await w.define("garden");
    const shrug = { sentences: [{ heading: "", facts: [1], text: "I have no information." }] };
    for (const [at, reply] of [{ sentences: [] }, shrug, rawText("")].entries()) {
      stage.answer = () => reply;
      await w.conclude(`Ada put ${["gnomes", "lanterns", "benches"][at]} in the garden.`);
      await w.settled();
      const page = await w.page();
      assert.deepEqual([page.content, page.stale], [content, true]);
      assert.match(page.error, /model/);
    }
    assert.equal((await w.refresh()).status, "failed");
    calls.length = 0;
    await w.conclude("Ada plays the oboe.");
    await w.settled();
    assert.equal(calls.length, 0);

    await app.delete(`${w.at}/conclusions/${medlar.id}`);
    assert.deepEqual(await tablesHolding(app.db, "medlar"), []);
    assert.match((await w.page()).content, /leeks/);
    stage.answer = echoPage;
    await w.refresh();
    const { error, stale, statements } = await w.page();
    assert.deepEqual([error, stale, statements.length], [null, false, 4]);
  });

  await t.test("a compile whose page fails says so", async () => {
    const w = await open(() => ({ sentences: [] }));
    await w.conclude("Ada grows leeks in the garden.");
    const { operation_id } = await app.post(`${w.at}/wiki/compile`);
    const { data } = await until(async () => (await w.events("wiki_compile_error"))[0]);
    const { status } = await app.get(`${w.at}/operations/${operation_id}`);
    assert.deepEqual([data, status], [{ operation_id }, "failed"]);
  });

  await t.test("words from a conclusion that a statement does not cite go with it", async () => {
    const w = await open(({ user }) => ({
      sentences: [{ heading: "Like damsons", facts: [numberOf(user, "leeks")], text: "Ada grows leeks." }],
    }));
    const [, damsons] = await w.conclude(["Ada grows leeks in the garden.", "Ada picks damsons in the garden."]);
    assert.match((await w.define("garden", { refresh: "manual" })).content, /damsons/);
    await app.delete(`${w.at}/conclusions/${damsons.id}`);
    assert.deepEqual(await tablesHolding(app.db, "damsons"), []);
  });

  await t.test("a fact that comes during a refresh is in the next, and one that goes is in none", async () => {
    const [asked, released] = [signal(), signal()];
    const w = await open(async (call) => {
      asked.resolve();
      await released;
      return echoPage(call);
    });
    const [, sorrel] = await w.conclude(["Ada grows leeks in the garden.", "Ada grows sorrel in the garden."]);
    await app.put(`${w.at}/wiki/p`, { title: "Page", query: "garden", observer_id: "ada" });
    await asked;
    await w.conclude("Ada keeps bees in the garden.");
    await app.delete(`${w.at}/conclusions/${sorrel.id}`);
    released.resolve();
    await w.settled();
    assert.match((await w.page()).content, /bees/);
    assert.deepEqual([await tablesHolding(app.db, "sorrel"), calls.length], [[], 2]);
  });

  await t.test("a refresh waits for the workspace's budget", async () => {
    const w = await open();
    await w.conclude("Ada grows leeks in the garden.");
    await w.define("garden");
    await app.put(w.at, { configuration: { limits: { daily_tokens: 1 } } });
    await w.conclude("Ada keeps bees in the garden.");
    const units = async () => (await app.get(`${w.at}/queue/work-units?task_type=weir.wiki`)).items;
    await until(async () => (await units()).some(({ last_error }) => /daily_tokens/.test(last_error)));
    assert.deepEqual([calls.length, (await w.page()).error], [1, null]);
    await app.put(w.at, { configuration: { limits: {} } });
    await w.settled();
    assert.match((await w.page()).content, /bees/);
  });

  await t.test("a burst of 500 facts costs each page one refresh", async () => {
    const w = await open();
    for (const name of ["garden", "kitchen"]) await w.define(name, {}, name);
    const facts = Array.from(
      { length: 500 },
      (_, at) => `I keep ${at + 2} jars in my ${at % 2 ? "garden" : "kitchen"}.`,
    );
    await app.post(`${w.at}/queue/pause`, {});
    for (let at = 0; at < 500; at += 100) await app.say("ada", facts.slice(at, at + 100), `${w.at}/sessions/s`);
    await app.post(`${w.at}/queue/flush`);
    await app.post(`${w.at}/queue/resume`, {});
    await w.settled();
    assert.equal((await app.post(`${w.at}/conclusions/list`)).total, 500);
    assert.deepEqual([calls.length, (await w.page("garden")).revision, (await w.page("kitchen")).revision], [2, 2, 2]);
  });
});

test("changes wait for quiet as one check, and a request does not", async (t) => {
  const { app, calls, open } = await start(t, { WIKI_QUIET_SECONDS: 3600 });
  const w = await open();
  await w.define("garden");
  for (const plant of ["leeks", "figs", "beans"]) await w.conclude(`Ada grows ${plant} in the garden.`);
  await w.settled();
  const waiting = async () => (await app.get(`${w.at}/operations?task_type=weir.wiki&status=pending`)).operations;
  assert.deepEqual([(await waiting()).length, calls.length, (await w.page()).stale], [1, 0, true]);
  await w.refresh();
  assert.deepEqual([calls.length, (await w.page()).statements.length], [1, 3]);
});

test("a page catches up with an embedder and a model that come after it", async (t) => {
  const embedder = await startEmbedder(t, { synonyms: [["food", "ramen"]], fault: () => httpError(503) });
  const settings = { ...AT_ONCE, ...embedder.settings(), DERIVER_RETRY_MAX_SECONDS: 0.05 };
  const app = await startApp(t, settings);
  const w = await wikiAt(app, "w");
  await w.conclude([
    "Ada loves ramen.",
    ...["red", "old", "tin", "big", "new"].map((it) => `The ${it} food van left.`),
  ]);
  await app.put(`${w.at}/wiki/p`, { title: "Page", query: "food", observer_id: "ada" });
  await until(async () => (await w.page()).revision === 1);
  assert.doesNotMatch((await w.page()).content, /ramen/);
  embedder.fault = undefined;
  await until(async () => /ramen/.test((await w.page()).content));
  await app.stop();

  const stage = await start(t, { ...settings, DATABASE_URL: app.databaseUrl });
  stage.answer = ({ user }) => ({ sentences: [{ facts: [numberOf(user, "ramen")], text: "Ada loves ramen." }] });
  const later = await wikiAt(stage.app, "w");
  await later.refresh();
  assert.equal((await later.page()).content, "Ada loves ramen. [1]");
  // No conclusion is near enough for search, so the model is left to judge.
  assert.equal((await later.define("cravings", {}, "vague")).content, "Ada loves ramen. [1]");
});
