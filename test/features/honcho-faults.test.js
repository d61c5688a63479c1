// Where Honcho's server goes wrong and Weir must not. More such cases are in the tests of clones, lists, filters,
// search, context and the queue's routes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { dreamer } from "../support/dreams.js";
import { startModelApp } from "../support/model-app.js";
import { until } from "../support/wait.js";

test("faults that Weir lacks", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("a summary's unit has no peers, in its key or its fields", async () => {
    await app.say("ada", Array(20).fill("tea"));
    const [unit] = await app.units({ task_type: "summary" });
    assert.deepEqual(
      [unit.work_unit_key, unit.session_id, unit.observer, unit.observed],
      ["summary:w:s", "s", null, null],
    );
  });

  await t.test("a message does not reset its author's join time", async () => {
    const path = `${W}/sessions/stay`;
    for (const peer of ["ada", "bo", "ada"]) await app.say(peer, "tea", path);
    assert.equal((await app.post(`${path}/search`, { query: "tea", filters: { peer_perspective: "ada" } })).length, 3);
  });

  await t.test("a malformed session id gets 422", async () => {
    const messages = [{ peer_id: "ada", content: "Hello" }];
    assert.equal((await app.send("POST", `${W}/sessions/a%20b/messages`, { messages })).status, 422);
  });

  await t.test("a session that is being deleted is in no list, and cannot be cloned or changed", async () => {
    const [{ id }] = await app.say("cy", "Hello", `${W}/sessions/old`);
    await app.delete(`${W}/sessions/old`);
    assert.equal((await app.post(`${W}/peers/cy/sessions`)).total, 0);
    assert.equal((await app.post(`${W}/sessions/list`, { filters: { id: "old" } })).total, 0);
    assert.equal((await app.send("POST", `${W}/sessions/old/clone`)).status, 404);
    assert.equal((await app.send("PUT", `${W}/sessions/old/messages/${id}`, { metadata: {} })).status, 404);
  });

  await t.test("a workspace that is being deleted is in no list", async () => {
    await app.post("/v3/workspaces/old/peers", { id: "ada" });
    await app.delete("/v3/workspaces/old");
    assert.equal((await app.post("/v3/workspaces/list", { filters: { id: "old" } })).total, 0);
    assert.equal((await app.post("/v3/workspaces/old/peers/list")).total, 0);
  });
});

test("a summary's token_count is that of its text, not what the model reports", async (t) => {
  const { app, scene } = await startModelApp(t, "openai", { SUMMARY_ENABLED: true });
  const summary = "Ada talked at length about tea, where it grows, and how long each kind should steep.";
  const { path } = scene(() => ({ summary }));
  await app.say("ada", Array(20).fill("Tea grows on hills, and each kind should steep."), `${path}/sessions/s`);
  const short = await until(async () => (await app.get(`${path}/sessions/s/summaries`)).short_summary);
  assert.deepEqual([short.content, short.token_count], [summary, await countTokens(summary)]);
});

test("with reasoning off, a manual dream changes nothing", async (t) => {
  const app = await startApp(t);
  const ada = dreamer(app, "w");
  await ada.say(["I love green tea.", "I really love green tea."]);
  await ada.rows("delete from weir.peer_cards where workspace_id = $1");
  await app.put(W, { configuration: { reasoning: { enabled: false } } });
  await ada.dream();
  assert.deepEqual([await ada.links(), await ada.card()], [[], undefined]);
  await app.put(W, { configuration: { reasoning: { enabled: true } } });
  await ada.dream();
  assert.deepEqual([(await ada.links()).length, await ada.card()], [1, ["I love green tea."]]);
});

test("a message that another process takes puts an automatic dream off", async (t) => {
  const settings = { DREAM_DOCUMENT_THRESHOLD: 1 };
  const first = await startApp(t, settings);
  const timer = (app) => app.units({ task_type: "dream_timer", waiting_reason: "scheduled" });
  await dreamer(first, "w").say(["I live in Porto."]);
  await until(async () => (await timer(first)).length > 0);
  await first.stop();
  await first.db.query("update weir.messages set accepted_at = accepted_at - interval '2 hours'");
  await first.db.query("update weir.queue_units set held_until = held_until - interval '2 hours'");

  const api = await startApp(t, { ...settings, DATABASE_URL: first.databaseUrl, worker: false });
  await api.say("ada", "Hello again!");
  assert.deepEqual(await timer(api), []);
  await startApp(t, { ...settings, DATABASE_URL: first.databaseUrl });
  await until(async () => (await timer(api)).length > 0);
  assert.equal((await api.status({ task_type: "dream" })).total_work_units, 0);
});
