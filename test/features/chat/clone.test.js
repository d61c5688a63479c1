import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

test("a clone", async (t) => {
  const app = await startApp(t, { worker: false });
  const clone = async (path = S, query = "") => `${W}/sessions/${(await app.post(`${path}/clone${query}`)).id}`;
  const messages = async (path, query = "") => (await app.post(`${path}/messages/list${query}`)).items;
  const members = async (path) => (await app.get(`${path}/peers`)).items.map(({ id }) => id);
  const seenBy = async (path, peer_perspective) =>
    (await app.post(`${path}/search`, { query: "tea", filters: { peer_perspective } })).map((m) => m.content).sort();
  const withoutIds = (items) => items.map((message) => ({ ...message, id: null, session_id: null }));

  const given = { metadata: { topic: "tea" }, configuration: { dream: { enabled: false } } };
  await app.post(`${W}/sessions`, { id: "s", ...given, peers: { gone: {}, bot: { observe_others: true } } });
  const [first] = await app.post(`${S}/messages`, {
    messages: [{ peer_id: "ada", content: "tea 1", metadata: { a: 1 }, created_at: "2020-01-02T03:04:05.123456Z" }],
  });
  await app.say("ada", "tea 2");
  await app.delete(`${S}/peers`, ["gone"]);
  await app.say("late", "tea 3");
  const [foreign] = await app.say("stranger", "tea elsewhere", "/v3/workspaces/other/sessions/s");

  await t.test(
    "keeps token counts, times and stays, takes nothing from another workspace, and queues nothing",
    async () => {
      const before = await app.status();
      const { status, body } = await app.send("POST", `${S}/clone`);
      assert.deepEqual([status, body.metadata, body.configuration], [201, given.metadata, given.configuration]);
      assert.match(body.id, /^[\w-]{21}$/);
      const copy = `${W}/sessions/${body.id}`;
      assert.deepEqual(withoutIds(await messages(copy)), withoutIds(await messages(S)));
      assert.deepEqual(await members(copy), ["bot", "ada", "late"]);
      assert.equal((await app.get(`${copy}/peers/bot/config`)).observe_others, true);
      assert.deepEqual([await seenBy(copy, "gone"), await seenBy(copy, "late")], [["tea 1", "tea 2"], ["tea 3"]]);
      assert.deepEqual(await app.status(), before);
    },
  );

  await t.test("ends at the given message, and goes on from there by itself", async () => {
    const copy = await clone(S, `?message_id=${first.id}`);
    await app.say("ada", "tea instead", copy);
    assert.deepEqual(await seenBy(copy, "ada"), ["tea 1", "tea instead"]);
    assert.deepEqual([await seenBy(copy, "gone"), await seenBy(copy, "late")], [["tea 1"], ["tea instead"]]);
    assert.equal((await messages(S)).length, 3);
  });

  await t.test("of a session without messages is saved", async () => {
    await app.post(`${W}/sessions`, { id: "empty", peers: { ada: {} } });
    assert.deepEqual(await members(await clone(`${W}/sessions/empty`)), ["ada"]);
  });

  await t.test("of a long session has every message, in order", async () => {
    const long = `${W}/sessions/long`;
    await app.put(long, { configuration: { reasoning: { enabled: false } } });
    for (let start = 0; start < 600; start += 100) {
      await app.say(
        "ada",
        Array.from({ length: 100 }, (_, n) => `${start + n}`),
        long,
      );
    }
    const copy = await clone(long);
    for (let page = 1; page <= 7; page++) {
      const query = `?size=100&page=${page}`;
      assert.deepEqual(withoutIds(await messages(copy, query)), withoutIds(await messages(long, query)));
    }
  });

  await t.test("leaves out a peer that is being erased", async () => {
    await app.db.query("update weir.peers set is_active = false where id = 'late'");
    const copy = await clone();
    assert.deepEqual(await members(copy), ["bot", "ada"]);
    assert.deepEqual(
      (await messages(copy)).map(({ content }) => content),
      ["tea 1", "tea 2"],
    );
  });

  await t.test("of an unknown session, or up to another session's message, gets 404", async () => {
    for (const path of [`${W}/sessions/none/clone`, `${S}/clone?message_id=${foreign.id}`]) {
      assert.equal((await app.send("POST", path)).status, 404);
    }
  });
});
