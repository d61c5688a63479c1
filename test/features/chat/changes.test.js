import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { isMember } from "#weir/features/chat/access.js";
import { ended, erase, exportFile, importFile } from "../../support/transfers.js";

const COPY = "/v3/workspaces/copy";

test("changing peers and messages", async (t) => {
  const app = await startApp(t);

  await t.test("a removed peer's configuration lets her neither in nor see more", async () => {
    await app.post(`${S}/peers`, { ada: {}, eve: { observe_me: false } });
    await app.say("ada", "I keep bees in Porto.");
    await app.delete(`${S}/peers`, ["eve"]);
    for (const observe_others of [false, true]) await app.put(`${S}/peers/eve/config`, { observe_others });
    await app.say("ada", "I keep goats in Faro.");
    await app.drain();
    await ended(app, (await app.post(`${W}/queue/rederive`)).operation_id);
    assert.deepEqual(await app.conclusions({ observer_id: "eve" }), []);

    const clone = await app.post(`${S}/clone`);
    await importFile(app, (await exportFile(app)).text, { at: COPY });
    for (const path of [S, `${W}/sessions/${clone.id}`, `${COPY}/sessions/s`]) {
      assert.deepEqual(await app.get(`${path}/peers/eve/config`), { observe_me: false, observe_others: true });
      assert.deepEqual(
        (await app.get(`${path}/peers`)).items.map(({ id }) => id),
        ["ada"],
      );
      const seen = await app.post(`${path}/search`, { query: "keep", filters: { peer_perspective: "eve" } });
      assert.deepEqual(
        seen.map(({ content }) => content),
        ["I keep bees in Porto."],
      );
    }
    assert.equal(await isMember(app, { workspaceId: "w" }, "s", "eve"), false);

    await app.post(`${S}/peers`, { eve: { observe_me: true } });
    assert.deepEqual(await app.get(`${S}/peers/eve/config`), { observe_me: true, observe_others: null });
    assert.equal(await isMember(app, { workspaceId: "w" }, "s", "eve"), true);
  });

  await t.test("a peer that has never been a member joins by its configuration", async () => {
    await app.post(`${W}/peers`, { id: "new" });
    assert.equal((await app.send("GET", `${S}/peers/new/config`)).status, 404);
    await app.put(`${S}/peers/new/config`, {});
    assert.equal((await app.get(`${S}/peers`)).items.at(-1).id, "new");
  });

  await t.test("a peer's configuration keeps further keys, within bounds", async () => {
    const own = { theme: { dark: "true" }, reasoning: 5 };
    const { configuration } = await app.post(`${W}/peers`, { id: "kit", configuration: { ...own, observe_me: "no" } });
    assert.deepEqual(configuration, { ...own, observe_me: false });
    await importFile(app, (await exportFile(app)).text, { at: COPY });
    assert.deepEqual((await app.post(`${COPY}/peers`, { id: "kit" })).configuration, configuration);
    assert.deepEqual((await app.put(`${W}/peers/kit`, { configuration: { observe_me: null } })).configuration, {});
    const many = Object.fromEntries(Array.from({ length: 101 }, (_, n) => [`k${n}`, n]));
    assert.equal((await app.send("PUT", `${W}/peers/kit`, { configuration: many })).status, 422);
  });

  await t.test("a message's other fields can be sent back, but not changed", async () => {
    const sent = { peer_id: "ada", content: "Hello", created_at: "2024-06-03T17:15:00.123456Z" };
    const [message] = await app.post(`${S}/messages`, { messages: [sent] });
    const path = `${S}/messages/${message.id}`;
    for (const change of [{ content: "" }, { content: "Bye" }, { peer_id: "eve" }, { created_at: "2024-06-03" }]) {
      const { status, body } = await app.send("PUT", path, { ...change, metadata: { a: 1 } });
      assert.deepEqual([status, body.detail[0].loc], [422, ["body", ...Object.keys(change)]]);
      assert.match(body.detail[0].msg, /delete the message and post it again/);
    }
    assert.deepEqual(await app.get(path), message);
    for (const same of [message, { content: null, created_at: "2024-06-03T10:15:00.123-07:00" }]) {
      assert.deepEqual(await app.put(path, { ...same, metadata: { a: 1 } }), { ...message, metadata: { a: 1 } });
    }
  });

  await t.test("a key whose messages were erased, in whole or in part, is refused", async () => {
    const post = (senders) =>
      app.send(
        "POST",
        `${S}/messages`,
        { messages: senders.map((peer_id) => ({ peer_id, content: "Hi" })) },
        { "Idempotency-Key": senders.join() },
      );
    const posts = [["gone"], ["ada", "gone"]];
    for (const senders of posts) assert.equal((await post(senders)).status, 201);
    await erase(app, { peer_id: "gone" });
    const stored = () => Promise.all([app.post(`${S}/messages/list`), app.post(`${W}/peers/list`)]);
    const before = await stored();
    for (const senders of posts) {
      const { status, body } = await post(senders);
      assert.equal(status, 409);
      assert.match(body.detail, /deleted or erased/);
    }
    assert.deepEqual(await stored(), before);
  });
});
