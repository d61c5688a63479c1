import assert from "node:assert/strict";
import { test } from "node:test";
import { pruneTransfers } from "#weir/features/transfers/prune.js";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { tablesHolding } from "../../support/everywhere.js";
import { range } from "../../support/queue.js";
import {
  ended,
  eventTypes,
  erase,
  exportFile,
  importFile,
  jsonLines,
  parseLines,
  sendFile,
  startImport,
} from "../../support/transfers.js";
import { until } from "../../support/wait.js";

const OTHER = `${W}/sessions/other`;
const TABLES = [
  "peers",
  "sessions",
  "members",
  "messages",
  "conclusions",
  "conclusion_sources",
  "summaries",
  "peer_cards",
  "dreams",
];

/** All that a workspace holds, without what is bound to differ in a copy. */
async function contents({ db }, workspace) {
  const all = {};
  for (const table of TABLES) {
    const rows = await db.query(
      `select (to_jsonb(t) - '{workspace_id,seq,accepted_at,through_seq}'::text[])::text as row from weir.${table} t
       where workspace_id = $1 order by 1`,
      [workspace],
    );
    all[table] = rows.map(({ row }) => row);
  }
  const baselines = await db.query(
    "select c.id from weir.dreams d join weir.conclusions c on c.seq = d.through_seq where d.workspace_id = $1",
    [workspace],
  );
  const own = await db.query("select metadata, configuration, created_at from weir.workspaces where id = $1", [
    workspace,
  ]);
  return { ...all, baselines, own };
}

async function converse(app) {
  await app.put(W, { metadata: { plan: "trial" }, configuration: { dream: { enabled: true } } });
  await app.post(`${S}/peers`, { ada: {}, bo: { observe_others: true }, cy: {} });
  await app.post(
    `${S}/messages`,
    '{"messages":[{"peer_id":"ada","content":"I eat red meat.","created_at":"2020-01-01","metadata":{"n":12345678901234567890}}]}',
  );
  await app.say("cy", "Hello");
  await app.say("ada", ["I work as a falconer.", "I no longer eat red meat.", "I adopted a cat yesterday."]);
  await app.say("bo", ["I repair violins.", ...range(18).map(() => "ok")]);
  await app.delete(`${S}/peers`, ["bo"]);
  await app.say("ada", ["I work as a falconer.", "I play the oboe."], OTHER);
  await erase(app, { peer_id: "cy" });
  await app.post(`${W}/conclusions`, {
    conclusions: [{ observer_id: "ada", observed_id: "ada", content: "Likes tea." }],
  });
  await app.drain();
  await app.post(`${W}/schedule_dream`, { observer: "ada", dream_type: "omni" });
  await app.quiet();
}

const work = ({ db }, workspace) =>
  db.query(
    `select u.key from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
     where u.workspace_id = $1 and task_type not in ('import', 'export', 'weir.graph')`,
    [workspace],
  );

test("exporting", async (t) => {
  const app = await startApp(t);
  await converse(app);
  const original = await contents(app, "w");
  const { text } = await exportFile(app);

  await t.test("an empty Weir gets the same, derives nothing, and is unchanged by a second import", async (t) => {
    for (const [table, rows] of Object.entries(original)) assert.ok(rows.length > 0, table);
    assert.match(original.conclusions.join(), /"outdated"/);
    assert.match(original.conclusions.join(), /"date_granularity": "day"/);
    const empty = await startApp(t);
    const first = await importFile(empty, text);
    assert.deepEqual([first.rejected, first.skipped], [0, 0]);
    assert.deepEqual(await contents(empty, "w"), original);
    const second = await importFile(empty, text);
    assert.equal(second.skipped, second.rows);
    assert.deepEqual(await contents(empty, "w"), original);
    assert.deepEqual(await work(empty, "w"), []);
  });

  await t.test("a workspace that is in use keeps what it has", async () => {
    const at = "/v3/workspaces/used";
    await app.put(at, { metadata: { plan: "paid" } });
    await app.say("ada", ["I work as a falconer.", "Hi", "Hi"], `${at}/sessions/s`);
    await app.post(`${at}/queue/flush`);
    await until(async () => (await contents(app, "used")).conclusions.length > 0);
    await importFile(app, text, { at });
    const merged = await contents(app, "used");
    assert.deepEqual(merged.own[0].metadata, { plan: "paid" });
    assert.equal(merged.messages.length, original.messages.length + 3);
    assert.equal(merged.conclusions.length, original.conclusions.length);
    assert.equal(merged.conclusion_sources.length, original.conclusion_sources.length + 1);
    assert.deepEqual(merged.summaries, []);
  });

  await t.test("a session's export holds that session alone", async () => {
    const at = "/v3/workspaces/one";
    await importFile(app, (await exportFile(app, { session_id: "other" })).text, { at });
    const copy = await contents(app, "one");
    const counts = ["sessions", "peers", "messages", "conclusions", "conclusion_sources"].map(
      (table) => copy[table].length,
    );
    assert.deepEqual(counts, [1, 1, 2, 2, 2]);
  });

  await t.test("messages that arrive once it has begun are left out, with all that rests on them", async () => {
    const at = "/v3/workspaces/early";
    const shift = (by) =>
      app.db.query(
        "update weir.messages set accepted_at = accepted_at + $1 where workspace_id = 'w' and session_id = 's' and position > 5",
        [by],
      );
    await shift("1 hour");
    const early = (await exportFile(app)).text;
    await shift("-1 hour");
    assert.doesNotMatch(early, /violins/);
    const { messages, skipped } = await importFile(app, early, { at });
    assert.deepEqual([messages, skipped], [6, 0]);
    assert.match(await until(async () => (await contents(app, "early")).summaries[0]), /"position": 5/);
  });

  await t.test("what was pending is derived after the import, once", async () => {
    const at = "/v3/workspaces/later";
    await app.post(`${W}/queue/pause`, { task_type: "summary" });
    await app.say("di", ["I own a kayak.", ...range(19).map(() => "ok")], `${W}/sessions/new`);
    const pending = (await exportFile(app)).text;
    await importFile(app, pending, { at });
    await until(async () => /kayak/.test((await contents(app, "later")).conclusions.join()));
    await until(async () => /kayak/.test((await contents(app, "later")).summaries.join()));
    await importFile(app, pending, { at });
    assert.equal((await work(app, "later")).length, 21);
  });

  await t.test("a large one comes in steps, whole and in order", async () => {
    const at = "/v3/workspaces/large";
    await app.put(at, { configuration: { reasoning: { enabled: false }, summary: { enabled: false } } });
    const rows = range(1100).map((_, index) => ({
      session_id: "s",
      peer_id: "ada",
      content: `${index} ${"word ".repeat(index < 30 ? 4000 : 1)}`,
    }));
    await importFile(app, jsonLines(rows), { at });
    const { id, text: large } = await exportFile(app, {}, at);
    assert.deepEqual(
      parseLines(large)
        .filter(({ weir }) => weir === "message")
        .map(({ content }) => content),
      rows.map(({ content }) => content),
    );
    assert.equal((await app.get(`${at}/operations/${id}`)).progress.total, 1100);
    const events = await eventTypes(app, id);
    assert.deepEqual([events[0], events.at(-1)], ["export_progress", "export_complete"]);
  });

  await t.test("it is served as plain bytes to a client that asks for them", async () => {
    const { id, text: lines } = await exportFile(app);
    for (const [accept, type] of [
      ["*/*", "application/x-ndjson"],
      ["application/json", "application/x-ndjson"],
      ["application/octet-stream", "application/octet-stream"],
    ]) {
      const reply = await app.send("GET", `${W}/exports/${id}`, undefined, { accept });
      assert.deepEqual([reply.headers.get("content-type"), reply.text], [type, lines]);
    }
  });

  await t.test("one that is cut short, unknown or unfinished is refused", async () => {
    assert.match((await sendFile(app, text.replace('{"weir":"end"}', ""))).body.detail, /cut short/);
    assert.equal((await app.send("POST", `${W}/exports`, { session_id: "none" })).status, 404);
    assert.equal((await app.send("GET", `${W}/exports/none`)).status, 404);
    await app.post(`${W}/queue/pause`, { task_type: "export" });
    const { operation_id } = await app.post(`${W}/exports`);
    assert.equal((await app.send("GET", `${W}/exports/${operation_id}`)).status, 409);
    assert.equal((await app.send("GET", `/v3/workspaces/used/exports/${operation_id}`)).status, 404);
  });

  await t.test("expired exports and abandoned uploads are pruned, and files in use are not", async () => {
    await app.db.query(
      `insert into weir.transfers (workspace_id, kind, touched_at)
       values ('w', 'import', now()), ('w', 'import', now() - interval '2 hours')`,
    );
    const left = () => app.db.query("select id from weir.transfers where not finished order by id");
    const before = await left();
    await pruneTransfers(
      { db: app.db, settings: { WEIR_EXPORT_RETENTION_SECONDS: 0, WEIR_IDEMPOTENCY_RETENTION_SECONDS: 0 } },
      100,
    );
    assert.deepEqual(await left(), before.slice(0, -1));
    assert.deepEqual(await app.db.query("select from weir.transfer_chunks"), []);
  });
});

test("erasure reaches stored files", async (t) => {
  const app = await startApp(t);
  await converse(app);
  const stored = await exportFile(app);
  const say = (session_id, peer_id, content) => ({ session_id, peer_id, content });
  const file = jsonLines([
    say("other", "bo", "oboe"),
    say("s", "ada", "falconer"),
    say("s", "eve", "puffin"),
    say("s", "bo", "stays"),
  ]);
  await app.post(`${W}/queue/pause`, { task_type: "import" });
  const [waiting, cancelled] = [await startImport(app, file), await startImport(app, file)];
  await app.delete(`${W}/operations/${cancelled}`);
  await startImport(app, stored.text);
  await startImport(app, "A falconer's notes", { query: "format=document&session_id=s&peer_id=ada" });

  for (const [subject, word] of [
    [{ session_id: "other" }, "oboe"],
    [{ peer_id: "eve" }, "puffin"],
    [{ peer_id: "ada" }, "falconer"],
  ]) {
    await t.test(`of ${Object.values(subject)}`, async () => {
      assert.ok((await tablesHolding(app.db, word)).includes("transfer_chunks"));
      // This one runs while the erasure does.
      const running = await app.post(`${W}/exports`);
      await erase(app, subject);
      await ended(app, running.operation_id);
      assert.deepEqual(await tablesHolding(app.db, word), []);
      assert.match(await app.get(`${W}/exports/${stored.id}`), /violins/);
    });
  }

  await t.test("the rest of a waiting import goes on, also past a peer whose erasure is stuck", async () => {
    await app.post(`${W}/queue/pause`, { task_type: "erasure" });
    await app.post(`${W}/peers`, { id: "flo" });
    await app.post(`${W}/erasures`, { peer_id: "flo" });
    await app.post(`${W}/queue/resume`, { task_type: "import" });
    const { result_metadata: result } = await ended(app, waiting);
    assert.deepEqual([result.messages, result.rejections.map(({ line }) => line)], [1, [1, 2, 3]]);
    const { messages, rejections } = await importFile(app, jsonLines([say("s", "flo", "no"), say("s", "bo", "yes")]));
    assert.deepEqual([messages, rejections], [1, [{ line: 1, row: 1, reason: "its peer was erased" }]]);
    await app.post(`${W}/queue/resume`, { task_type: "erasure" });
  });

  await t.test("of the workspace", async () => {
    await erase(app, { workspace_id: "w" });
    assert.deepEqual(
      [await tablesHolding(app.db, "violins"), await app.db.query("select from weir.transfers")],
      [[], []],
    );
  });
});
