import assert from "node:assert/strict";
import { test } from "node:test";
import { enqueue } from "#weir/queue/enqueue.js";
import { S, tokens, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

test("the queue's routes", async (t) => {
  const app = await startApp(t, { worker: false, DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: 50 });
  await app.post(`${S}/peers`, { bot: { observe_others: true } });
  await app.say("ada", [tokens(5), tokens(5)]);
  await app.say("bot", tokens(50));
  await app.say("ada", tokens(1), `${W}/sessions/__proto__`);
  await app.say("ada", tokens(1), "/v3/workspaces/other/sessions/s");
  const page = (query, workspace = W) => app.send("GET", `${workspace}/queue/work-units?${new URLSearchParams(query)}`);

  await t.test("filters narrow both routes, empty ones are ignored, and unknown ids give zeros", async () => {
    for (const [filter, items, units] of [
      [{}, 6, 4],
      [{ session_id: "", observer_id: "", sender_id: "", task_type: "", cursor: "" }, 6, 4],
      [{ session_id: "s" }, 5, 3],
      [{ sender_id: "ada" }, 5, 3],
      [{ observer_id: "bot" }, 3, 2],
      [{ observer_id: "bot", sender_id: "ada" }, 2, 1],
      [{ observer_id: "ada", sender_id: "ada", session_id: "__proto__" }, 1, 1],
      [{ observer_id: "ada", sender_id: "bot" }, 0, 0],
      [{ task_type: "representation" }, 6, 4],
      [{ task_type: "unknown" }, 0, 0],
      [{ session_id: "no such\0'id" }, 0, 0],
    ]) {
      const [status, { body }] = [await app.status(filter), await page(filter)];
      assert.deepEqual(
        [status.pending_work_units, body.total, body.items.length],
        [items, units, units],
        JSON.stringify(filter),
      );
    }
    const unknown = await app.get("/v3/workspaces/unknown/queue/status");
    assert.deepEqual([unknown.total_work_units, unknown.sessions], [0, null]);
    assert.equal((await app.units({ waiting_reason: "below_threshold" })).length, 3);
  });

  await t.test("status has sessions under their public ids, unless left out", async () => {
    const status = await app.status();
    assert.deepEqual([status.pending_stalled_work_units, status.pending_ready_work_units], [5, 1]);
    assert.deepEqual(
      Object.entries(status.sessions)
        .map(([id, s]) => [id, s.total_work_units])
        .sort(),
      [
        ["__proto__", 1],
        ["s", 5],
      ],
    );
    assert.deepEqual(await app.status({ include_sessions: "False" }), { ...status, sessions: null });
    assert.equal((await app.status({ session_id: "s" })).sessions, null);
  });

  await t.test("size 0 gives the envelope alone", async () => {
    const { current_page, current_page_backwards, ...envelope } = (await page({ size: 0 })).body;
    assert.ok(current_page && current_page_backwards);
    assert.deepEqual(envelope, {
      items: [],
      total: 4,
      previous_page: null,
      next_page: null,
      representation_batch_max_tokens: 50,
      flush_enabled: false,
    });
  });

  await t.test("cursors lead both ways", async () => {
    const first = (await page({ size: 3 })).body;
    const last = (await page({ size: 3, cursor: first.next_page })).body;
    assert.deepEqual([...first.items, ...last.items], await app.units());
    assert.deepEqual([first.previous_page, last.next_page], [null, null]);
    for (const cursor of [last.previous_page, first.current_page, first.current_page_backwards]) {
      assert.deepEqual((await page({ size: 3, cursor })).body, first);
    }
  });

  await t.test("fifty units made in one instant are paged one at a time, each once", async () => {
    const keys = Array.from({ length: 50 }, (_, n) => `u${n}`);
    const item = (key) => ({ workspaceId: "together", taskType: "representation", key, payload: {} });
    await app.db.transaction((tx) => enqueue(tx, keys.map(item)));
    const seen = [];
    for (let cursor = ""; cursor !== null && seen.length <= keys.length;) {
      const { body } = await page({ size: 1, cursor }, "/v3/workspaces/together");
      seen.push(...body.items);
      cursor = body.next_page;
    }
    assert.equal(new Set(seen.map((unit) => unit.oldest_item_at)).size, 1);
    assert.deepEqual(seen.map((unit) => unit.work_unit_key).sort(), keys.sort());
  });

  await t.test("a damaged or foreign cursor gets 400, and a bad parameter 422", async () => {
    const cursor = (await page({ size: 1 })).body.next_page;
    for (const damaged of ["x", "\0", cursor.slice(0, -1), `${cursor}A`, `Y${cursor.slice(1)}`]) {
      assert.equal((await page({ cursor: damaged })).status, 400, damaged);
    }
    assert.equal((await page({ cursor }, "/v3/workspaces/other")).status, 400);
    for (const query of [
      "size=-1",
      "size=101",
      "size=%20",
      "size=0x10",
      "waiting_reason=tired",
      "sender_id=a&sender_id=b",
    ]) {
      const { status, body } = await page(query);
      assert.deepEqual([status, body.detail?.[0].loc], [422, ["query", query.split("=")[0]]], query);
    }
    assert.equal((await app.send("GET", `${W}/queue/status?include_sessions=maybe`)).status, 422);
  });

  await t.test("flush releases only what it selects", async () => {
    const flushed = await app.post(`${W}/queue/flush`, { observer_id: "bot" });
    assert.deepEqual(flushed, { work_units: 2, items: 3, released_items: 2 });
    assert.equal((await app.status()).pending_stalled_work_units, 3);
  });

  await t.test("the session map stops at 1,000, and the totals do not", async () => {
    const item = (id) => ({ workspaceId: "many", taskType: "representation", key: id, sessionId: id, payload: {} });
    const add = async (ids) => {
      await app.db.transaction((tx) => enqueue(tx, ids.map(item)));
      const status = await app.get("/v3/workspaces/many/queue/status");
      return [Object.keys(status.sessions).length, status.sessions_truncated, status.total_work_units];
    };
    assert.deepEqual(await add(Array.from({ length: 1000 }, (_, i) => `s${i}`)), [1000, false, 1000]);
    assert.deepEqual(await add(["last"]), [1000, true, 1001]);
  });
});
