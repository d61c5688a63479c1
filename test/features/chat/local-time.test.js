import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { linesOf } from "../../support/memory.js";
import { startModelApp } from "../../support/model-app.js";
import { ended, exportFile, importFile, jsonLines, parseLines, sendFile } from "../../support/transfers.js";

const SURGERY = { peer_id: "ada", content: "I have my surgery tomorrow.", created_at: "2024-06-03T17:15:00-07:00" };

async function assertDatedLocally(app) {
  const [message] = await app.post(`${S}/messages`, { messages: [SURGERY] });
  assert.equal(message.created_at, "2024-06-04T00:15:00Z");
  const dates = async () => (await app.conclusions()).map(({ date }) => date);
  await app.drain();
  assert.deepEqual(await dates(), ["2024-06-04"]);
  await app.db.query("delete from weir.conclusions");
  await ended(app, (await app.post(`${W}/queue/rederive`)).operation_id);
  assert.deepEqual(await dates(), ["2024-06-04"]);
}

test("a model is shown the sender's clock, and its dates follow it", async (t) => {
  const stage = await startModelApp(t, "openai", { DREAM_ENABLED: false });
  stage.answer = () => ({ facts: [{ fact: "ada has surgery tomorrow.", messages: [1], when: "tomorrow" }] });
  await assertDatedLocally(stage.app);
  assert.match(linesOf(stage.model.calls.at(-1)).at(-1).time, /^2024-06-03 17:15 Monday/);
});

test("the sender's offset", async (t) => {
  const app = await startApp(t);
  const stored = (session, workspace = "w") =>
    app.db.query(
      "select utc_offset, accepted_at from weir.messages where workspace_id = $1 and session_id = $2 order by position",
      [workspace, session],
    );
  const offsets = async (session) => (await stored(session)).map(({ utc_offset }) => utc_offset);

  await t.test("dates what the rules derive, also when they do so again", () => assertDatedLocally(app));

  await t.test("comes through posts, clones, and export then import, as does the time of acceptance", async () => {
    const cases = [
      ["2024-06-03T17:15:00.5+05:45", 345],
      ["2024-06-03 17:15 -0330", -210],
      ["2024-06-03T17:15+02", 120],
      ["2024-06-03T17:15:00+00:00", 0],
      ...["2024-06-03T17:15:00Z", "2024-06-03T17:15", "2024-06-03", 1700000000, null].map((time) => [time, null]),
      ["0000-12-31T23:00:00-02:00", null],
    ];
    const forged = { utc_offset: 60, accepted_at: "2001-01-01" };
    const messages = cases.map(([created_at]) => ({ peer_id: "ada", content: "ok", created_at, ...forged }));
    await app.post(`${W}/sessions/posts/messages`, { messages });
    assert.deepEqual(
      await offsets("posts"),
      cases.map(([, offset]) => offset),
    );
    const original = await stored("posts");
    assert.doesNotMatch(original[0].accepted_at, /^2001/);
    assert.deepEqual(await stored((await app.post(`${W}/sessions/posts/clone`)).id), original);

    const { text } = await exportFile(app, { session_id: "posts" });
    await importFile(app, text, { at: "/v3/workspaces/copy" });
    assert.deepEqual(await stored("posts", "copy"), original);

    for (const [id, accepted_at] of [
      ["older", undefined],
      ["future", "2999-01-01T00:00:00Z"],
    ]) {
      const lines = parseLines(text).map((line) => ({ ...line, utc_offset: undefined, accepted_at }));
      await importFile(app, jsonLines(lines), { at: `/v3/workspaces/${id}` });
      const [first] = await stored("posts", id);
      const accepted = Date.parse(first.accepted_at);
      assert.ok(accepted > Date.parse(original[0].accepted_at) && accepted < Date.parse("2999-01-01"));
    }
  });

  await t.test("comes through uploads and imported rows", async () => {
    const form = new FormData();
    for (const name of ["peer_id", "created_at"]) form.set(name, SURGERY[name]);
    form.set("file", new Blob(["ok"], { type: "text/plain" }), "a.txt");
    await app.post(`${W}/sessions/files/messages/upload`, form);
    const times = ["4 Mar 2024 3:30 pm GMT+0100", "20240304T153000-0230", "2024-03-04", "1709566200"];
    const query = "session_id=files&peer_id=ada";
    await importFile(app, ["content,created_at", ...times.map((time) => `ok,${time}`)].join("\n"), { query });
    await importFile(app, jsonLines([{ ...SURGERY, utc_offset: 5, accepted_at: "2001-01-01" }]), { query });
    assert.deepEqual(await offsets("files"), [-420, 60, -150, null, null, -420]);
    assert.doesNotMatch((await stored("files")).at(-1).accepted_at, /^2001/);
    assert.equal((await sendFile(app, jsonLines([{ ...SURGERY, created_at: 45355 }]), { query })).status, 422);
  });

  await t.test("is no part of a post's fingerprint, so keys stored before it was kept still match", async () => {
    await app.post(`${S}/messages`, { messages: [SURGERY] }, { "Idempotency-Key": "k" });
    const text = `{"content":"${SURGERY.content}","created_at":"2024-06-04T00:15:00Z","peer_id":"ada"}`;
    assert.deepEqual(await app.db.query("select fingerprint from weir.idempotency_keys"), [
      { fingerprint: createHash("sha256").update(text).digest() },
    ]);
  });
});
