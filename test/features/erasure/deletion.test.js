import assert from "node:assert/strict";
import { test } from "node:test";
import { writeSummary } from "#weir/features/summaries/store.js";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { tablesHolding } from "../../support/everywhere.js";
import { startModel } from "../../support/model-server.js";
import { range } from "../../support/queue.js";
import { signal, until } from "../../support/wait.js";

const OTHER = `${W}/sessions/other`;
const erased = (app) => app.quiet({ task_type: "erasure" });
const status = async (app, ...request) => (await app.send(...request)).status;

test("a deleted session is closed at once, and its work is withdrawn", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("ada", "I keep bees.");
  await app.say("ada", "I keep goats.", OTHER);
  assert.equal(await status(app, "DELETE", S), 202);

  assert.equal(await status(app, "POST", `${W}/sessions`, { id: "s" }), 404);
  assert.equal(await status(app, "POST", `${S}/messages`, { messages: [{ peer_id: "ada", content: "x" }] }), 404);
  assert.equal(await status(app, "DELETE", S), 404);
  assert.deepEqual(
    (await app.units()).map((unit) => unit.session_id),
    ["other"],
  );
  assert.deepEqual(
    (await app.post(`${W}/sessions/list`)).items.map(({ id }) => id),
    ["other"],
  );
});

test("a deleted session reads as an unknown one before it has been erased", async (t) => {
  const app = await startApp(t, { worker: false });
  const [{ id }] = await app.say("ada", "I keep bees.");
  const summary = {
    kind: "short",
    content: "Bees",
    token_count: 1,
    message_id: id,
    position: 1,
    derived_by: "builtin",
  };
  await writeSummary(app.db, { workspaceId: "w", sessionId: "s" }, summary);
  const read = async () => [
    (await app.post(`${S}/messages/list`)).total,
    (await app.get(`${S}/peers`)).total,
    (await app.get(`${S}/summaries`)).short_summary?.content,
    (await app.get(`${S}/context`)).summary?.content,
    await status(app, "GET", `${S}/messages/${id}`),
    await status(app, "GET", `${S}/peers/ada/config`),
  ];
  assert.deepEqual(await read(), [1, 1, "Bees", "Bees", 200, 200]);
  await app.delete(S);
  assert.deepEqual(await read(), [0, 0, undefined, undefined, 404, 404]);
});

test("deleting a session removes what was derived from it alone, and dreams again", async (t) => {
  const app = await startApp(t);
  await app.say("ada", "I live in Porto.", OTHER);
  await app.drain();
  await app.say("ada", ["I work as a falconer.", ...range(18).map(() => "ok"), "I have a brother called Rui."]);
  await app.drain();
  const [again] = await app.say("ada", "I have a brother called Rui.", OTHER);
  await app.post(`${W}/conclusions`, {
    conclusions: [{ content: "a falconer", observer_id: "ada", observed_id: "ada", session_id: "s" }],
  });
  await app.drain();
  await app.post(`${W}/schedule_dream`, { observer: "ada", dream_type: "omni" });
  await app.quiet();
  assert.deepEqual(await tablesHolding(app.db, "falconer"), ["conclusions", "messages", "peer_cards", "summaries"]);

  await app.delete(S);
  await erased(app);
  await app.quiet();
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  const [, brother, ...rest] = await app.conclusions();
  assert.deepEqual([brother.session_id, brother.message_ids, rest], ["other", [again.id], []]);
  assert.deepEqual((await app.get(`${W}/peers/ada/card`)).peer_card.sort(), [
    "I have a brother called Rui.",
    "I live in Porto.",
  ]);
  assert.equal(await status(app, "POST", `${W}/sessions`, { id: "s" }), 201);
});

test("work in flight writes nothing afterwards, even if the id is reused", async (t) => {
  const [asked, release] = [signal(), signal()];
  const model = await startModel(t, async ({ user }) => {
    if (!user.includes("falconer")) return { facts: [] };
    asked.resolve();
    await release;
    return { facts: [{ fact: "ada is a falconer", messages: [1], when: null }] };
  });
  // Without a listener the handler is not told, so it really tries to commit.
  const app = await startApp(t, {
    ...model.settings(),
    DERIVER_FLUSH_ENABLED: true,
    DB_LISTEN_ENABLED: false,
    DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.05,
  });
  await app.say("ada", "I am a falconer.");
  await asked;
  await app.delete(S);
  await erased(app);
  await app.say("ada", "A fresh start.");
  release.resolve();
  await until(() => app.logs.some(({ msg }) => msg === "lease lost; nothing committed"));
  assert.equal((await app.quiet()).completed_work_units, 1);
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
});

test("a workspace goes once it has no active session, and takes nothing of another's", async (t) => {
  const app = await startApp(t, { SUMMARY_ENABLED: false });
  await app.post("/v3/workspaces", { id: "w", metadata: { note: "falconer" } });
  for (const hundred of range(11))
    await app.say(
      "ada",
      range(100).map((n) => `I am falconer number ${hundred}${n}.`),
    );
  await app.put(`${W}/peers/ada/card`, { peer_card: ["falconer"] });
  await app.say("ada", "I keep bees.", "/v3/workspaces/kept/sessions/s");
  await app.drain();
  assert.equal(await status(app, "DELETE", W), 409);
  assert.equal(await status(app, "DELETE", "/v3/workspaces/unknown"), 404);

  await app.delete(S);
  await app.delete(W);
  await erased(app);
  assert.deepEqual(await tablesHolding(app.db, "falconer"), []);
  assert.deepEqual(await tablesHolding(app.db, "bees"), ["messages"]);
  assert.equal(await status(app, "POST", "/v3/workspaces", { id: "w" }), 201);
});

test("a workspace that is being deleted takes no writes that would then be lost", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.post("/v3/workspaces", { id: "w" });
  await app.delete(W);
  for (const request of [
    ["POST", "/v3/workspaces", { id: "w" }],
    ["PUT", W, { metadata: {} }],
    ["POST", `${W}/peers`, { id: "ada" }],
    ["POST", `${S}/messages`, { messages: [{ peer_id: "ada", content: "x" }] }],
  ]) {
    assert.equal(await status(app, ...request), 404, request[1]);
  }
});
