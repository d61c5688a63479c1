import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { docx, paragraph, pdf, showText } from "../../support/documents.js";

const MAX_FILE_SIZE = 200_000;
const sample = (path) => readFileSync(new URL(`../../fixtures/files/${path}`, import.meta.url));

function form(bytes, { name = "notes.txt", type = "", ...fields } = {}) {
  const data = new FormData();
  data.set("file", new Blob([bytes], { type }), name);
  for (const [key, value] of Object.entries({ peer_id: "ada", ...fields })) data.set(key, value);
  return data;
}

test("uploads", async (t) => {
  const app = await startApp(t, { worker: false, MAX_FILE_SIZE, MAX_MESSAGE_SIZE: 1000 });
  const upload = (body, headers, session = S) => app.send("POST", `${session}/messages/upload`, body, headers);
  const contents = async (...given) => (await app.post(`${S}/messages/upload`, form(...given))).map((m) => m.content);
  const stored = async (session = S) => (await app.post(`${session}/messages/list`, {})).total;

  await t.test("content decides the format", async () => {
    const pages = pdf([showText("Café"), "", showText("Three")]);
    assert.deepEqual(await contents(pages, { type: "text/plain" }), ["[Page 1]\nCafé\n\n[Page 3]\nThree"]);
    assert.deepEqual(await contents(docx(paragraph("Hi")), { name: "a.doc", type: "application/msword" }), ["Hi"]);
    assert.deepEqual(await contents("# On %PDF-1.4", { name: "a.md" }), ["# On %PDF-1.4"]);
    assert.deepEqual(await contents("a,b", { name: "a.csv", type: "application/vnd.ms-excel" }), ["a,b"]);
    assert.deepEqual(await contents('{ "a": 1 }', { name: "blob", type: "application/json" }), ['{"a": 1}']);
    assert.deepEqual(await contents(Buffer.from("\ufeffZoë\r\n", "utf16le")), ["Zoë\n"]);
    assert.deepEqual(await contents(""), [""]);
    assert.match((await contents(sample("misread/cp1250.csv"), { charset: "cp1250" }))[0], /Łodzi i lubię żółty/);
  });

  await t.test("the fields apply to every message", async () => {
    const fields = { metadata: new Blob(['{"é":1}']), created_at: "2024-01-02T03:04:05Z", configuration: "" };
    const { body } = await upload(form("word ".repeat(300), fields));
    assert.deepEqual(
      body.map(({ peer_id, metadata, created_at }) => [peer_id, metadata, Date.parse(created_at)]),
      Array(2).fill(["ada", { é: 1 }, Date.parse(fields.created_at)]),
    );
  });

  await t.test("more than 100 messages are stored all or none, and once", async () => {
    const session = `${W}/sessions/long`;
    const text = Array.from({ length: 200 }, (_, i) => `${i} `.padEnd(999, "word ") + "\n").join("");
    const send = (bytes = text) => upload(form(bytes), { "Idempotency-Key": "k" }, session);
    await app.say("ada", "first", session);
    await app.db.query(`create function refuse() returns trigger language plpgsql as
      $$ begin raise exception 'full' using errcode = '53300'; end $$`);
    await app.db.query(`create trigger refuse before insert on weir.messages for each row
      when (new.content like '150 %') execute function refuse()`);
    assert.equal((await send()).status, 503);
    assert.equal(await stored(session), 1);
    await app.db.query("drop trigger refuse on weir.messages");

    const [first, repeat] = await Promise.all([send(), send()]);
    assert.equal(first.body.map(({ content }) => content).join(""), text);
    assert.deepEqual(repeat.body, first.body);
    assert.equal((await send("other")).status, 409);
    assert.equal(await stored(session), 201);
  });

  await t.test("a bad request names its cause and stores nothing", async () => {
    const before = await stored();
    const twice = form("a");
    twice.append("file", new Blob(["b"]));
    const none = form("a");
    none.delete("file");
    const multipart = { "content-type": "multipart/form-data; boundary=b" };
    const part = (name) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\nada`;
    for (const [status, cause, body, headers] of [
      [413, /200000 bytes/, form("a".repeat(MAX_FILE_SIZE + 1))],
      [413, /200000 bytes/, form("a".repeat(30 * MAX_FILE_SIZE))],
      [413, /form field/, form("a", { metadata: " ".repeat(70_000) })],
      [422, /not valid JSON at line 2/, form('{"a": 1,\n secret}', { name: "a.json" })],
      [422, /not a PDF/, form("<html>", { name: "a.pdf" })],
      [422, /peer_id.*is required/, form("a", { peer_id: "" })],
      [422, /metadata.*not valid JSON/, form("a", { metadata: "{secret" })],
      [415, /charset=windows-1250/, form(sample("misread/cp1250.csv"))],
      [422, /charset.*must name a character set/, form("a", { charset: "base64" })],
      [422, /created_at/, form("a", { created_at: "yesterday" })],
      [422, /file.*is required/, none],
      [422, /one file per request/, twice],
      [415, /multipart/, { file: "a" }],
      [400, /boundary/, "a", { "content-type": "multipart/form-data" }],
      [400, /malformed/, "", multipart],
      [400, /malformed/, `${part("peer_id")}\r\n${part("file")}`, multipart],
      [400, /malformed/, `${part("file")}\r\n${part("peer_id")}`, multipart],
    ]) {
      const reply = await upload(body, headers);
      assert.match(reply.text, cause);
      assert.equal(reply.status, status, reply.text);
      assert.doesNotMatch(reply.text, /secret/);
    }
    assert.equal(await stored(), before);
  });
});

test("only the peer's own words in a mail or a transcript become memory", async (t) => {
  const app = await startApp(t);
  const reply =
    "From: zoe@example.com\nSubject: I live in Oslo\n\nDear Omar,\n\nI live in Ghent.\n\nBest regards,\nZoe\n\n" +
    "From: Omar\nSent: Monday\n\nThanks,\nOmar\n\nI live in Porto.";
  const uploads = {
    mira: [sample("upload/mail-qp.eml"), "a.eml"],
    zoe: [reply, "a.eml"],
    "mira-test": [sample("upload/teams.vtt"), "a.vtt"],
    ada: [sample("upload/teams.vtt"), "a.vtt"],
  };
  await Promise.all(
    Object.entries(uploads).map(([peer_id, [bytes, name]]) =>
      app.post(`${W}/sessions/${peer_id}/messages/upload`, form(bytes, { name, peer_id })),
    ),
  );
  await app.drain();
  const { items } = await app.post(`${W}/conclusions/list`, {});
  const places = items.flatMap(({ observed_id, content }) => {
    return (content.match(/Liège|Ghent|Porto|Oslo/g) ?? []).map((place) => `${observed_id} ${place}`);
  });
  assert.deepEqual(places.sort(), ["mira Liège", "mira-test Ghent", "zoe Ghent"]);
});
