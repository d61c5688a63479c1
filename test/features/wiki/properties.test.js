import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { tablesHolding } from "../../support/everywhere.js";
import { echoFacts } from "../../support/model-app.js";
import { startModel } from "../../support/model-server.js";
import { startSearching } from "../../support/searching.js";
import { AT_ONCE, echoPage, wikiAt } from "../../support/wiki.js";

const SEED = 17;
const RUNS = 2;
const KINDS = "post post post post correct forget unsay session peer compile dream export settle".split(" ");
const SAYINGS = [
  (name) => `My friend ${name} helps me in the garden.`,
  (name) => `I went hiking with ${name} and Marguerite.`,
  (name) => `I live in ${name}.`,
];
const steps = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(99), fc.nat(99)), { minLength: 30, maxLength: 40 });

let made = 0;
/** A name that no other message has, and no id by chance. */
const newName = () => `Quillo${[...String(++made)].map((digit) => "bdfgklmnpr"[digit]).join("u")}ax`;

/** Takes the steps without waiting for the queue, and gives the names that must be gone. */
async function play(app, w, list) {
  const said = [];
  const gone = new Set();
  const send = async (method, path, body) => {
    const reply = await app.send(method, w.at + path, body);
    // What is being erased, or was superseded a moment ago, is refused.
    assert.ok(reply.status < 300 || [404, 409].includes(reply.status), `${method} ${path}: ${reply.text}`);
    return reply.status < 300 && (reply.body ?? true);
  };
  const erase = async (subject, holds) => {
    if (await send("POST", "/erasures", subject)) for (const { name } of said.filter(holds)) gone.add(name);
  };
  for (const [kind, a, b] of list) {
    const [peer, session] = [["ada", "ada", "bob"][a % 3], `s${b % 3}`];
    const pick = (all) => all[a % all.length];
    const conclusion = async () => pick((await send("POST", "/conclusions/list")).items);
    const actions = {
      async post() {
        const name = newName();
        const messages = [{ peer_id: peer, content: SAYINGS[(a + b) % 3](name) }];
        const stored = await send("POST", `/sessions/${session}/messages`, { messages });
        if (stored) said.push({ name, peer, session, id: stored[0].id });
        await send("POST", "/queue/flush");
      },
      async correct() {
        const { id = "none" } = (await conclusion()) ?? {};
        await send("PUT", `/conclusions/${id}`, { content: `Marguerite planted ${b + 2} roses in the garden.` });
      },
      forget: async () => send("DELETE", `/conclusions/${(await conclusion())?.id ?? "none"}`),
      async unsay() {
        const message = pick(said);
        if (message && (await send("DELETE", `/sessions/${message.session}/messages/${message.id}`)))
          gone.add(message.name);
      },
      session: () => erase({ session_id: session }, (message) => message.session === session),
      peer: () => erase({ peer_id: "bob" }, (message) => message.peer === "bob"),
      compile: () => send("POST", "/wiki/compile"),
      dream: () => send("POST", "/schedule_dream", { observer: "ada", dream_type: "omni" }),
      export: () => send("POST", "/exports", {}),
      settle: w.settled,
    };
    await actions[kind]();
  }
  return gone;
}

for (const writer of ["rules", "a model"]) {
  test(`in any order, what is taken back leaves entities and pages written by ${writer}`, async (t) => {
    const replies = { facts: echoFacts, sentences: echoPage };
    const model = await startModel(t, (call) => replies[call.name](call));
    const byModel = { ...model.settings(), DREAM_DEDUCTION_MODEL_CONFIG__TRANSPORT: "builtin" };
    const { app } = await startSearching(t, { ...AT_ONCE, ...(writer === "a model" && byModel) });
    const totals = { runs: 0, gone: 0, cited: 0, entities: 0 };

    const holds = async (list) => {
      const id = `w${++totals.runs}`;
      const w = await wikiAt(app, id);
      await w.define("Who helps in the garden?", {}, "garden");
      await w.define("What is known about Ada?", { refresh: "manual" }, "manual");
      const gone = await play(app, w, list.toSpliced(8, 0, ["settle", 0, 0], ["compile", 0, 0]));
      await w.settled();

      assert.deepEqual((await app.get(`${w.at}/operations?status=failed`)).operations, []);
      for (const name of gone) {
        for (const spelt of [name, name.toLowerCase()]) assert.deepEqual(await tablesHolding(app.db, spelt), [], spelt);
      }
      const entities = await app.db.query(
        `select name, exists (select from weir.entity_mentions where workspace_id = $1 and entity_id = e.id) as mentioned
         from weir.entities e where workspace_id = $1`,
        [id],
      );
      assert.deepEqual(
        entities.filter(({ mentioned }) => !mentioned),
        [],
      );
      const current = (await app.post(`${w.at}/conclusions/list?size=100`)).items.map((conclusion) => conclusion.id);
      for (const page of (await app.post(`${w.at}/wiki/list`)).items) {
        assert.deepEqual(
          page.conclusion_ids.filter((cited) => !current.includes(cited)),
          [],
          page.id,
        );
        assert.ok(page.refresh === "manual" || !page.stale, `${page.id} is stale`);
        totals.cited += page.conclusion_ids.length;
      }
      totals.gone += gone.size;
      totals.entities += entities.length;
    };
    await fc.assert(fc.asyncProperty(steps, holds), { seed: SEED, numRuns: RUNS, endOnFailure: true });
    assert.ok(Object.values(totals).every(Boolean), JSON.stringify(totals));
  });
}
