import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { S, tokens, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { until } from "../support/wait.js";

const MIB = 1024 * 1024;
const good = { peer_id: "ada", content: "Private words." };
const second = (fields) => ({ messages: [good, { ...good, ...fields }] });
const nested = (levels) => (levels === 0 ? 1 : { a: nested(levels - 1) });
const keys = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, {}]));
const told = (custom_instructions) => ({ configuration: { reasoning: { custom_instructions } } });
const withMetadata = (json) => `{"messages":[{"peer_id":"ada","content":"","metadata":${json}}]}`;
const INSTRUCTIONS = "configuration.reasoning.custom_instructions";

const ODD_DATES = ["", "yesterday", "2026-02-30", "2026-13-01", "2026-01-01T25:00", "0000-01-01", "2026-01-01\0"];
ODD_DATES.push("9999-12-31T23:00:00-02:00", "0001-01-01T00:00:00+01:00", "2026-01-01T00:00+24:00", "infinity");

/** A body for POST messages, the field that the reply must name, and the cause. */
const BAD_BATCHES = [
  [undefined, "body", /required/],
  ["null", "body", /object/],
  ['{"messages": Private words.', "body", /not valid JSON/],
  ["{12345678901234567890:1}", "body", /not valid JSON/],
  [Buffer.from([0x22, 0xff, 0x22]), "body", /UTF-8/],
  ["[".repeat(MIB), "body", /32 levels/],
  [`[${"0,".repeat(100_000)}0]`, "body", /100000 JSON values/],
  [{}, "body.messages", /required/],
  [{ messages: [] }, "body.messages", /at least 1/],
  [{ messages: Array(101).fill(good) }, "body.messages", /at most 100/],
  [{ messages: [good, null] }, "body.messages.1", /object/],
  [withMetadata('{"a":1e999}'), "body.messages.0.metadata", /too large/],
  ['{"messages":[{"peer_id":12345678901234567890,"content":""}]}', "body.messages.0.peer_id", /string/],
  ...[
    [{ content: undefined }, "content", /required/],
    [{ content: 1 }, "content", /string/],
    [{ content: "😀".repeat(25_001) }, "content", /25000/],
    [{ peer_id: "a:b" }, "peer_id", /letters/],
    [{ peer_id: "José" }, "peer_id", /ASCII letters/],
    [{ peer_id: "ada\n" }, "peer_id", /letters/],
    [{ peer_id: "\0\ud800" }, "peer_id", /letters/],
    [{ peer_id: "" }, "peer_id", /empty/],
    [{ peer_id: "a".repeat(513) }, "peer_id", /512/],
    [{ metadata: [] }, "metadata", /object/],
    [{ metadata: keys(101) }, "metadata", /100 keys/],
    [{ metadata: nested(6) }, "metadata", /5 levels/],
    [{ metadata: { a: 1, "a\0": 2 } }, "metadata", /keys that differ/],
    [{ configuration: { reasoning: { enabled: "never" } } }, "configuration.reasoning.enabled", /boolean/],
    [told(tokens(2001)), INSTRUCTIONS, /2000 tokens/],
    [told(" ".repeat(20_001)), INSTRUCTIONS, /20000 characters/],
    ...ODD_DATES.map((created_at) => [{ created_at }, "created_at", /ISO 8601/]),
  ].map(([fields, field, cause]) => [second(fields), `body.messages.1.${field}`, cause]),
];

const summary = (short, long) => ({
  configuration: { summary: { messages_per_short_summary: short, messages_per_long_summary: long } },
});
const SHORT = "body.configuration.summary.messages_per_short_summary";

const BAD_REQUESTS = [
  ...BAD_BATCHES.map((bad) => [`POST ${S}/messages`, ...bad]),
  ...["a%20b", "%00", "%E0%A4%A", "a%2Fb"].map((id) => [
    `POST ${W}/sessions/${id}/messages`,
    second(),
    "path.session_id",
    /letters/,
  ]),
  ["POST /v3/workspaces", {}, "body.id", /required/],
  ["POST /v3/workspaces", { id: "w", ...told(tokens(2001)) }, `body.${INSTRUCTIONS}`, /2000 tokens/],
  [`PUT ${W}`, { configuration: "on" }, "body.configuration", /object/],
  [`PUT ${W}`, { configuration: nested(7) }, "body.configuration", /levels/],
  [`PUT ${W}`, summary(9), SHORT, /at least 10/],
  [`PUT ${S}`, summary(30, 30), SHORT, /less than/],
  [`PUT ${W}/peers/ada`, { configuration: { observe_me: 2 } }, "body.configuration.observe_me", /boolean/],
  [`POST ${S}/peers`, { "a b": {} }, "body.a b", /letters/],
  [`POST ${S}/peers`, ["ada"], "body", /record/],
  [`POST ${S}/peers`, keys(1001), "body", /1000 peers/],
  [`POST ${S}/peers`, '{"__proto__":{}}', "body", /__proto__/],
  [`DELETE ${S}/peers`, [1], "body.0", /string/],
  [`POST ${W}/queue/flush`, { ["session".repeat(1000)]: "s" }, "body", /Unrecognized key/],
  [`POST ${S}/messages/list`, { filters: [] }, "body.filters", /object/],
  ...["page=0", "page=1e30", "size=0", "size=101", "size=1.5", "size=1&size=2", "size=x"].map((query) => [
    `POST ${S}/messages/list?${query}`,
    {},
    `query.${query.slice(0, 4)}`,
    /whole number/,
  ]),
  [`POST ${S}/messages/list?reverse=constructor`, {}, "query.reverse", /true or false/],
];

test("bad input", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("gets a short 422 that names the field and the cause, and quotes no message", async () => {
    for (const [request, body, field, cause] of BAD_REQUESTS) {
      const reply = await app.send(...request.split(" "), body);
      const about = `${request} ${field}: ${reply.text.slice(0, 300)}`;
      assert.equal(reply.status, 422, about);
      assert.equal(reply.body.detail[0].loc.join("."), field, about);
      assert.match(reply.body.detail[0].msg, cause, about);
      assert.ok(reply.text.length < 1000 && !reply.text.includes("Private"), about);
    }
    for (const key of ["", "k".repeat(256)]) {
      const { body } = await app.send("POST", `${S}/messages`, second(), { "Idempotency-Key": key });
      assert.deepEqual(body.detail[0].loc, ["header", "Idempotency-Key"]);
    }
  });

  await t.test("too large a body gets 413, with or without a Content-Length", async () => {
    const declared = await app.send("POST", `${S}/messages`, " ".repeat(32 * MIB + 1));
    assert.deepEqual([declared.status, declared.body.detail], [413, "The request body must have at most 32 MiB"]);
    const body = new Blob([" ".repeat(2 * MIB)]).stream();
    assert.equal((await fetch(app.url + W, { method: "PUT", body, duplex: "half" })).status, 413);
  });

  await t.test("another type or encoding gets 415", async () => {
    for (const headers of [{ "content-type": "text/plain" }, { "content-type": ";" }, { "content-encoding": "gzip" }]) {
      assert.equal((await app.send("PUT", W, {}, headers)).status, 415);
    }
  });

  await t.test("stores nothing", async () => {
    assert.deepEqual(await app.db.query("select id from weir.workspaces"), []);
  });
});

test("odd input", async (t) => {
  const app = await startApp(t);
  async function roundTrip(fields) {
    const [posted] = await app.post(`${S}/messages`, { messages: [{ ...good, ...fields }] });
    assert.deepEqual(await app.get(`${S}/messages/${posted.id}`), posted);
    return posted;
  }

  await t.test("NULs are removed and half surrogates replaced, wherever text is taken", async () => {
    const [dirty, clean] = ["I ke\0ep \ud83d bees\udc00.", "I keep \ufffd bees\ufffd."];
    const posted = await roundTrip({ content: dirty, metadata: { [dirty]: [dirty] }, ...told(dirty) });
    assert.deepEqual([posted.content, posted.metadata], [clean, { [clean]: [clean] }]);
    const session = await app.put(S, { configuration: { [dirty]: dirty, ...told(dirty).configuration } });
    assert.deepEqual(session.configuration, { [clean]: clean, ...told(clean).configuration });
    const filters = { content: dirty, metadata: { [dirty]: [dirty] } };
    assert.deepEqual((await app.post(`${S}/messages/list`, { filters })).items, [posted]);
  });

  await t.test("other text, and values at their limits, are kept as they are", async () => {
    for (const content of ["<|endoftext|>", "\\u0000", "'); drop table x; --", "\r\n\uffff", "😀".repeat(25_000)]) {
      assert.equal((await roundTrip({ content })).content, content);
    }
    for (const metadata of [keys(100), nested(5), JSON.parse('{"__proto__":{"a":1},"toJSON":1,"":1e300}')]) {
      assert.deepEqual((await roundTrip({ metadata })).metadata, metadata);
    }
    assert.equal((await roundTrip({ peer_id: "__proto__" })).peer_id, "__proto__");
  });

  await t.test("64-bit integers keep every digit", async () => {
    const json = '{"a":9007199254740993,"b":[-9223372036854775808,"18446744073709551615",0.12345678901234568]}';
    const posted = await app.send("POST", `${S}/messages`, withMetadata(json), { "Idempotency-Key": "long" });
    const list = (a) => app.send("POST", `${S}/messages/list`, `{"filters":{"metadata":{"a":${a}}}}`);
    const workspace = await app.send("PUT", W, `{"metadata":${json}}`);
    for (const { text } of [posted, workspace, await list("9007199254740993"), await list('{"gt":9007199254740992}')]) {
      assert.ok(text.includes(json), text);
    }
    assert.equal((await list("9007199254740992")).body.total, 0);
  });

  await t.test("times come back in UTC, to the microsecond", async () => {
    for (const [created_at, expected] of [
      ["2024-02-29", "2024-02-29T00:00:00Z"],
      ["2026-01-02 03:04", "2026-01-02T03:04:00Z"],
      ["2026-01-02T03:04:05.000Z", "2026-01-02T03:04:05Z"],
      ["2026-01-02T03:04:05.12+05:30", "2026-01-01T21:34:05.120000Z"],
      ["2026-01-02T03:04:05-2359", "2026-01-03T03:03:05Z"],
      ["0001-01-01T00:00:00Z", "0001-01-01T00:00:00Z"],
      ["9999-12-31T23:59:59.999999999Z", "9999-12-31T23:59:59.999999Z"],
    ]) {
      assert.equal((await roundTrip({ created_at })).created_at, expected);
    }
    assert.equal((await app.drain()).failed_work_units, 0);
  });

  await t.test("ids of 512 characters work in every position at once", async () => {
    // Hashes, because PostgreSQL would compress a repetitive id until it fits any index.
    const [workspace, session, sender, observer] = [..."wspo"].map((seed) =>
      createHash("shake256", { outputLength: 384 }).update(seed).digest("base64url"),
    );
    const path = `/v3/workspaces/${workspace}`;
    await app.post(`${path}/sessions`, { id: session, peers: { [observer]: { observe_others: true } } });
    const messages = [{ peer_id: sender, content: "I live in Porto." }];
    await app.post(`${path}/sessions/${session}/messages`, { messages }, { "Idempotency-Key": sender.slice(0, 255) });
    const { items } = await app.get(
      `${path}/queue/work-units?session_id=${session}&observer_id=${observer}&sender_id=${sender}`,
    );
    assert.equal(items[0].work_unit_key, ["representation", workspace, session, observer, sender].join(":"));
    await app.post(`${path}/queue/flush`);
    await until(async () => (await app.post(`${path}/conclusions/list`)).total === 2);
  });
});
