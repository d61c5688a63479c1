import assert from "node:assert/strict";
import { test } from "node:test";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

const C = `${W}/conclusions`;
const ids = (conclusions) => conclusions.map(({ id }) => id);
const own = (peer) => ({ observer_id: peer, observed_id: peer });

test("conclusions", async (t) => {
  const app = await startApp(t);
  async function create(peer, contents) {
    await app.post(`${W}/peers`, { id: peer });
    return app.post(C, { conclusions: contents.map((content) => ({ content, ...own(peer) })) });
  }
  const supersede = (old, by, how) =>
    app.db.query("update weir.conclusions set superseded_by = $2, superseded_as = $3 where id = $1", [
      old.id,
      by.id,
      how,
    ]);
  const query = (peer, text, options) => app.post(`${C}/query`, { query: text, filters: own(peer), ...options });

  await t.test("they are created in order, duplicates too, and read back", async () => {
    const made = await create("ada", ["Likes tea", "Owns a boat", "Likes tea"]);
    assert.deepEqual(await app.conclusions(own("ada")), made);
    const { id, created_at, stated_at, ...fields } = await app.get(`${C}/${made[1].id}`);
    assert.deepEqual([id, stated_at], [made[1].id, created_at]);
    assert.deepEqual(fields, {
      ...own("ada"),
      content: "Owns a boat",
      session_id: null,
      level: "explicit",
      message_ids: [],
      times_derived: 1,
      derived_by: null,
      date: null,
      date_granularity: null,
      superseded_by: null,
      source_ids: null,
    });
    for (const method of ["GET", "DELETE"]) {
      assert.equal((await app.send(method, `/v3/workspaces/other/conclusions/${id}`)).status, 404);
    }
    const aliased = await app.send("POST", C, {
      observations: [{ content: "Swims", session_id: null, ...own("ada") }],
    });
    assert.equal(aliased.status, 201);
  });

  await t.test("a batch with a bad entry stores nothing", async () => {
    const good = { content: "Never stored", ...own("ada") };
    for (const [change, status] of [
      [{ observed_id: "nobody" }, 404],
      [{ session_id: "nowhere" }, 404],
      [{ content: "\0" }, 422],
      [{ content: " word".repeat(8193) }, 422],
      [{ content: " ".repeat(65_536) }, 422],
    ]) {
      assert.equal((await app.send("POST", C, { conclusions: [good, { ...good, ...change }] })).status, status);
    }
    assert.deepEqual(await app.conclusions({ content: good.content }), []);
  });

  await t.test("a query ranks one pair's conclusions", async () => {
    const [sails, owns] = await create("bo", ["Sails a red boat", "Owns a boat", "Hates rain"]);
    const found = async (...args) =>
      (await query("bo", ...args)).map(({ score, distance, ...conclusion }) => {
        assert.ok(score > 0 && distance === null);
        return conclusion;
      });
    assert.deepEqual(await found("Which boat does he sail?", { distance: 0 }), [sails, owns]);
    assert.deepEqual(await found("sailing boats", { top_k: 1 }), [sails]);
    assert.deepEqual(await found("sail", { filters: { observer: "bo", observed: "bo" } }), [sails]);
    for (const filters of [undefined, { observer_id: "bo" }, { AND: [own("bo")] }]) {
      assert.equal((await app.send("POST", `${C}/query`, { query: "boat", filters })).status, 422);
    }
  });

  await t.test("superseded ones show only to those who follow links", async () => {
    const [oslo, rome, lima] = await create("cy", ["Lives in Oslo", "Lives in Rome", "Lives in Lima"]);
    await supersede(oslo, rome, "outdated");
    await supersede(rome, lima, "outdated");
    const listed = async (filters) => ids(await app.conclusions({ ...own("cy"), ...filters }));
    assert.deepEqual(await listed({}), [lima.id]);
    assert.deepEqual(ids(await query("cy", "lives")), [lima.id]);
    assert.deepEqual(await listed({ superseded_by: "*" }), ids([oslo, rome, lima]));
    assert.deepEqual(await listed({ OR: [{ id: { in: [oslo.id] } }] }), [oslo.id]);
    assert.deepEqual(await listed({ source_ids: { contains: oslo.id } }), [rome.id]);
    const middle = await app.get(`${C}/${rome.id}`);
    assert.deepEqual([middle.superseded_by, middle.source_ids], [lima.id, [oslo.id]]);

    await app.delete(`${C}/${rome.id}`);
    assert.deepEqual(await listed({}), [lima.id]);
    await app.delete(`${C}/${lima.id}`);
    assert.deepEqual(await listed({}), [oslo.id]);
  });

  await t.test("a conclusion takes in its duplicates' sources and sessions, and is deleted with them", async () => {
    const said = [];
    for (const [session, content] of [
      ["one", "I work as a glassblower."],
      ["two", "I work as a glassblower."],
      ["three", "I work as a glassblower in Porto."],
    ]) {
      said.push(...(await app.say("di", content, `${W}/sessions/${session}`)));
      await app.drain();
    }
    const [kept, duplicate] = await app.conclusions(own("di"));
    await supersede(duplicate, kept, "duplicate");
    const merged = await app.get(`${C}/${kept.id}`);
    assert.deepEqual([merged.message_ids, merged.times_derived, merged.source_ids], [ids(said), 3, [duplicate.id]]);
    for (const session_id of ["one", "two", "three", ["three"], { in: ["two", "four"] }]) {
      assert.deepEqual(await app.conclusions({ session_id }), [merged]);
      const { representation } = await app.post(`${W}/peers/di/representation`, { filters: { session_id } });
      assert.match(representation, /^## .*\n\n.*I work as a glassblower\.$/);
    }
    for (const session_id of ["four", null, { ne: "two" }]) {
      assert.deepEqual(await app.conclusions({ ...own("di"), session_id }), []);
    }

    assert.equal((await app.send("DELETE", `${C}/${kept.id}`)).status, 204);
    assert.equal((await app.send("DELETE", `${C}/${kept.id}`)).status, 404);
    assert.deepEqual(await app.conclusions({ ...own("di"), superseded_by: "*" }), []);
    assert.deepEqual(
      await app.db.query(
        `select e -> 'data' as data from weir.events, jsonb_array_elements(events) e where e @> '{"type": "forgotten", "peerIds": ["di"]}'`,
      ),
      [{ data: { kind: "conclusion", id: kept.id } }],
    );
  });

  await t.test("a date is plain text, and can be filtered by", async () => {
    const [{ id }] = await create("eve", ["Moved house"]);
    await app.db.query("update weir.conclusions set date = '2023-05-01', date_granularity = 'month' where id = $1", [
      id,
    ]);
    const [found] = await app.conclusions({ date: "2023-05-01" });
    assert.deepEqual([found.id, found.date, found.date_granularity], [id, "2023-05-01", "month"]);
  });
});
