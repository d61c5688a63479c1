import assert from "node:assert/strict";
import { test } from "node:test";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

const observers = (count, prefix = "o") =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i}`, { observe_others: true }]));

test("workspaces, peers, sessions and members", async (t) => {
  const app = await startApp(t, { worker: false });
  const statusOf = async (...request) => (await app.send(...request)).status;
  const members = async (path) => (await app.get(`${path}/peers`)).items.map(({ id }) => id);

  await t.test("of ten creations at once, one gets 201 and all get the same resource", async () => {
    for (const path of ["/v3/workspaces", "/v3/workspaces/new1/peers", "/v3/workspaces/new2/sessions"]) {
      const replies = await Promise.all(Array.from({ length: 10 }, () => app.send("POST", path, { id: "race" })));
      assert.deepEqual(replies.map(({ status }) => status).sort(), [...Array(9).fill(200), 201], path);
      for (const { body } of replies) assert.deepEqual(body, replies[0].body);
    }
    assert.equal(await statusOf("POST", "/v3/workspaces", { id: "new1" }), 200);
    assert.equal(await statusOf("POST", "/v3/workspaces", { id: "new2" }), 200);
  });

  await t.test("POST leaves an existing workspace as it is", async () => {
    const first = await app.post("/v3/workspaces", { name: "kept", metadata: { a: 1 }, unknown: true });
    assert.deepEqual([first.id, first.metadata, first.configuration], ["kept", { a: 1 }, {}]);
    assert.deepEqual(await app.post("/v3/workspaces", { id: "kept", metadata: {}, configuration: { x: 1 } }), first);
  });

  await t.test("PUT creates, replaces metadata, merges configuration by top-level key, and ignores null", async () => {
    for (const path of ["/v3/workspaces/put", `${W}/sessions/put`]) {
      const reasoning = { enabled: false, custom_instructions: null, unknown: 1 };
      const first = await app.put(path, { metadata: { a: 1 }, configuration: { reasoning, own: [1], dream: null } });
      assert.deepEqual(first.configuration, { reasoning: { enabled: false }, own: [1] });
      assert.deepEqual(await app.put(path, { metadata: null, configuration: null }), first);
      assert.deepEqual(await app.put(path, { configuration: { reasoning: null, own: null } }), first);
      const changed = { reasoning: { custom_instructions: "Be brief." } };
      assert.deepEqual(await app.put(path, { metadata: { b: 2 }, configuration: changed }), {
        ...first,
        metadata: { b: 2 },
        configuration: { ...changed, own: [1] },
      });
      assert.deepEqual((await app.put(path, { metadata: {} })).metadata, {});
    }
  });

  await t.test("each field given for a peer replaces the stored one", async () => {
    const first = await app.put(`${W}/peers/p`, { metadata: { a: 1 }, configuration: { observe_me: false } });
    assert.deepEqual(await app.post(`${W}/peers`, { name: "p" }), first);
    assert.deepEqual(await app.post(`${W}/peers`, { id: "p", metadata: { b: 2 } }), { ...first, metadata: { b: 2 } });
    assert.deepEqual((await app.put(`${W}/peers/p`, { configuration: {} })).configuration, {});
  });

  await t.test("POST updates an existing session and adds to its members", async () => {
    await app.post(`${W}/sessions`, { name: "grow", peer_names: { ada: {} }, configuration: { a: 1 } });
    const session = await app.post(`${W}/sessions`, { id: "grow", peers: { bo: {} }, configuration: { b: 2 } });
    assert.deepEqual([session.configuration, session.is_active], [{ a: 1, b: 2 }, true]);
    assert.deepEqual(await members(`${W}/sessions/grow`), ["ada", "bo"]);
  });

  await t.test("adding keeps a member's configuration, setting merges it, replacing replaces it", async () => {
    const path = `${W}/sessions/club`;
    const config = `${path}/peers/ada/config`;
    await app.post(`${path}/peers`, { ada: { observe_me: false }, bo: {} });
    await app.post(`${path}/peers`, { ada: { observe_me: true } });
    assert.deepEqual(await app.get(config), { observe_me: false, observe_others: null });
    assert.equal(await statusOf("PUT", config, { observe_me: null, observe_others: true }), 204);
    assert.deepEqual(await app.get(config), { observe_me: false, observe_others: true });
    await app.put(`${path}/peers`, { ada: {}, cy: {} });
    assert.deepEqual(await app.get(config), { observe_me: null, observe_others: null });
    assert.deepEqual(await members(path), ["ada", "cy"]);

    await app.delete(`${path}/peers`, ["ada", "stranger"]);
    assert.equal(await statusOf("GET", config), 200);
    await app.put(config, {});
    assert.deepEqual(await members(path), ["cy"]);
    assert.equal(await statusOf("PUT", `${path}/peers/stranger/config`, {}), 404);
  });

  await t.test("a missing session has no members, and they cannot be changed", async () => {
    const path = `${W}/sessions/missing`;
    assert.deepEqual(await app.get(`${path}/peers`), { items: [], total: 0, page: 1, size: 50, pages: 0 });
    assert.equal(await statusOf("PUT", `${path}/peers`, {}), 404);
    assert.equal(await statusOf("DELETE", `${path}/peers`, []), 404);
    assert.equal(await statusOf("PUT", `${path}/peers/ada/config`, {}), 404);
  });

  await t.test("no route lets an eleventh member observe others", async () => {
    const path = `${W}/sessions/watched`;
    assert.equal(await statusOf("POST", `${W}/sessions`, { id: "watched", peers: observers(11) }), 400);
    assert.equal(await statusOf("POST", `${W}/sessions`, { id: "watched", peers: { ...observers(10), ada: {} } }), 201);
    assert.equal(await statusOf("POST", `${path}/peers`, observers(1, "late")), 400);
    assert.equal(await statusOf("PUT", `${path}/peers`, observers(11)), 400);
    assert.equal(await statusOf("PUT", `${path}/peers/ada/config`, { observe_others: true }), 400);
    assert.equal(await statusOf("POST", `${path}/peers`, observers(10)), 200);
    assert.equal((await members(path)).length, 11);

    await app.put(`${path}/peers`, observers(9, "next"));
    const racing = ["a", "b", "c"].map((prefix) => statusOf("POST", `${path}/peers`, observers(1, prefix)));
    assert.deepEqual((await Promise.all(racing)).sort(), [200, 400, 400]);
  });
});
