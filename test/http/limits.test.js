import assert from "node:assert/strict";
import { connect } from "node:net";
import { test } from "node:test";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { range } from "../support/queue.js";
import { sendFile } from "../support/transfers.js";
import { until } from "../support/wait.js";

const [KIB, MIB] = [1024, 1024 * 1024];
const LIMIT = 256 * KIB;
const FORM = "multipart/form-data; boundary=b";
const BYTES = "application/octet-stream";
const UPLOAD = `${S}/messages/upload`;
const part = (name) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`;
const chunk = (text) => `${text.length.toString(16)}\r\n${text}\r\n`;
const ROW = `{"session_id":"s","peer_id":"ada","content":"${"a ".repeat(500)}"}\n`;

/** Sends a request's head. The body is up to the caller, who need never end it. */
function open(t, app, path, type = "application/json", length = undefined) {
  const { port, hostname, host } = new URL(app.url);
  const socket = connect(port, hostname).on("error", () => undefined);
  t.after(() => socket.destroy());
  let reply = "";
  socket.on("data", (bytes) => (reply += bytes));
  const framing = length === undefined ? "Transfer-Encoding: chunked" : `Content-Length: ${length}`;
  socket.write(`POST ${path} HTTP/1.1\r\nHost: ${host}\r\nContent-Type: ${type}\r\n${framing}\r\n\r\n`);
  return { socket, status: () => until(() => Number(reply.slice(9, 12)), `a reply to ${path.slice(0, 60)}`) };
}

test("limits", async (t) => {
  const app = await startApp(t, { worker: false, MAX_FILE_SIZE: LIMIT, WEIR_MAX_IMPORT_BYTES: 4 * LIMIT });

  await t.test("a Content-Length over the limit is refused before any of the body is sent", async (t) => {
    for (const [path, type, length] of [
      [`${W}/peers`, undefined, MIB + 1],
      [`${S}/messages`, undefined, 32 * MIB + 1],
      [`${W}/tasks`, undefined, 32 * MIB + 1],
      [`${S}/messages`, undefined, 2 ** 53],
      [UPLOAD, FORM, 4 * MIB],
      [`${W}/imports`, FORM, 4 * MIB],
      [`${W}/imports`, BYTES, 4 * LIMIT + 1],
    ]) {
      assert.equal(await open(t, app, path, type, length).status(), 413, path);
    }
  });

  await t.test("a chunked body that never ends is refused once it has passed the limit", async (t) => {
    const over = (limit, text = "a") => text.repeat(Math.ceil((limit + KIB) / text.length));
    for (const [name, path, type, body] of [
      ["JSON", `${W}/peers`, undefined, over(MIB)],
      ["messages", `${S}/messages`, undefined, over(32 * MIB)],
      ["file", UPLOAD, FORM, part("file") + over(LIMIT)],
      ["field", UPLOAD, FORM, part("metadata") + over(LIMIT + 2 * MIB)],
      ["parts", UPLOAD, FORM, `${part("a")}1\r\n`.repeat(40)],
      ["preamble", UPLOAD, FORM, over(LIMIT + 2 * MIB)],
      ["part header", UPLOAD, FORM, `--b\r\nX: ${over(LIMIT + 2 * MIB)}`],
      ["rows", `${W}/imports`, BYTES, over(4 * LIMIT, ROW)],
      ["rows in a form", `${W}/imports`, FORM, part("file") + over(4 * LIMIT, ROW)],
      ["one row", `${W}/imports?format=jsonl`, BYTES, over(4 * LIMIT)],
      ["document", `${W}/imports?format=document&session_id=s&peer_id=ada`, BYTES, over(LIMIT)],
    ]) {
      const { socket, status } = open(t, app, path, type);
      socket.write(chunk(body));
      assert.equal(await status(), 413, name);
    }
  });

  await t.test("a sender that ignores its refusal is cut off after 64 MiB", async (t) => {
    const piece = Buffer.from(chunk("a".repeat(MIB)));
    for (const [path, type, expected] of [
      [`${W}/peers`, undefined, 413],
      [`${W}/imports`, FORM, 413],
      ["/nowhere", undefined, 404],
    ]) {
      const { socket, status } = open(t, app, path, type);
      let sent = 0;
      for (; !socket.destroyed && sent < 128; sent++) await new Promise((resolve) => socket.write(piece, resolve));
      assert.ok(sent >= 64 && sent < 128, `${path} took ${sent} MiB`);
      assert.equal(await status(), expected);
    }
  });

  await t.test("a body that is longer or shorter than its Content-Length is refused", async (t) => {
    const body = JSON.stringify({ messages: [{ peer_id: "ada", content: "Hello." }] });
    const longer = open(t, app, `${S}/messages`, undefined, 10);
    longer.socket.write(body);
    assert.ok([400, 422].includes(await longer.status()));
    const shorter = open(t, app, `${S}/messages`, undefined, MIB);
    shorter.socket.end(body);
    assert.equal(await shorter.status(), 400);
  });

  await t.test("a head of more than 1 MiB gets 431", async (t) => {
    assert.equal(await open(t, app, `${W}/peers?${"a".repeat(MIB)}`).status(), 431);
  });

  await t.test("none of that is stored", async () => {
    await until(async () => (await app.db.query("select from weir.transfers")).length === 0);
    assert.deepEqual(await app.db.query("select id from weir.workspaces"), []);
  });

  await t.test("the limits of HTTP tasks refuse the first value beyond them", async () => {
    await app.put(`${W}/task-types/job`, {});
    await app.post(`${W}/tasks`, { type: "job" });
    const [{ lease_id }] = (await app.post(`${W}/tasks/claim`, { type: "job" })).leases;
    for (const [path, body] of [
      ["", { type: "job", tasks: range(1001).map(() => ({})) }],
      ["", { type: "job", key: "k", tasks: range(101).map((payload) => ({ payload, coalesce: true })) }],
      ["", { type: "job", idempotency_key: "k".repeat(1025) }],
      ["/claim", { type: "job", limit: 101 }],
      ["/claim", { type: "job", wait_seconds: 56 }],
      [`/${lease_id}/complete`, { result: "a".repeat(256 * KIB - 1) }],
    ]) {
      assert.equal((await app.send("POST", `${W}/tasks${path}`, body)).status, 422, `${path} ${Object.keys(body)}`);
    }
    await app.post(`${W}/tasks/${lease_id}/complete`, { result: "a".repeat(256 * KIB - 2) });
    assert.equal((await app.status({ task_type: "job" })).total_work_units, 1);
  });
});

test("an upload of too many messages, an import's overlong row and too wide a configuration are refused", async (t) => {
  const app = await startApp(t, { worker: false, MAX_MESSAGE_SIZE: 10 });
  const form = new FormData();
  form.append("peer_id", "ada");
  form.append("file", new Blob(["a".repeat(20_001)]), "a.txt");
  const configuration = Object.fromEntries(range(101).map((n) => [`k${n}`, n]));
  for (const [reply, status, cause] of [
    [await app.send("POST", UPLOAD, form), 413, /2000 messages/],
    [await sendFile(app, "a".repeat(9 * MIB), { query: "format=jsonl" }), 422, /more than 8388608 characters/],
    [await app.send("PUT", W, { configuration }), 422, /100 keys/],
  ]) {
    assert.equal(reply.status, status, reply.text);
    assert.match(reply.text, cause);
  }
  assert.deepEqual(await app.db.query("select id from weir.workspaces"), []);
});
