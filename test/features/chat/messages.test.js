import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

const message = (fields) => ({ peer_id: "ada", content: "I keep bees.", ...fields });

test("messages", async (t) => {
  const app = await startApp(t, { worker: false });
  const stored = async (path) => (await app.post(`${path}/messages/list?size=100`)).items;

  await t.test("are listed in the order accepted, whatever their created_at", async () => {
    const posted = await app.post(`${S}/messages`, {
      messages: [
        message({ created_at: "2030-01-01T00:00:00Z", metadata: { a: [1, { b: null }] } }),
        message({ peer_id: "bo", content: "", created_at: "2001-01-01T00:00:00Z" }),
        message({ metadata: null, configuration: null, created_at: null }),
      ],
    });
    assert.match(posted[0].id, /^[\w-]{21}$/);
    assert.deepEqual(
      posted.map((m) => m.token_count),
      [4, 0, 4],
    );
    assert.deepEqual(await stored(S), posted);
    assert.deepEqual(await app.post(`${S}/messages/list?reverse=true&size=2&page=2`, {}), {
      items: [posted[0]],
      total: 3,
      page: 2,
      size: 2,
      pages: 2,
    });
    assert.deepEqual((await app.post(`${S}/messages/list?page=1000000000&size=100`)).items, []);
    assert.deepEqual(
      (await app.get(`${S}/peers`)).items.map(({ id }) => id),
      ["ada", "bo"],
    );

    assert.deepEqual(await app.get(`${S}/messages/${posted[0].id}`), posted[0]);
    for (const other of [`${W}/sessions/other`, "/v3/workspaces/other/sessions/s"]) {
      assert.equal((await app.send("GET", `${other}/messages/${posted[0].id}`)).status, 404);
      assert.deepEqual(await stored(other), []);
    }
  });

  await t.test("batches sent at once are not interleaved", async () => {
    const path = `${W}/sessions/busy`;
    const batches = await Promise.all([..."abcdefgh"].map((peer) => app.say(peer, ["1", "2", "3"], path)));
    const all = await stored(path);
    for (const batch of batches) {
      const start = all.findIndex(({ id }) => id === batch[0].id);
      assert.deepEqual(all.slice(start, start + 3), batch);
    }
  });

  await t.test("a failure to queue takes back the messages, the session and the key", async () => {
    await app.db.query(`
      create function weir.refuse() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
      create trigger refuse before insert on weir.queue_items execute function weir.refuse()`);
    const request = [
      "POST",
      "/v3/workspaces/full/sessions/s/messages",
      { messages: [message()] },
      { "Idempotency-Key": "k" },
    ];
    const reply = await app.send(...request);
    await app.db.query("drop function weir.refuse cascade");
    assert.equal(reply.status, 503);
    for (const table of ["sessions", "peers", "messages", "idempotency_keys", "events", "queue_units"]) {
      assert.deepEqual(await app.db.query(`select from weir.${table} where workspace_id = 'full'`), [], table);
    }
    assert.equal((await app.send(...request)).status, 201);
  });

  await t.test("an Idempotency-Key stores them once", async () => {
    const path = `${W}/sessions/once`;
    const send = (messages, key = "k", to = path) =>
      app.send("POST", `${to}/messages`, { messages }, { "Idempotency-Key": key });
    const batch = [message({ metadata: { a: 1, b: 2 } }), message({ content: "Two hives." })];
    const replies = await Promise.all(Array.from({ length: 10 }, () => send(batch)));
    await app.say("bo", "In between.", path);
    replies.push(await send([message({ metadata: { b: 2, a: 1 } }), batch[1]]));
    const first = (await stored(path)).slice(0, -1);
    assert.equal(first.length, 2);
    for (const { status, body } of replies) assert.deepEqual([status, body], [201, first]);

    for (const other of [[batch[0]], batch.toReversed(), [message({ metadata: { a: 1, b: 3 } }), batch[1]]]) {
      assert.equal((await send(other)).status, 409);
    }
    assert.equal((await app.status({ session_id: "once" })).total_work_units, 3);
    assert.notEqual((await send(batch, "k2")).body[0].id, first[0].id);
    assert.notEqual((await send(batch, "k", `${path}2`)).body[0].id, first[0].id);
  });
});

test("what a message queues", async (t) => {
  const app = await startApp(t, { worker: false });
  let count = 0;
  /** Posts one message from ada in a new workspace, and returns `[observer, instructions]` for each queue item. */
  async function queued({ workspace, session, peer, members = {}, left = [], own }) {
    const id = `w${count++}`;
    const path = `/v3/workspaces/${id}`;
    await app.put(path, { configuration: workspace });
    await app.put(`${path}/peers/ada`, { configuration: peer });
    await app.post(`${path}/sessions`, { id: "s", configuration: session, peers: members });
    await app.delete(`${path}/sessions/s/peers`, left);
    await app.post(`${path}/sessions/s/messages`, { messages: [message({ configuration: own })] });
    const rows = await app.db.query(
      `select u.observer_id, i.payload from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where i.workspace_id = $1 order by 1`,
      [id],
    );
    return rows.map(({ observer_id, payload }) => [observer_id, payload.instructions].filter(Boolean).join(": "));
  }
  const [on, off, unset] = [true, false, null].map((enabled) => ({ reasoning: { enabled } }));
  const told = (custom_instructions) => ({ reasoning: { custom_instructions } });
  const watching = { observe_others: true };

  for (const [given, expected] of [
    [{}, ["ada"]],
    [{ workspace: off }, []],
    [{ workspace: off, session: on }, ["ada"]],
    [{ workspace: off, session: unset, own: unset }, []],
    [{ workspace: on, session: off }, []],
    [{ session: off, own: on }, ["ada"]],
    [{ session: on, own: off }, []],
    [{ workspace: { deriver: { enabled: false } } }, []],
    [{ session: { skip_deriver: true } }, []],
    [{ session: { skip_deriver: true, ...on } }, ["ada"]],
    [{ workspace: off, session: told("S") }, []],
    [{ workspace: told("W"), session: on }, ["ada: W"]],
    [{ workspace: told("W"), session: told("S") }, ["ada: S"]],
    [{ session: told("S"), own: told("M") }, ["ada: M"]],
    [{ session: told("S"), own: told("") }, ["ada"]],
    [{ peer: { observe_me: false }, members: { bo: watching } }, []],
    [{ peer: { observe_me: false }, members: { ada: { observe_me: true } } }, ["ada"]],
    [{ peer: { observe_me: true }, members: { ada: { observe_me: false } } }, []],
    [{ members: { ada: watching, bo: { ...watching, observe_me: false }, cy: {} } }, ["ada", "bo"]],
    [{ members: { ada: { observe_me: false }, bo: watching }, left: ["ada", "bo"] }, ["ada"]],
  ]) {
    assert.deepEqual(await queued(given), expected, JSON.stringify(given));
  }
});
