import assert from "node:assert/strict";
import { test } from "node:test";
import { laxBoolean, laxNumber, laxTime } from "#weir/core/lax.js";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";

test("other spellings of numbers, booleans and times", () => {
  for (const [read, expected, spellings] of [
    [laxNumber, 5, ["5", " 5 ", "+5", "5.0", "0.5e1", "0_5"]],
    [laxNumber, undefined, ["", " ", "0x10", "1e999", "Infinity", "5 apples", "_5", null, [5], true]],
    [laxBoolean, true, ["true", "True", "YES", "on", "y", "t", "1", 1]],
    [laxBoolean, false, ["false", "No", "OFF", "n", "f", "0", 0]],
    [laxBoolean, undefined, ["", "maybe", 2, null, ["yes"]]],
    [laxTime, "2023-11-14T22:13:20Z", [1700000000, "1700000000", 1700000000000, "1700000000000"]],
    [laxTime, "2023-11-14T22:13:20.250000Z", [1700000000.25, "1700000000.25", 1700000000250]],
    [laxTime, "1969-12-31T23:59:58.500000Z", [-1.5]],
    [laxTime, undefined, ["2024", "20240304", 1.7e15, -1e15, 1e300, Infinity, true, null]],
  ]) {
    for (const given of spellings) assert.equal(read(given), expected, JSON.stringify(given));
  }
});

test("lax values in requests", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("are read wherever a number, a boolean or a time is wanted, and nowhere else", async () => {
    const metadata = { limit: "5", enabled: "true" };
    const sent = [1700000000, "1700000000000"].map((created_at) => ({
      peer_id: "5",
      content: "on",
      created_at,
      metadata,
    }));
    const stored = await app.post(`${S}/messages`, { messages: sent });
    for (const message of stored) {
      assert.deepEqual(
        [message.created_at, message.peer_id, message.metadata],
        ["2023-11-14T22:13:20Z", "5", metadata],
      );
    }
    assert.equal((await app.post(`${S}/search`, { query: "on", limit: "1" })).length, 1);
    assert.deepEqual((await app.post(`${S}/messages/list?reverse=yes&size=1.0`)).items, [stored[1]]);
    assert.equal((await app.post(`${W}/sessions/list`, { filters: { is_active: "yes" } })).total, 1);

    const configuration = { summary: { enabled: "off", messages_per_short_summary: "12" }, own: "12" };
    const session = await app.post(`${W}/sessions`, {
      name: "s",
      peer_names: { bo: { observe_me: 0 } },
      configuration,
    });
    assert.deepEqual(session.configuration, { summary: { enabled: false, messages_per_short_summary: 12 }, own: "12" });
    assert.equal((await app.get(`${S}/peers/bo/config`)).observe_me, false);
  });

  await t.test("are held to the same limits", async () => {
    for (const limit of ["0", "101", "1.5", "", "five", true, ["5"]]) {
      const { status, body } = await app.send("POST", `${S}/search`, { query: "on", limit });
      assert.deepEqual([status, body.detail[0].loc], [422, ["body", "limit"]]);
    }
    const summary = { messages_per_short_summary: "100", messages_per_long_summary: "20" };
    assert.match((await app.send("PUT", S, { configuration: { summary } })).text, /less than/);
  });
});
