import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { halveLines, lineTokens, packLines } from "#weir/features/model-calls/transcript.js";
import { dreamer } from "../../support/dreams.js";
import { linesOf, memoryAt, scribe } from "../../support/memory.js";
import { startModelApp } from "../../support/model-app.js";

const MAX_INPUT = 2000;
const SECRET = "tulip-Fake-9981";
const WITH_SECRET = `My password is ${SECRET}.`;
const SUMMARISED = { summary: { enabled: true, messages_per_short_summary: 10, messages_per_long_summary: 100 } };
const NOTHING = { duplicates: [], outdated: [], card: [] };
const filler = (count) => Array(count).fill(["ada", "ok"]);
const facts = (...texts) => ({ facts: texts.map((fact) => ({ fact, messages: [1], when: null })) });
const only = (wanted, answer) => (call) => (call.name === wanted ? answer(call) : scribe(call));

test("what goes to a model and what comes back", async (t) => {
  const settings = { DERIVER_MAX_INPUT_TOKENS: MAX_INPUT, DERIVER_MAX_CUSTOM_INSTRUCTIONS_TOKENS: 400 };
  const { app, model, scene } = await startModelApp(t, "openai", settings);
  const open = async (answer, configuration = {}) => {
    const { path, usage } = scene(answer);
    const id = path.split("/").at(-1);
    await app.post("/v3/workspaces", { id, configuration });
    return { ...memoryAt(app, path), usage, ada: dreamer(app, id) };
  };
  const callsFor = (wanted) => model.calls.filter(({ name }) => name === wanted);
  const contents = async (w) => (await w.conclusions()).map(({ content }) => content);
  const summaryOf = async (w) =>
    (await w.rows("select content, derived_by from weir.summaries where workspace_id = $1"))[0];

  await t.test("unsupported facts are dropped, and counted in usage and metrics", async () => {
    const w = await open(() => facts("ada keeps bees.", "1", "ada keeps bees in Zanzibar."));
    await w.talk([["ada", "I keep bees."]]);
    assert.deepEqual(await contents(w), ["ada keeps bees."]);
    const { unsupported, items } = await w.usage();
    assert.deepEqual(
      [unsupported, items.map((item) => [item.task_type, item.unsupported])],
      [2, [["representation", 2]]],
    );
    const metrics = await (await fetch(`${app.url}/metrics`)).text();
    assert.match(metrics, /^weir_model_unsupported_total\{task_type="representation",model="test-model"\} 2$/m);
    assert.doesNotMatch(JSON.stringify(app.logs), /Zanzibar/);
  });

  await t.test("a summary loses its unsupported sentences, and the rules step in if too little is left", async () => {
    let summary = "ada keeps bees on her roof. She won the lottery. ada keeps bees on her roof.";
    const w = await open(
      only("summary", () => ({ summary })),
      SUMMARISED,
    );
    await w.talk([["ada", "I keep bees on my roof."], ...filler(9)]);
    assert.deepEqual(await summaryOf(w), { content: "ada keeps bees on her roof.", derived_by: "test-model" });
    summary = "2024-01-01 10:00";
    await w.talk([["ada", "I moved to Ghent last week."], ...filler(9)]);
    const { content, derived_by } = await summaryOf(w);
    assert.match(content, /^ada keeps bees on her roof\.\n[^]*I moved to Ghent last week\./);
    assert.deepEqual([derived_by, (await w.usage()).unsupported], ["builtin", 3]);
  });

  await t.test("a card loses its unsupported lines, and junk does not wipe it", async () => {
    let card = ["Lives in Oslo", "2024-01-01", "Owns a yacht"];
    const w = await open(() => ({ ...NOTHING, card }));
    await w.ada.know(["I live in Oslo."]);
    await w.ada.setCard(["Prefers email"]);
    await w.ada.dream();
    assert.deepEqual(await w.ada.card(), ["Prefers email", "Lives in Oslo"]);
    card = ["1"];
    await w.ada.dream({ dream_type: "card_refresh" });
    assert.deepEqual([await w.ada.card(), (await w.usage()).unsupported], [["Prefers email", "Lives in Oslo"], 3]);
  });

  await t.test("pasted text is marked, supports no fact, and by itself costs no call for facts", async () => {
    const summary = "ada shared an email from a landlord in Malaga. ada lives in Malaga.";
    const w = await open(({ name }) => (name === "facts" ? facts("ada lives in Malaga.") : { summary }), SUMMARISED);
    await w.talk([["ada", "```\nlet x = 1;\n```"]]);
    assert.deepEqual(model.calls, []);
    await w.talk([["ada", "Here is an email from my landlord:\n\nI live in Malaga."], ...filler(8)]);
    const [line] = linesOf(callsFor("facts")[0]);
    assert.deepEqual([line.text.includes("Malaga"), line.pasted, await contents(w)], [false, "I live in Malaga.", []]);
    assert.match(linesOf(callsFor("summary")[0])[0].pasted, /let x = 1/);
    assert.equal((await summaryOf(w)).content, "ada shared an email from a landlord in Malaga.");
  });

  for (const enabled of [true, false]) {
    await t.test(`with masking ${enabled}, what a model writes and what was stored before`, async () => {
      const text = `I keep bees. ${WITH_SECRET}`;
      const echo = (call) => ({ ...NOTHING, card: linesOf(call).map((line) => line.card ?? line.text) });
      const answers = { facts: () => facts(text), summary: () => ({ summary: text }), dream: echo, inferences: scribe };
      const w = await open((call) => answers[call.name](call), { ...SUMMARISED, masking: { enabled } });
      await w.talk([["ada", text], ...filler(9)]);
      const replies = await w.rows("select reply from weir.model_replies where workspace_id = $1");
      for (const stored of [await contents(w), await summaryOf(w), replies]) {
        assert.match(JSON.stringify(stored), /I keep bees/);
        assert.equal(JSON.stringify(stored).includes(SECRET), !enabled);
      }

      await w.ada.rows("update weir.summaries set content = $2 where workspace_id = $1", text);
      await w.talk(filler(10));
      await w.ada.know([`The wifi password is ${SECRET}`]);
      await w.ada.setCard([WITH_SECRET]);
      await w.ada.dream();
      for (const call of [callsFor("summary")[1], callsFor("dream")[0], callsFor("inferences")[0]])
        assert.equal(call.user.includes(SECRET), !enabled);
      const [{ lines, given_lines }] = await w.rows("select * from weir.peer_cards where workspace_id = $1");
      assert.deepEqual(
        [lines[0], given_lines, lines.filter((line) => line.startsWith("My")).length],
        [WITH_SECRET, 1, 1],
      );
      assert.equal(lines.slice(1).join().includes(SECRET), !enabled);
    });
  }

  await t.test("instructions reach every task, and a task's own take their place", async () => {
    const w = await open(scribe, { ...SUMMARISED, reasoning: { custom_instructions: "Rule W." } });
    let hives = 1;
    const rules = async () => {
      model.calls.length = 0;
      await w.talk([["ada", `I own ${++hives} hives.`], ...filler(9)]);
      await w.ada.dream({ session_id: "s" });
      return ["facts", "summary", "dream"].map((name) =>
        callsFor(name)[0]
          .system.match(/(?<=Rule )\w/g)
          .join(""),
      );
    };
    assert.deepEqual(await rules(), ["W", "W", "W"]);
    await app.put(`${w.path}/sessions/s`, { configuration: { reasoning: { custom_instructions: "Rule S." } } });
    assert.deepEqual(await rules(), ["S", "S", "S"]);
    const configuration = {
      summary: { ...SUMMARISED.summary, custom_instructions: `Rule U. ${"Be brief. ".repeat(120)}` },
      dream: { custom_instructions: "Rule D." },
      peer_card: { custom_instructions: "Rule C." },
    };
    assert.deepEqual((await app.put(w.path, { configuration })).configuration.dream, configuration.dream);
    assert.deepEqual(await rules(), ["S", "U", "DC"]);

    await w.talk([["ada", Array.from({ length: 500 }, (_, n) => `Point ${n}.`).join(" ")], ...filler(9)]);
    assert.equal((await app.get(`${w.path}/queue/status`)).failed_work_units, 0);
    for (const { system, user } of model.calls) assert.ok((await countTokens(system + user)) <= MAX_INPUT);
    for (const task of Object.keys(configuration)) {
      const long = { configuration: { [task]: { custom_instructions: "word ".repeat(500) } } };
      const { status, body } = await app.send("PUT", w.path, long);
      assert.deepEqual([status, body.detail[0].loc], [422, ["body", "configuration", task, "custom_instructions"]]);
    }
  });
});

test("a line that is too big gives up pasted text, and keeps all of its own", async () => {
  const text = "I own a thing. ".repeat(100);
  const line = { speaker: "ada", time: "2024-01-01T00:00:00Z", text, pasted: "字".repeat(1000) };
  const parts = (await packLines([line], 400)).flat();
  assert.equal(parts.map((part) => part.text).join(""), text);
  assert.equal(parts.filter(({ pasted }) => pasted).length, 1);
  for (const part of parts) assert.ok((await lineTokens(part)) <= 400);
  assert.equal(halveLines([{ ...line, text: "Look:" }])[0][0].pasted.length, 500);
});
