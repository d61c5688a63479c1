import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

test("lists and updates", async (t) => {
  const app = await startApp(t, { worker: false });
  const ids = async (path, filters) => (await app.post(path, { filters })).items.map(({ id }) => id);
  const LISTS = ["/v3/workspaces/list", `${W}/peers/list`, `${W}/sessions/list`, `${W}/peers/w/sessions`];
  for (const [rank, id] of ["w", "c", "a"].entries()) {
    await app.post("/v3/workspaces", { id, metadata: { rank } });
    await app.post(`${W}/peers`, { id, metadata: { rank } });
    await app.post(`${W}/sessions`, { id, metadata: { rank }, peers: { w: {} } });
  }
  await app.post("/v3/workspaces/c/sessions", { id: "foreign", peers: { w: {}, stranger: {} } });

  await t.test("lists are oldest first, paged, filtered, and stay within their workspace", async () => {
    for (const path of LISTS) {
      assert.deepEqual(await ids(path), ["w", "c", "a"], path);
      const { items, ...envelope } = await app.post(`${path}?size=2&page=2&reverse=true`);
      assert.deepEqual([items.map(({ id }) => id), envelope], [["w"], { total: 3, page: 2, size: 2, pages: 2 }]);
      assert.deepEqual(await ids(path, { metadata: { rank: { gt: 0 } }, created_at: { gt: "2020-01-01" } }), [
        "c",
        "a",
      ]);
      assert.deepEqual(await ids(path, { OR: [{ id: "a" }, { name: "w" }] }), ["w", "a"]);
      assert.equal((await app.send("POST", path, { filters: { colour: "red" } })).status, 422);
    }
    for (const path of LISTS.slice(1)) assert.deepEqual(await ids(path, { workspace_id: "c" }), []);
    assert.deepEqual(await ids(`${W}/peers/nobody/sessions`), []);
  });

  await t.test("a peer's sessions leave out those it has left, and show once those it came back to", async () => {
    for (const id of ["w", "c"]) await app.delete(`${W}/sessions/${id}/peers`, ["w"]);
    await app.post(`${W}/sessions/w/peers`, { w: {} });
    assert.deepEqual(await ids(`${W}/peers/w/sessions`), ["w", "a"]);
  });

  await t.test("a peer that is being erased is not listed, and has no sessions", async () => {
    await app.db.query("update weir.peers set is_active = false where workspace_id = 'c' and id = 'stranger'");
    assert.deepEqual(await ids("/v3/workspaces/c/peers/list"), ["w"]);
    assert.deepEqual(await ids("/v3/workspaces/c/peers/stranger/sessions"), []);
  });

  await t.test("a message's metadata is replaced, and nothing else", async () => {
    const [message] = await app.post(`${S}/messages`, {
      messages: [{ peer_id: "ada", content: "Hello", metadata: { a: 1 } }],
    });
    const path = `${S}/messages/${message.id}`;
    const changed = { ...message, metadata: { b: 2 } };
    assert.deepEqual(await app.put(path, { metadata: { b: 2 } }), changed);
    assert.deepEqual(await app.put(path, { metadata: null }), changed);
    for (const other of [`${W}/sessions/a`, "/v3/workspaces/c/sessions/s"]) {
      assert.equal((await app.send("PUT", `${other}/messages/${message.id}`, { metadata: {} })).status, 404);
    }
    assert.deepEqual(await app.get(path), changed);
  });

  await t.test("scopes get 501", async () => {
    for (const [method, path] of [
      ["POST", "scopes"],
      ["POST", "scopes/list"],
      ["GET", "scopes/x"],
      ["GET", "scopes/x/status"],
      ["POST", "scopes/x/sessions"],
      ["POST", "scopes/x/sessions/list"],
      ["DELETE", "scopes/x/sessions/s"],
    ]) {
      const { status, body } = await app.send(method, `${W}/${path}`);
      assert.deepEqual([status, body.detail.split(";")[0]], [501, "Weir does not support scopes"], path);
    }
  });

  await t.test("a parameter of scopes is refused, not ignored", async () => {
    const pair = { observer_id: "ada", observed_id: "ada" };
    for (const [method, path, body] of [
      ["POST", `${W}/sessions`, { id: "scoped", scopes: ["x"] }],
      ["POST", `${W}/peers/list`, { kind: "scope" }],
      ["POST", `${W}/sessions/list`, { scope: "x" }],
      ["POST", `${W}/conclusions/list`, { scope: "x" }],
      ["POST", `${W}/conclusions/query`, { query: "a", filters: pair, scope: "x" }],
      ["POST", `${W}/search`, { query: "a", scope: "x" }],
      ["POST", `${W}/peers/ada/representation`, { scope: ["x"] }],
      ["GET", `${W}/peers/ada/context?scope=x`],
      ["GET", `${S}/context?peer_target=ada&scope=x`],
    ]) {
      const reply = await app.send(method, path, body);
      assert.equal(reply.status, 422, path);
      assert.match(reply.body.detail[0].msg, /Weir has no scopes/);
    }
    assert.equal((await app.send("POST", `${W}/sessions`, { id: "scoped", scopes: [] })).status, 201);
  });
});
