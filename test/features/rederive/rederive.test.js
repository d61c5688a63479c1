import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../../support/app.js";
import { memoryAt, scribe } from "../../support/memory.js";
import { startModel } from "../../support/model-server.js";

const PORTO = "I live in Porto.";
const NURSE = "I work as a nurse.";
const filler = (count) =>
  Array.from({ length: count }, () => ["bo", "ok", { configuration: { reasoning: { enabled: false } } }]);

test("a history that the built-in deriver made is derived again once there is a model", async (t) => {
  let app = await startApp(t);
  const at = (id) => memoryAt(app, `/v3/workspaces/${id}`);
  const dream = (w) => app.post(`${w.path}/schedule_dream`, { observer: "ada", dream_type: "omni" }).then(w.idle);
  const card = async (w) => (await app.get(`${w.path}/peers/ada/card`)).peer_card;

  const filters = [
    [{ session_id: "b" }, ["b ada ada", "b bo bo"], ["b"]],
    [{ sender_id: "ada" }, ["a ada ada", "a eve ada", "b ada ada"], []],
    [{ observer_id: "eve" }, ["a eve ada", "a eve bo"], []],
    [{ work_unit_key: "representation:f3:a:eve:bo" }, ["a eve bo"], []],
    [{ task_type: "summary" }, [], ["a", "b"]],
  ];
  for (const index of filters.keys()) {
    const w = at(`f${index}`);
    await app.post(`${w.path}/sessions`, { id: "a", peers: { eve: { observe_others: true } } });
    await w.talk([["ada", PORTO], ["bo", PORTO], ...filler(18)], "a");
    await w.talk([["ada", NURSE], ["bo", NURSE], ...filler(18)], "b");
  }

  let w = at("all");
  await w.talk([["ada", PORTO], ["ada", NURSE], ...filler(18)]);
  await app.put(`${w.path}/peers/ada/card`, { peer_card: ["Prefers email"] });
  await dream(w);
  assert.deepEqual((await card(w)).toSorted(), [PORTO, NURSE, "Prefers email"]);
  const conclusions = [{ content: PORTO, observer_id: "ada", observed_id: "ada", session_id: "s" }];
  const [own] = await app.post(`${w.path}/conclusions`, { conclusions });

  w = at("stays");
  await w.talk([["ada", "one"]]);
  await app.post(`${w.path}/sessions/s/peers`, { eve: { observe_others: true } });
  await w.talk([["ada", "two"]]);
  await app.delete(`${w.path}/sessions/s/peers`, ["eve"]);
  await app.post(`${w.path}/sessions/s/peers`, { late: { observe_others: true } });
  await w.talk([["ada", "three"], ...filler(17)]);
  await app.put(`${w.path}/sessions/s`, { configuration: { summary: { messages_per_short_summary: 30 } } });

  w = at("long");
  for (let n = 0; n < 1100; n += 100) await w.talk(Array.from({ length: 100 }, (_, k) => ["ada", `m${n + k}`]));

  await app.stop();
  const model = await startModel(t, (call) =>
    call.name === "dream" ? { ...scribe(call), card: ["A nurse"] } : scribe(call),
  );
  // This model's summary is all that it was shown, which must fit the limit.
  const roomy = { DREAM_DOCUMENT_THRESHOLD: 2000, SUMMARY_MAX_TOKENS_SHORT: 4000 };
  app = await startApp(t, { ...model.settings(), DATABASE_URL: app.databaseUrl, ...roomy });
  const rederive = async (id, filter) => {
    model.calls.length = 0;
    assert.equal((await app.send("POST", `${at(id).path}/queue/rederive`, filter)).status, 202);
    await at(id).idle();
    return at(id);
  };
  const contents = async (w, filter) => (await w.conclusions(filter)).map(({ content }) => content);

  await t.test("conclusions, summaries and the card are replaced, and a client's conclusion stays", async () => {
    const w = await rederive("all");
    assert.deepEqual(await contents(w), [PORTO, `Noted: ${PORTO}`, `Noted: ${NURSE}`]);
    assert.deepEqual((await w.conclusions())[0], own);
    assert.deepEqual(await w.summaries(), [`${PORTO}+${NURSE}${"+ok".repeat(18)}`, undefined]);

    const dreams = model.calls.filter(({ name }) => name === "dream");
    assert.equal(dreams.length, 1);
    assert.match(dreams[0].user, /Prefers email[^]*Noted: I work/);
    assert.doesNotMatch(dreams[0].user, /"I work as a nurse/);
    assert.deepEqual(await card(w), ["A nurse"]);
    const [{ uncounted }] = await w.rows(
      `select count(*) as uncounted from weir.conclusions
       where workspace_id = $1 and seq > (select through_seq from weir.dreams where workspace_id = $1)`,
    );
    assert.equal(uncounted, 0);
  });

  await t.test("a second run asks again, and keeps the ids of what it finds again", async () => {
    const before = await at("all").conclusions();
    const w = await rederive("all");
    assert.deepEqual(model.calls.map(({ name }) => name).sort(), ["facts", "summary"]);
    assert.deepEqual(await w.conclusions(), before);
  });

  await t.test("a model's card loses its secrets and the lines that no conclusion supports", async () => {
    const lines = ["A nurse", "Lives in Malaga", "A nurse in Porto whose password is tulip-Fake-9981"];
    await app.db.query("update weir.peer_cards set lines = $1, given_lines = 0 where workspace_id = 'all'", [lines]);
    assert.deepEqual(await card(at("all")), lines);
    assert.deepEqual(await card(await rederive("all")), ["A nurse"]);
  });

  for (const [index, [filter, units, summaries]] of filters.entries()) {
    await t.test(`only ${JSON.stringify(filter)}`, async () => {
      const w = await rederive(`f${index}`, filter);
      const redone = await w.conclusions({ derived_by: "test-model" });
      assert.deepEqual(redone.map((c) => `${c.session_id} ${c.observer_id} ${c.observed_id}`).sort(), units);
      assert.equal((await w.conclusions()).length, 6);
      const rows = await w.rows(
        "select session_id from weir.summaries where workspace_id = $1 and derived_by = 'test-model' order by 1",
      );
      assert.deepEqual(
        rows.map(({ session_id }) => session_id),
        summaries,
      );
    });
  }

  await t.test("an observer gets what was said during its stay", async () => {
    const w = await rederive("stays");
    assert.deepEqual(await contents(w, { observer_id: "ada" }), ["Noted: one", "Noted: two", "Noted: three"]);
    assert.deepEqual(await contents(w, { observer_id: "eve" }), ["Noted: two"]);
    assert.deepEqual(await contents(w, { observer_id: "late" }), ["Noted: three"]);
    assert.ok(model.calls.every(({ name }) => name !== "dream"));
  });

  await t.test("a summary is redone although its interval has grown", async () => {
    assert.match((await at("stays").summaries())[0], /^one\+two\+three\+ok/);
  });

  await t.test("each message of a long session is read once", async () => {
    const w = await rederive("long");
    const shown = model.calls.filter(({ name }) => name === "facts").flatMap(({ user }) => user.match(/m\d+/g));
    assert.deepEqual(
      shown,
      Array.from({ length: 1100 }, (_, n) => `m${n}`),
    );
    assert.deepEqual(
      (await w.summaries()).map((text) => text.split("+").at(-1)),
      ["m1099", "m1079"],
    );
  });

  await t.test("other task types are refused, and so is an unknown workspace or session", async () => {
    for (const body of [{ task_type: "dream" }, { work_unit_key: "dream:omni:all:ada:ada" }]) {
      assert.equal((await app.send("POST", `${at("all").path}/queue/rederive`, body)).status, 422);
    }
    for (const [id, body] of [
      ["unknown"],
      ["all", { session_id: "none" }],
      ["all", { work_unit_key: "summary:all:none" }],
    ]) {
      assert.equal((await app.send("POST", `${at(id).path}/queue/rederive`, body)).status, 404);
    }
    assert.deepEqual(await app.db.query("select from weir.workspaces where id = 'unknown'"), []);
  });
});
