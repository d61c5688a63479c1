import assert from "node:assert/strict";
import { request } from "node:http";
import { test } from "node:test";
import iconv from "iconv-lite";
import { allowSlowBody, limitBodyTime } from "#weir/http/deadline.js";
import { AMBIGUOUS, readTime } from "#weir/features/transfers/read/times.js";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { connect, emptyDatabase } from "../../support/database.js";
import { tablesHolding } from "../../support/everywhere.js";
import { startWeir } from "../../support/process.js";
import { range } from "../../support/queue.js";
import { fixture } from "../../support/rows.js";
import {
  ended,
  eventTypes,
  importFile,
  jsonLines,
  parseLines,
  sendFile,
  startImport,
} from "../../support/transfers.js";
import { until } from "../../support/wait.js";

const ROWS = [
  {
    session_id: "s",
    peer_id: "ada",
    content: "I live in Málaga.",
    created_at: "2024-03-04T10:00:00Z",
    metadata: { n: 1 },
  },
  {
    session_id: "s",
    peer_id: "bo",
    content: 'Say "€5",\nplease ]}\\',
    created_at: "2024-03-25T00:00:00Z",
    metadata: {},
  },
];
const csv = (d = ",", [first, second] = ROWS.map((row) => row.created_at)) =>
  [
    ["session_id", "peer_id", "content", "created_at", "metadata"],
    ["s", "ada", ROWS[0].content, first, '"{""n"":1}"'],
    ["s", "bo", '"Say ""€5"",\nplease ]}\\"', second, ""],
  ]
    .map((cells) => `${cells.join(d)}\n`)
    .join("");
const row = (content, more) => ({ session_id: "s", peer_id: "ada", content, ...more });
function form(bytes, name) {
  const data = new FormData();
  data.set("file", new Blob([bytes]), name);
  return data;
}

test("importing", async (t) => {
  const app = await startApp(t);
  let workspaces = 0;
  const fresh = () => `/v3/workspaces/w${++workspaces}`;
  const stored = async (at) =>
    (await app.post(`${at}/sessions/s/messages/list`)).items.map(
      ({ session_id, peer_id, content, created_at, metadata }) => ({
        session_id,
        peer_id,
        content,
        created_at,
        metadata,
      }),
    );

  await t.test("files as people save them give the same messages", async () => {
    const files = {
      jsonl: jsonLines(ROWS),
      array: JSON.stringify(ROWS),
      indented: JSON.stringify(ROWS, null, 2).replaceAll("\n", "\r\n"),
      objects: ROWS.map((each) => JSON.stringify(each, null, 2)).join("\n"),
      role: jsonLines(ROWS).replaceAll("peer_id", "role").replaceAll("\n", "\n\n"),
      csv: csv(),
      form: form(csv(), "chat.csv"),
      mark: `\ufeff${csv(";")}`,
      spaced: csv(", "),
      utf16: iconv.encode(csv("\t").replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true }),
      cp1252: iconv.encode(csv(), "windows-1252"),
      title: `Chat "log, March\nContent\n\n${csv().replace("session_id,peer_id,content", " Session ID ,peerId,CONTENT")},,,,\n\n`,
      epoch: csv(",", ["1709546400", "1711324800000"]),
      dayFirst: [csv(",", ["04/03/2024 10:00", "25/03/2024"]), "date_order=dmy"],
      monthFirst: [csv(",", ["3/4/24 10:00 AM", "3/25/24"]), "date_order=mdy"],
      defaults: [csv().replace(/^(session_id|s),/gm, ""), "session_id=s"],
    };
    await Promise.all(
      Object.entries(files).map(async ([name, given]) => {
        const [file, query] = [given].flat();
        const at = fresh();
        const { rejected } = await importFile(app, file, { at, query });
        assert.deepEqual([rejected, await stored(at)], [0, ROWS], name);
      }),
    );
  });

  await t.test("an ambiguous or unreadable file is refused at once, with nothing stored", async () => {
    const good = range(1200)
      .map(() => "s,ada,walrus,\n")
      .join("");
    for (const [file, status, detail] of [
      [
        `session_id,peer_id,content,created_at\n${good}s,ada,hi,03/04/2024\n`,
        422,
        /Line 1202: .*03\/04\/2024.*date_order=dmy/,
      ],
      [`session_id,peer_id,content\n${good}s,ada,"hi\n`, 422, /Line 1202: a quote is not closed/],
      [JSON.stringify([row("walrus"), row("walrus")]).slice(0, -9), 422, /cut short/],
      [`session_id,peer_id,content\n${",".repeat(3e6)}`, 422, /Line 2: the row is too long/],
      ["content,Content\na,b", 422, /same name/],
      ["session_id,content\ns,walrus", 422, /Line 2: peer_id is required/],
      ["a,b\n1,2", 422, /header/],
      ["", 422, /empty/],
      ["%PDF-1.4", 422, /session_id and peer_id/],
      [form(fixture("table/chat.xlsx").subarray(0, 2000), "chat.xlsx"), 422, /cut short|corrupt|damaged/],
    ]) {
      const reply = await sendFile(app, file, { at: "/v3/workspaces/refused" });
      assert.equal(reply.status, status, reply.text);
      assert.match(reply.body.detail, detail);
    }
    assert.deepEqual([await tablesHolding(app.db, "walrus"), await tablesHolding(app.db, "refused")], [[], []]);
  });

  await t.test("a workbook and a WhatsApp chat are told by their content, and take a time zone", async () => {
    for (const [path, count] of [
      ["table/chat.xlsx", 1],
      ["whatsapp/_chat.txt", 2],
    ]) {
      const options = { at: fresh(), query: "time_zone=Asia/Tokyo" };
      assert.equal((await importFile(app, fixture(path), options)).messages, count);
      const [session] = (await app.post(`${options.at}/sessions/list`)).items;
      const [first] = (await app.post(`${options.at}/sessions/${session.id}/messages/list`)).items;
      assert.deepEqual([first.content, first.created_at.slice(11)], ["I live in Ghent.", "06:30:00Z"]);
    }
    assert.equal((await sendFile(app, csv(), { query: "time_zone=Asia/Ghent" })).status, 422);
  });

  await t.test("an upload that breaks off leaves nothing", async () => {
    const upload = request(`${app.url}${W}/imports`, { method: "POST" }).on("error", () => undefined);
    upload.write(jsonLines(range(3000).map(() => row("narwhal ".repeat(10)))));
    await until(async () => (await tablesHolding(app.db, "narwhal")).length > 0);
    upload.destroy();
    await until(async () => (await tablesHolding(app.db, "narwhal")).length === 0);
  });

  await t.test("bad rows are all reported by line, without their text", async () => {
    const at = fresh();
    const bad = [
      row("heron", { peer_id: ["a"] }),
      row("heron", { created_at: "soon" }),
      row({ heron: true }),
      row("x".repeat(9e6)),
    ];
    const file = `${jsonLines([row("first", { mood: "ok" }), ...bad])}\n${"{heron\n".repeat(600)}${jsonLines([row("last")])}`;
    const { id, result_metadata: result } = await ended(app, await startImport(app, file, { at }), { at });
    assert.deepEqual([result.rows, result.messages, result.rejected, result.rejections.length], [606, 2, 604, 100]);
    assert.deepEqual(result.ignored_fields, ["mood"]);
    const all = parseLines(await app.get(`${at}/imports/${id}/rejections`));
    assert.deepEqual(
      all.map(({ line }) => line),
      [2, 3, 4, 5, ...range(600).map((_, index) => index + 7)],
    );
    assert.deepEqual(
      all.slice(0, 5).map(({ reason }) => reason.split(" ")[0]),
      ["peer_id:", "created_at:", "content:", "has", "is"],
    );
    assert.deepEqual(await tablesHolding(app.db, "heron"), []);

    const table =
      'session_id,peer_id,content\r\ns,ada,"a\r\nb"\r\ns,ada,c,d\r\ns,ada,"e\r\ns,ada,"f"\r\ns,ada,5" tall\r\n';
    const { rejections, messages } = await importFile(app, table, { at });
    assert.deepEqual([messages, rejections.map(({ line }) => line)], [2, [4, 5]]);
  });

  await t.test("it reports progress, and its sessions are derived without waiting for the gate", async () => {
    await app.say("ada", "I live in Oslo.", `${W}/sessions/other`);
    const file = jsonLines([row("I live in Porto."), ...range(500).map(() => row("ok", { session_id: "t" }))]);
    const { id, progress, items_count } = await ended(app, await startImport(app, file));
    assert.deepEqual([progress.processed, progress.total, items_count], [501, 501, 501]);
    assert.equal((await app.quiet()).pending_work_units, 1);
    assert.deepEqual(
      (await app.conclusions()).map(({ session_id }) => session_id),
      ["s"],
    );
    const events = await eventTypes(app, id);
    assert.deepEqual(events, ["import_progress", "import_complete"]);
  });

  await t.test("an Idempotency-Key makes one import of several requests", async () => {
    const options = { at: fresh(), headers: { "Idempotency-Key": "k" } };
    const ids = await Promise.all(range(3).map(() => startImport(app, csv(), options)));
    assert.equal(new Set(ids).size, 1);
    await ended(app, ids[0], options);
    assert.equal(await startImport(app, csv(), options), ids[0]);
    assert.equal((await sendFile(app, jsonLines([row("other")]), options)).status, 409);
    assert.deepEqual(await stored(options.at), ROWS);
  });

  await t.test("a document is converted, and a corrupt one fails without retries", async () => {
    const options = { at: fresh(), query: "session_id=s&peer_id=ada" };
    const text = `Content\n${"Some words. ".repeat(3000)}`;
    const { messages } = await importFile(app, form(text, "notes.txt"), options);
    const parts = (await stored(options.at)).map(({ content }) => content);
    assert.deepEqual([parts.join(""), messages], [text, parts.length]);
    const failed = await ended(app, await startImport(app, form("no PDF", "a.pdf"), options), {
      ...options,
      expected: "failed",
    });
    assert.match(failed.error_message, /corrupt/);
    assert.equal(failed.retry_count, 1);
    assert.deepEqual(await eventTypes(app, failed.id), ["import_error"]);
  });
});

test("times are read as they are written, or not at all", () => {
  for (const given of [
    "2024/3/4 15:30",
    "4 Mar 2024 3:30 pm",
    "March 4th, 2024 15:30",
    "Mon, 04 Mar 2024 16:30:00 +0100",
    "20240304T153000Z",
    "1709566200",
    "1709566200000000",
  ]) {
    assert.equal(Date.parse(readTime(given)), Date.parse("2024-03-04T15:30:00Z"), given);
  }
  assert.equal(readTime("25.03.2024"), "2024-03-25T00:00:00Z");
  for (const given of ["03/04/2024", "3.4.2024 10:00", "24/03/25"]) assert.equal(readTime(given), AMBIGUOUS, given);
  for (const given of ["45355", "1.7E+09", "30/02/2024", "2024-03-04 10:00 XYZ", "Mar 4 10:05 pm"])
    assert.equal(readTime(given), undefined, given);
  assert.equal(readTime("25/03/2024", "mdy"), undefined);
});

test("only a body that may be slow outlasts the limit, and only while it keeps coming", (t) => {
  t.mock.timers.enable({ apis: ["setInterval"] });
  const [plain, slow] = range(2).map(() => {
    const socket = { bytesRead: 0, destroyed: false, destroy: () => (socket.destroyed = true) };
    return { socket, complete: false, once: () => undefined };
  });
  allowSlowBody(slow);
  for (const req of [plain, slow]) {
    limitBodyTime(req, 1000);
    req.socket.bytesRead++;
  }
  t.mock.timers.tick(1000);
  assert.deepEqual([plain.socket.destroyed, slow.socket.destroyed], [true, false]);
  t.mock.timers.tick(1000);
  assert.equal(slow.socket.destroyed, true);
});

test("an import that is killed midway goes on, in order and without duplicates", async (t) => {
  const settings = { DATABASE_URL: await emptyDatabase(t), DERIVER_LEASE_SECONDS: 1, SUMMARY_ENABLED: false };
  const db = connect(t, settings.DATABASE_URL);
  const first = await startWeir(t, ["serve"], settings);
  await first.api.post(`${W}/sessions`, { id: "held" });
  const rows = range(1500).map((_, index) =>
    row(String(index), { session_id: index === 700 ? "held" : `s${index % 3}` }),
  );
  // The second chunk stops at this lock, inside its transaction.
  const id = await db.transaction(async (tx) => {
    await tx.query("select from weir.sessions where id = 'held' for update");
    const started = await startImport(first.api, jsonLines(rows));
    await until(
      async () =>
        (await db.query("select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"))
          .length,
    );
    await first.kill();
    return started;
  });
  assert.deepEqual(await db.query("select count(*) from weir.messages"), [{ count: 500 }]);

  await ended((await startWeir(t, ["serve"], settings)).api, id);
  assert.deepEqual(
    await db.query("select session_id, peer_id, content from weir.messages order by session_id, position"),
    rows.toSorted((a, b) => a.session_id.localeCompare(b.session_id)),
  );
  assert.deepEqual(await db.query("select from weir.transfer_chunks"), []);
});
