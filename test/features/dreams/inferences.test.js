import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../../support/app.js";
import { dreamer } from "../../support/dreams.js";
import { tablesHolding } from "../../support/everywhere.js";
import { linesOf } from "../../support/memory.js";
import { echoFacts } from "../../support/model-app.js";
import { cutOff, httpError, rawText, refusal, startModel } from "../../support/model-server.js";
import { range } from "../../support/queue.js";
import { ended, exportFile, importFile, jsonLines, parseLines } from "../../support/transfers.js";

const [HIKE, KAYAK, NURSE] = ["I hike every weekend", "I bought a kayak", "I work as a nurse"];
const OUTDOORS = ["inductive", "Ada likely enjoys outdoor sports", HIKE, KAYAK];
const CARE = ["deductive", "Ada has a job in healthcare", NURSE];

test("inferences", async (t) => {
  const stage = {};
  const model = await startModel(t, async (call) => {
    if (call.name === "probe") return {};
    const lines = linesOf(call);
    const number = (text) => lines.find((line) => line.text === text)?.n ?? 99;
    if (call.name === "dream") {
      const links = (pairs = [], key) =>
        pairs.map(([a, b]) => ({ note: number(a), [key]: number(b) })).filter(({ note }) => note !== 99);
      const card = lines.flatMap(({ text }) => text ?? []);
      return { duplicates: links(stage.merge, "same_as"), outdated: links(stage.outdate, "replaced_by"), card };
    }
    if (call.name !== "inferences") return stage.facts(call);
    const drawn = typeof stage.draw === "function" ? await stage.draw(lines) : stage.draw;
    if (!Array.isArray(drawn)) return drawn;
    return { inferences: drawn.map(([kind, text, ...premises]) => ({ kind, text, notes: premises.map(number) })) };
  });
  const app = await startApp(t, { ...model.settings(), SUMMARY_ENABLED: false, DERIVER_RETRY_MAX_SECONDS: 0.05 });
  const calls = () => model.calls.filter(({ name }) => name === "inferences").length;

  function open(workspace) {
    const ada = dreamer(app, workspace);
    const list = async (filters) => (await app.post(`${ada.path}/conclusions/list?size=100`, { filters })).items;
    const find = async (content) => (await list({ content }))[0];
    return {
      ...ada,
      list,
      find,
      at: async (content) => `${ada.path}/conclusions/${(await find(content)).id}`,
      inferred: async () => (await list({ level: { ne: "explicit" } })).map(({ content }) => content).sort(),
      async learn(contents, script) {
        Object.assign(stage, script);
        await ada.say(contents, "later");
        return ada.dream();
      },
    };
  }
  let scenes = 0;
  async function begin(draw = [OUTDOORS, CARE], more = []) {
    Object.assign(stage, { draw, facts: echoFacts, merge: [], outdate: [] });
    model.calls.length = 0;
    const ada = open(`w${++scenes}`);
    await ada.say([HIKE, NURSE, ...more]);
    await ada.say([KAYAK], "other");
    assert.equal((await ada.dream()).failed_work_units, 0);
    stage.draw = [];
    return ada;
  }

  await t.test("name their premises, and are neither paid for nor drawn twice", async () => {
    const ada = await begin(
      [
        OUTDOORS,
        CARE,
        [
          "contradiction",
          "Ada says that she is a nurse and that she is not a nurse but a pilot",
          NURSE,
          "I am not a nurse",
        ],
      ],
      ["I am not a nurse"],
    );
    const [hike, kayak, outdoors] = await Promise.all([HIKE, KAYAK, OUTDOORS[1]].map(ada.find));
    assert.deepEqual(
      [outdoors.level, outdoors.source_ids, outdoors.derived_by, outdoors.stated_at, hike.source_ids],
      ["inductive", [hike.id, kayak.id], "test-model", kayak.stated_at, null],
    );
    assert.deepEqual(await ada.list({ source_ids: { contains: kayak.id } }), [outdoors]);
    assert.deepEqual(await ada.list({ session_id: "other" }), [kayak]);
    assert.equal((await ada.events()).at(-1).inferred.length, 3);
    await ada.dream();
    assert.equal(calls(), 1);

    const before = await ada.inferred();
    await ada.learn(["I climb", "I bake", OUTDOORS[1]], {
      draw: [
        ["inductive", "Ada is an active lover of nature", HIKE, KAYAK, "I climb"],
        ["inductive", "Ada probably loves sports outdoors", "I bake", "I climb"],
        ["deductive", "Ada owns a boat", KAYAK],
      ],
    });
    assert.deepEqual([calls(), await ada.inferred()], [2, before]);
    assert.deepEqual(
      (await ada.list({ content: OUTDOORS[1] })).map(({ level }) => level),
      ["explicit", "inductive"],
    );
    assert.ok(!(await ada.card()).includes(CARE[1]));
  });

  await t.test("may count their premises", async () => {
    const pets = ["I have a dog", "I have a cat"];
    const ada = await begin(
      ["two", "three"].map((count) => ["deductive", `Ada has ${count} pets`, ...pets]).reverse(),
      pets,
    );
    assert.deepEqual(await ada.inferred(), ["Ada has two pets"]);
  });

  await t.test("are dropped unless their premises bear them", async () => {
    const ada = await begin(
      [
        ["inductive", "Ada is fond of walking", HIKE],
        ["deductive", "Ada owns a boat", KAYAK, "never said"],
        ["deductive", "Ada paddles near Bergen", KAYAK],
        ["deductive", "Ada hikes 52 times a year", HIKE],
        ["deductive", "Ada paddles with the key sk-proj-a8Fk2Lq9Zx7Vb3Nm5Rt1Yw4Hd6Js0Pc", KAYAK],
        ["deductive", "Ada bought a kayak", KAYAK],
        ["deductive", "Bob is the one who sold Ada a boat", KAYAK],
        ["deductive", "string", KAYAK],
        ["deductive", "It must be true if its notes are", KAYAK],
        ["explicit", "Ada is rich", KAYAK],
        CARE,
      ],
      ["I live in Bergen"],
    );
    assert.deepEqual(await ada.inferred(), [CARE[1]]);
  });

  await t.test("do not fail the dream when the reply is unusable, and outlast a rate limit", async () => {
    for (const reply of [{}, rawText("Sure!"), cutOff(), refusal()]) {
      const ada = await begin(reply);
      const paid = calls();
      await ada.dream();
      assert.deepEqual([await ada.card(), await ada.inferred(), calls()], [[HIKE, NURSE, KAYAK], [], paid]);
    }
    const ada = await begin(() => (calls() === 1 ? httpError(429, "Slow down", { "retry-after-ms": "10" }) : [CARE]));
    assert.deepEqual(await ada.inferred(), [CARE[1]]);
  });

  const finish = async (ada, started) => ended(app, (await started).operation_id, { at: ada.path });
  const takingBack = {
    deleted: async (ada) => app.delete(await ada.at(KAYAK)),
    corrected: async (ada) => app.put(await ada.at(KAYAK), { content: "I bought a sofa" }),
    "deleted with its message": async (ada) =>
      finish(ada, app.delete(`${ada.path}/sessions/other/messages/${(await ada.find(KAYAK)).message_ids[0]}`)),
    "erased with its session": (ada) => finish(ada, app.post(`${ada.path}/erasures`, { session_id: "other" })),
  };
  for (const [name, takeBack] of Object.entries(takingBack)) {
    await t.test(`go from the tables and from stored exports when a premise is ${name}`, async () => {
      const ada = await begin([[OUTDOORS[0], `Ada likely enjoys zorbing`, HIKE, KAYAK], CARE]);
      const { id, text } = await exportFile(app, {}, ada.path);
      assert.match(text, /zorbing/);
      await takeBack(ada);
      assert.deepEqual(await ada.inferred(), [CARE[1]]);
      await ada.idle();
      assert.match(await app.get(`${ada.path}/exports/${id}`), /healthcare/);
      assert.deepEqual(await tablesHolding(app.db, "zorbing"), []);
    });
  }

  await t.test("go when a premise is outdated, derived no more, or masked", async () => {
    const ada = await begin();
    await ada.learn(["I sold the kayak"], { outdate: [[KAYAK, "I sold the kayak"]] });
    assert.deepEqual(await ada.inferred(), [CARE[1]]);
    assert.equal(
      model.calls.filter(({ name }) => name === "dream").length,
      2,
      "the card is not written all over again",
    );
    Object.assign(stage, { facts: () => ({ facts: [] }), outdate: [] });
    await finish(ada, app.post(`${ada.path}/queue/rederive`, { session_id: "s" }));
    assert.deepEqual(await ada.inferred(), []);
    await ada.idle();

    const [bo, secret] = [open("masked"), "My password is hunter2x9"];
    await app.post("/v3/workspaces", { id: "masked", configuration: { masking: { enabled: false } } });
    await bo.learn([secret], { facts: echoFacts, draw: [["deductive", "Ada logs in by typing hunter2x9", secret]] });
    assert.equal((await bo.inferred()).length, 1);
    stage.draw = [];
    await app.put(bo.path, { configuration: { masking: { enabled: true }, reasoning: { enabled: false } } });
    await finish(bo, app.post(`${bo.path}/queue/rederive`, {}));
    assert.deepEqual([(await bo.list()).length, await bo.inferred()], [1, []]);
  });

  await t.test("follow a merged premise to its keeper", async () => {
    const ada = await begin();
    const [{ message_ids }, keeper] = [await ada.find(KAYAK), "I have got a red kayak"];
    await ada.learn([keeper], { merge: [[KAYAK, keeper]] });
    await finish(ada, app.delete(`${ada.path}/sessions/other/messages/${message_ids[0]}`));
    await ada.idle();
    assert.deepEqual((await ada.find(OUTDOORS[1])).source_ids, [
      (await ada.find(HIKE)).id,
      (await ada.find(keeper)).id,
    ]);
    await ada.learn(["I swim"], { merge: [[keeper, HIKE]] });
    assert.deepEqual(await ada.inferred(), [CARE[1]], "one premise is too few for an induction");
  });

  await t.test("go with a conclusion that only lent them a word, also through another inference", async () => {
    const ada = await begin(
      [["deductive", "Ada walks a lot despite asthma and fatigue", HIKE], CARE],
      ["I have asthma"],
    );
    await ada.learn(["I nap daily"], { draw: [["deductive", "Ada rests to fight fatigue", "I nap daily"]] });
    assert.equal((await ada.inferred()).length, 3);
    stage.draw = [];
    await app.delete(await ada.at("I have asthma"));
    assert.deepEqual(await ada.inferred(), [CARE[1]]);
    await ada.idle();
  });

  await t.test("are not stored if a premise is deleted during the call", async () => {
    const ada = await begin(async () => {
      if (calls() === 1) await app.delete(await open(`w${scenes}`).at(KAYAK));
      return [OUTDOORS, CARE];
    });
    assert.deepEqual(await ada.inferred(), [CARE[1]]);
  });

  await t.test("travel in an export, and stay away once a client has taken them back", async () => {
    const ada = await begin();
    const { text: old } = await exportFile(app, {}, ada.path);
    assert.doesNotMatch((await exportFile(app, { session_id: "s" }, ada.path)).text, /healthcare|outdoor/);
    const copy = open("copy");
    await app.post("/v3/workspaces", { id: "copy" });
    await importFile(app, old, { at: copy.path });
    await copy.dream();
    assert.deepEqual([await copy.find(OUTDOORS[1]), calls()], [await ada.find(OUTDOORS[1]), 1]);

    await app.delete(await ada.at(OUTDOORS[1]));
    await app.put(await ada.at(CARE[1]), { content: "Ada nurses animals" });
    await importFile(app, old, { at: ada.path });
    await importFile(app, (await exportFile(app, {}, ada.path)).text, { at: copy.path });
    for (const each of [ada, copy]) {
      assert.deepEqual(await each.inferred(), []);
      await each.learn(["I climb", "I ski"], {
        draw: [
          ["inductive", "Ada is an active lover of nature", HIKE, KAYAK, "I climb"],
          ["inductive", "Ada tends to like outdoor sports", "I ski", "I climb"],
          ["deductive", "Ada has been on snow", "I ski"],
        ],
      });
      assert.deepEqual(await each.inferred(), ["Ada has been on snow"]);
    }

    const partial = open("partial");
    await app.post("/v3/workspaces", { id: "partial" });
    const lines = parseLines(old).filter(({ weir, content }) => weir !== "conclusion" || content !== KAYAK);
    await importFile(app, jsonLines(lines), { at: partial.path });
    assert.deepEqual(await partial.inferred(), [CARE[1]]);
  });

  await t.test("are bounded in calls and in number", async () => {
    const ada = await begin([CARE]);
    await ada.rows(
      `with old as (
         insert into weir.conclusions (workspace_id, id, observer_id, observed_id, level, content)
         select $1, 'old' || n, 'ada', 'ada', 'deductive', 'filler' from generate_series(1, 199) n returning id)
       insert into weir.conclusion_premises select $1, id, $2, true from old`,
      (await ada.find(HIKE)).id,
    );
    await ada.know(range(400).map((n) => `item ${n}`));
    stage.draw = [["deductive", "Ada keeps a numbered list", "item 399"]];
    await ada.dream();
    const kept = await ada.rows(
      "select content from weir.conclusions where workspace_id = $1 and level <> 'explicit' order by seq",
    );
    assert.deepEqual(
      [calls(), kept.length, kept[0].content, kept.at(-1).content],
      [4, 200, "filler", "Ada keeps a numbered list"],
    );
  });
});
