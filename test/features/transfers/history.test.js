import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { WeirError } from "#weir/core/errors.js";
import { Expansion } from "#weir/features/transfers/read/expansion.js";
import { partsOf } from "#weir/features/transfers/read/parts.js";
import { Spool } from "#weir/features/transfers/read/spool.js";
import { startApp } from "../../support/app.js";
import { xlsx, zip } from "../../support/documents.js";
import { tablesHolding } from "../../support/everywhere.js";
import { range } from "../../support/queue.js";
import { ended, importFile, parseLines, sendFile, startImport } from "../../support/transfers.js";
import { until } from "../../support/wait.js";

const csv = (...rows) => `session_id,peer_id,content\n${rows.join("\n")}\n`;
const telegram = (...turns) =>
  JSON.stringify({
    name: "Choir",
    type: "private_group",
    id: 42,
    messages: turns.map(([from_id, from, text], index) => ({
      id: index + 1,
      type: "message",
      date: "2024-03-04T10:00:00",
      date_unixtime: String(1709546400 + index),
      from,
      from_id,
      text,
    })),
  });
const claude = (...texts) =>
  JSON.stringify([
    {
      uuid: "c1",
      name: "Moving house",
      chat_messages: texts.map((text, index) => ({
        uuid: `m${index}`,
        sender: index % 2 ? "assistant" : "human",
        text,
        created_at: `2024-03-0${index + 1}T10:00:00Z`,
      })),
    },
  ]);

test("importing chat history", async (t) => {
  const app = await startApp(t, { MAX_MESSAGE_SIZE: 200 });
  let workspaces = 0;
  const fresh = () => `/v3/workspaces/w${++workspaces}`;
  const list = async (path) => (await app.post(`${path}/list?size=100`, {})).items;
  const said = async (at, session) => (await list(`${at}/sessions/${session}/messages`)).map(({ content }) => content);
  const derived = (at) =>
    until(async () => {
      const status = await app.get(`${at}/queue/status`);
      return status.pending_work_units + status.in_progress_work_units === 0 && list(`${at}/conclusions`);
    });
  const preview = (at, file, query = "") =>
    app.post(`${at}/imports/preview?${query}`, file, { "content-type": "application/octet-stream" });

  await t.test("names become distinct ids, the same in every import, and are kept", async () => {
    const names = [
      "Mira Test",
      "Mira-Test",
      "Mira.Test",
      "mira test",
      "José",
      "Jose",
      "Иван",
      "李明",
      "李鸣",
      "🙂",
      "🙃",
    ];
    const [one, other] = [fresh(), fresh()];
    await importFile(app, csv(...names.map((name) => `Our trip,${name},Hello`)), { at: one });
    await importFile(app, csv(...names.toReversed().map((name) => `s,${name.normalize("NFD")},Hello`)), { at: other });
    const idsIn = async (at) =>
      new Map((await list(`${at}/peers`)).map(({ id, metadata }) => [metadata.name ?? id, id]));
    const ids = await idsIn(one);
    assert.deepEqual([...ids.keys()].sort(), names.toSorted());
    assert.deepEqual(await idsIn(other), ids);
    assert.match(ids.get("Иван"), /^Ivan-[0-9a-f]{6}$/);
    assert.deepEqual((await list(`${one}/sessions`))[0].metadata, { name: "Our trip" });
  });

  await t.test("a later export adds what is new, keeps namesakes apart, and follows a renaming", async () => {
    const at = fresh();
    const first = [
      ["user1", "Alex", "I live in Ghent."],
      ["user2", "Alex", "I live in Porto."],
    ];
    await importFile(app, telegram(...first), { at });
    const [ghent, porto] = await list(`${at}/sessions/42/messages`);
    assert.notEqual(ghent.peer_id, porto.peer_id);
    await ended(app, (await app.delete(`${at}/sessions/42/messages/${porto.id}`)).operation_id, { at });

    const later = telegram(["user1", "Lex", first[0][2]], first[1], ["user1", "Lex", "I am a nurse."]);
    assert.equal((await preview(at, later)).present, 2);
    const { format, messages, skipped } = await importFile(app, later, { at });
    assert.deepEqual([format, messages, skipped], ["telegram", 1, 2]);
    assert.deepEqual(
      (await list(`${at}/sessions/42/messages`)).map(({ peer_id, content }) => [peer_id, content]),
      [
        [ghent.peer_id, "I live in Ghent."],
        [ghent.peer_id, "I am a nurse."],
      ],
    );
  });

  await t.test("a question can name an imported person by their first name", async () => {
    const at = fresh();
    await importFile(app, csv("a,Zoë Test,I live in Ghent.", "b,Omar Test,I live in Porto."), { at });
    for (const [name, town] of Object.entries({ Zoë: "Ghent", Omar: "Porto" })) {
      const [best] = await app.post(`${at}/search`, { query: `Where does ${name} live?` });
      assert.equal(best.content, `I live in ${town}.`);
    }
  });

  await t.test("the user can be named, and the assistant is observed only when asked", async () => {
    const file = claude("I live in Ghent.", "I live in a data centre.");
    const observed = async (query) => {
      const at = fresh();
      await importFile(app, file, { at, query });
      return (await derived(at)).map(({ observed_id }) => observed_id).sort();
    };
    assert.deepEqual(await observed("user=mira"), ["mira"]);
    assert.deepEqual(await observed("peer_id=mira&observe_assistants=true"), ["assistant", "mira"]);
  });

  await t.test("a long turn is cut into messages, once", async () => {
    const at = fresh();
    const text = range(40).map((n) => `Sentence ${n}. `);
    for (const messages of [3, 0])
      assert.equal((await importFile(app, claude(text.join("")), { at })).messages, messages);
    assert.equal((await said(at, "c1")).join("").trim(), text.join("").trim());
  });

  await t.test("an archive gives its entries in order, however they are packed", async () => {
    const at = fresh();
    const file = zip({
      "chats/part10.csv": csv("s,ada,ten", "s,,nobody"),
      "chats/part2.csv.gz": gzipSync(csv("s,ada,two")),
      "../part1.zip": zip({ "inner.csv": csv("s,ada,one") }),
      "__MACOSX/chats/._part10.csv": "\0\0",
      "chats/photo.jpg": "\xff\xd8\xff",
      "chats/readme.txt": "Nothing to see.",
    });
    const id = await startImport(app, gzipSync(file), { at });
    const { ignored_files, rejections } = (await ended(app, id, { at })).result_metadata;
    assert.deepEqual(await said(at, "s"), ["one", "two", "ten"]);
    assert.equal(ignored_files, 2);
    assert.deepEqual(rejections, [{ file: "chats/part10.csv", line: 3, row: 4, reason: "peer_id is required" }]);

    assert.deepEqual(parseLines(await app.get(`${at}/imports/${id}/rejections`)), rejections);
  });

  await t.test("a table beside an app's export is an attachment", async () => {
    const file = zip({ "conversations.json": claude("Hello"), "attached.csv": csv("s,ada,not chat") });
    const { format, messages, ignored_files } = await importFile(app, file, { at: fresh() });
    assert.deepEqual([format, messages, ignored_files], ["claude", 1, 1]);
  });

  await t.test("a chat that was sent as a file is an attachment, and a manifest is no table", async () => {
    const sent = "3/14/24, 3:30 PM - Zed: I live in Bonn.\n";
    for (const [files, expected] of [
      [{ "result.json": telegram(["user1", "Alex", "Hi"]), "files/WhatsApp Chat with Zed.txt": sent }, "telegram"],
      [{ "a.csv": csv("s,ada,Hi"), "manifest.json": '{"version": 2}' }, "csv"],
    ]) {
      const { format, messages, ignored_files } = await preview(fresh(), zip(files));
      assert.deepEqual([format, messages, ignored_files], [expected, 1, 1]);
    }
  });

  await t.test("an iPhone's chat stays one session when a later export starts later", async () => {
    const at = fresh();
    const lines = ["one", "two", "three"].map((text, n) => `[14/03/2024, 15:3${n}:00] Ada: ${text}\n`);
    const notice = "[14/03/2024, 15:00:00] Choir: \u200eMessages and calls are end-to-end encrypted.\n";
    await importFile(app, notice + lines[0] + lines[1], { at });
    const form = new FormData();
    form.append("file", new Blob([zip({ "_chat.txt": lines[1] + lines[2] })]), "WhatsApp Chat - Choir (1).zip");
    const reply = await fetch(`${app.url}${at}/imports/preview`, { method: "POST", body: form });
    assert.equal((await reply.json()).present, 1);
  });

  await t.test("each visible sheet with a header is a conversation", async () => {
    const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
    const sheet = (...rows) => rows.map((row) => `<row>${row.split(",").map(cell).join("")}</row>`).join("");
    const chat = sheet("Sender,Message", "ada,Hello");
    const file = xlsx({ Notes: sheet("Read me"), May: chat, Old: chat, June: chat }, { hidden: ["Old"] });
    const { first_sessions, ignored_fields } = await preview(fresh(), file);
    assert.deepEqual([first_sessions.map(({ name }) => name), ignored_fields], [["May", "June"], ["sheet Notes"]]);
  });

  await t.test("an archive past a limit, damaged or without chat is refused, and nothing is stored", async () => {
    const good = csv("s,ada,marker");
    const flipped = zip({ "a.csv": good });
    flipped[14] ^= 1;
    flipped[flipped.indexOf("PK\x01\x02") + 16] ^= 1;
    for (const [file, status, reason] of [
      [zip({ "a.csv": good }, { declaredSize: 2 ** 30 }), 413, /500 times its size/],
      [zip({ "a.csv": good }, { declaredSize: 5 }), 422, /corrupt/],
      [range(4).reduce((inner) => zip({ "a.zip": inner }), zip({ "a.csv": good })), 413, /3 levels/],
      [range(4).reduce((inner) => gzipSync(inner), good), 413, /3 levels/],
      [gzipSync(good).subarray(0, 30), 422, /cut short/],
      [zip({ "a.csv": good }).subarray(0, 60), 422, /cut short/],
      [flipped, 422, /corrupt/],
      [zip({ "a.csv": good, "b.json": '[{"session_id": "s", "content": "' }), 422, /^b\.json: Line 1/],
      [zip({ "photo.jpg": "" }), 422, /holds no chat/],
    ]) {
      const reply = await sendFile(app, file, { at: fresh() });
      assert.equal(reply.status, status, reply.text);
      assert.match(reply.body.detail, reason);
    }
    assert.deepEqual(await tablesHolding(app.db, "marker"), []);
  });

  await t.test("a preview tells what an import would do, and stores nothing", async () => {
    const file = claude("I keep falcons.", "How fine.", "I fly them daily.");
    const { estimate, ...found } = await preview("/v3/workspaces/previewed", file, "user=Mira Test");
    const mira = found.first_peers[0].id;
    assert.deepEqual(found, {
      ...{ format: "claude", rows: 3, messages: 3, conclusions: 0, present: 0, undated: 0, rejected: 0 },
      ...{ left_out: {}, ignored_fields: [], ignored_files: 0, sessions: 1, peers: 2, rejections: [] },
      first_at: "2024-03-01T10:00:00Z",
      last_at: "2024-03-03T10:00:00Z",
      first_sessions: [{ id: "c1", name: "Moving house", rows: 3 }],
      first_peers: [
        { id: mira, name: "Mira Test", rows: 2 },
        { id: "assistant", name: null, rows: 1 },
      ],
      unobserved_peers: ["assistant"],
      first_rows: ["I keep falcons.", "How fine.", "I fly them daily."].map((content, index) => ({
        session_id: "c1",
        peer_id: index % 2 ? "assistant" : mira,
        created_at: `2024-03-0${index + 1}T10:00:00Z`,
        content,
      })),
    });
    assert.equal(estimate.model_calls, 1);
    // One batch for each sender, and a short summary at the twentieth message.
    assert.equal((await preview(fresh(), csv(...range(20).map((n) => `s,p${n % 2},Hi`)))).estimate.model_calls, 3);
    assert.equal((await sendFile(app, file, { at: "/v3/workspaces/previewed", query: "dry_run=true" })).status, 422);
    for (const word of ["falcons", "previewed"]) assert.deepEqual(await tablesHolding(app.db, word), []);
  });
});

test("what archives may hold is limited for the upload as a whole", () => {
  const expansion = new Expansion(1000);
  expansion.addBytes(4000);
  assert.throws(() => expansion.addBytes(1), /more than 4000 bytes/);
  expansion.addEntries(100_000);
  assert.throws(() => expansion.addEntries(1), /more than 100000 entries/);
});

test("a spool gives back any stretch, from memory or from its file", async () => {
  for (const pieces of [2, 200]) {
    const spool = new Spool();
    const whole = Buffer.concat(range(pieces).map((n) => Buffer.alloc(50_000, `${n}-`)));
    for (let at = 0; at < whole.length; at += 50_000) await spool.write(whole.subarray(at, at + 50_000));
    for (const [start, end] of [[], [7, 70_007], [whole.length - 3, whole.length + 9]]) {
      const read = [];
      for await (const piece of spool.read(start, end)) read.push(piece);
      assert.ok(Buffer.concat(read).equals(whole.subarray(start, end)));
    }
    await spool.close();
  }
});

test("a damaged archive gives its files unharmed, or a clear error", async () => {
  const text = csv(...range(20).map((n) => `s,ada,Line ${n}`));
  const packed = [zip({ "a.csv": text, "b.csv.gz": gzipSync(text) }), gzipSync(text)];
  const damage = fc.tuple(fc.constantFrom(...packed), fc.nat(), fc.integer({ min: 1, max: 255 }), fc.boolean());
  const property = fc.asyncProperty(damage, async ([file, place, bits, cut]) => {
    const at = place % file.length;
    const bytes = cut ? file.subarray(0, at) : file.map((byte, index) => (index === at ? byte ^ bits : byte));
    const content = (async function* () {
      yield bytes;
    })();
    const how = { options: {}, expansion: new Expansion(1e6), passOver() {} };
    try {
      for await (const part of partsOf({ name: "", type: "", content }, how)) {
        let read = "";
        for await (const piece of part.file.content) read += piece;
        assert.equal(read, text);
      }
    } catch (error) {
      if (!(error instanceof WeirError)) throw error;
    }
  });
  await fc.assert(property, { seed: 18, numRuns: 300 });
});
