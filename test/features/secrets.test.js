import assert from "node:assert/strict";
import { test } from "node:test";
import { apiAt, S, W } from "../support/api.js";
import { standIn } from "../support/cli.js";
import { connect, emptyDatabase } from "../support/database.js";
import { as, AUTH_ON } from "../support/keys.js";
import { httpError, MODEL_KEY, rawResponse, rawText, startModel } from "../support/model-server.js";
import { startWeir } from "../support/process.js";
import { sendFile } from "../support/transfers.js";
import { until } from "../support/wait.js";

// Short, since parsers quote only a few characters around a fault.
const TEXT = 'walrus "walrus" walrus';
const HOOK_SECRET = Buffer.alloc(32, "hook").toString("base64");
const message = { peer_id: "ada", content: TEXT, metadata: { note: TEXT } };

function form(file, name, fields = {}) {
  const body = new FormData();
  for (const [field, value] of Object.entries({ peer_id: "ada", ...fields })) body.append(field, value);
  body.append("file", new Blob([file]), name);
  return body;
}

test("secrets and message text stay out of the log at trace, error replies and last_error", async (t) => {
  const databaseUrl = new URL(await emptyDatabase(t));
  databaseUrl.password ||= "database-password";
  const db = connect(t, databaseUrl.href);
  let answer;
  const model = await startModel(t, (call) => (call.name === "probe" ? {} : answer(call)));
  const weir = await startWeir(t, ["serve"], {
    ...AUTH_ON,
    ...model.settings(),
    DATABASE_URL: databaseUrl.href,
    DB_LISTEN_URL: databaseUrl.href,
    LOG_LEVEL: "trace",
    OPENAI_LOG: "debug",
    DERIVER_MAX_ATTEMPTS: 1,
    WEBHOOK_MAX_ATTEMPTS: 1,
    WEBHOOK_SECRET: "shared-hook-secret",
  });
  const admin = as({ ad: true });
  const api = apiAt(weir.api.url, admin);
  const secrets = ["walrus", MODEL_KEY, AUTH_ON.AUTH_JWT_SECRET, admin.authorization.split(".").at(-1), HOOK_SECRET];
  secrets.push("shared-hook-secret", "hook-password", "hook-token", `:${databaseUrl.password}@`);
  const assertClean = (text) => {
    for (const line of text.split("\n")) for (const secret of secrets) assert.ok(!line.includes(secret), line);
  };
  const assertRefused = ({ status, text, headers }) => {
    assert.ok(status >= 400, text);
    assertClean(text + JSON.stringify([...headers]));
  };
  /** Waits for one more item to fail, and returns its error. */
  let failures = 0;
  const nextFailure = async () => {
    const failed = "select error from weir.queue_items where state = 'failed' order by finished_at";
    const { error } = await until(async () => (await db.query(failed))[failures]);
    failures++;
    assertClean(JSON.stringify([error, await api.units(), await api.get(`${W}/operations?status=failed`)]));
    return error;
  };
  const derive = async (session) => {
    await api.say("ada", TEXT, `${W}/sessions/${session}`);
    await api.post(`${W}/queue/flush`);
    return nextFailure();
  };
  const quoteOnInsert = (table) =>
    db.query(`
      create or replace function weir.quote() returns trigger language plpgsql as
        $$ begin perform new.content::int; return new; end $$;
      create trigger quote before insert on weir.${table} for each row execute function weir.quote()`);

  await t.test("bad requests", async () => {
    for (const [path, body, headers] of [
      [`${S}/messages`, `{"messages": ${TEXT}`],
      [`${S}/messages`, { messages: [TEXT] }],
      [`${S}/messages`, { messages: [{ ...message, content: [TEXT] }] }],
      [`${S}/messages`, { messages: [{ ...message, content: TEXT.repeat(2000) }] }],
      [`${S}/messages`, { messages: [{ ...message, metadata: TEXT, configuration: TEXT }] }],
      [`${S}/messages?wait=walrus`, { messages: [message] }, { "Idempotency-Key": TEXT.repeat(20) }],
      [`${S}/messages`, { messages: [message] }, { authorization: `${admin.authorization}walrus` }],
      [`${S}/messages/list`, { filters: { token_count: TEXT } }],
      [`${S}/messages/list`, { filters: { content: { gt: [TEXT] } } }],
      [`${S}/search`, { query: TEXT, limit: 0 }],
      [`${S}/messages/upload`, form(`{"a": ${TEXT}}`, "a.json")],
      [`${S}/messages/upload`, form(TEXT, "a.txt", { metadata: TEXT })],
      [`${W}/conclusions`, { conclusions: [{ content: TEXT }] }],
      [`${W}/tasks`, { type: "job", payload: TEXT, weight: TEXT }],
      [`${W}/webhooks`, { url: "ftp://user:hook-password@127.0.0.1/hook-token" }],
      [`${W}/webhooks`, { url: "http://user:hook-password@[/hook-token" }],
      [`${W}/webhooks`, { url: "http://127.0.0.1/", secret: HOOK_SECRET }],
    ]) {
      assertRefused(await api.send("POST", path, body, headers));
    }
    for (const file of [`{"content": ${TEXT}}\n`, `content,peer_id\n"${TEXT}`, `${TEXT},a\n1,2`]) {
      assertRefused(await sendFile(api, file));
    }
  });

  await t.test("a model that echoes its prompt and its key", async () => {
    const echoes = [
      (echo) => httpError(400, echo),
      (echo) => httpError(500, echo),
      (echo) => rawResponse(200, echo, { "content-type": "application/json" }),
      (echo) => rawText(echo),
      (echo) => ({ facts: echo, [echo]: 1 }),
    ];
    for (const [n, reply] of echoes.entries()) {
      answer = ({ headers }) => reply(`${TEXT} ${headers.authorization}`);
      assert.match(await derive(`model${n}`), /model/);
    }
  });

  await t.test("database errors that quote values", async () => {
    answer = () => ({ facts: [{ fact: TEXT, messages: [1], when: null }] });
    await quoteOnInsert("conclusions");
    assert.match(await derive("database"), /integer: "…"$/);
    await quoteOnInsert("messages");
    const post = () =>
      fetch(`${api.url}${S}/messages`, {
        method: "POST",
        headers: { ...admin, "content-type": "application/json" },
        body: JSON.stringify({ messages: [message] }),
      });
    const replies = [await post()];
    await db.query("drop function weir.quote cascade; alter table weir.messages add check (false) not valid");
    replies.push(await post());
    for (const reply of replies)
      assertRefused({ status: reply.status, headers: reply.headers, text: await reply.text() });
    await until(() => weir.lines.filter(({ msg }) => msg === "request failed").length === 2);
  });

  await t.test("a webhook whose endpoint echoes its request", async (t) => {
    const url = await standIn(t, (request, reply) => reply.writeHead(500).end(request.url + request.rawHeaders));
    const secret = `whsec_${HOOK_SECRET}`;
    await api.post(`${W}/webhooks`, { url: `${url.replace("//", "//user:hook-password@")}/hook-token`, secret });
    await api.get(`${W}/webhooks/test`);
    assert.match(await nextFailure(), /answered 500/);
  });

  await t.test("the log of all that", async () => {
    assert.equal(await weir.kill("SIGTERM"), 0);
    for (const msg of ["starting", "request", "batch failed"]) assert.ok(weir.lines.some((line) => line.msg === msg));
    assertClean(weir.stdout + weir.stderr);
  });
});
