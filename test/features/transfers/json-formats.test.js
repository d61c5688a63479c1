import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { WeirError } from "#weir/core/errors.js";
import { READERS } from "#weir/features/transfers/read/formats/index.js";
import { takeSample } from "#weir/features/transfers/read/sample.js";
import { startApp } from "../../support/app.js";
import { zip } from "../../support/documents.js";
import { range } from "../../support/queue.js";
import { importFile, jsonLines } from "../../support/transfers.js";

const FORMATS = ["chatgpt", "claude", "slack", "telegram", "openai", "sharegpt", "honcho", "mem0"];
const fixture = (path) => new URL(`../../fixtures/files/${path}`, import.meta.url);
const SAMPLES = FORMATS.flatMap((format) =>
  readdirSync(fixture(format))
    // Honcho's bare items are plain rows.
    .filter((name) => !/expected|items/.test(name))
    .map((name) => ({
      format,
      path: `${format}/${name}`,
      bytes: readFileSync(fixture(`${format}/${name}`)),
      expected: JSON.parse(readFileSync(fixture(`${format}/${name}.expected.json`))),
    })),
);

const bytesOf = (given) =>
  Buffer.from(typeof given === "string" || Buffer.isBuffer(given) ? given : JSON.stringify(given));

async function open(given, options = {}) {
  async function* content() {
    const bytes = bytesOf(given);
    for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536);
  }
  const { file, sample } = await takeSample({ name: "", type: "", content: content() });
  const isNamed = ({ format }) => format === options.format;
  return { file, sample, reader: READERS.find(options.format ? isNamed : (one) => one.recognises(sample, options)) };
}

async function read(given, options = {}) {
  const { file, sample, reader } = await open(given, options);
  const found = [];
  for await (const one of reader.read(file, sample, { options, ignore() {} })) found.push(one);
  return found;
}

const brief = ({ speaker, content, leftOut, problem, line }) =>
  leftOut ??
  (problem && `line ${line} ${problem}`) ??
  `${speaker?.handle ?? speaker?.name}${speaker?.role === "assistant" ? "*" : ""}: ${content}`;
/** Assistants have a star. */
const said = async (given, options) => (await read(given, options)).map(brief);

const node = (parent, role, text, time, more) => ({
  parent,
  message: { author: { role }, create_time: time, content: { content_type: "text", parts: [text] }, ...more },
});
const telegram = (id, more) => ({
  id,
  type: "message",
  date: "2024-03-04T16:30:00",
  from: "Mira",
  from_id: "user1",
  text: `text ${id}`,
  ...more,
});
const chat = (messages, more) => ({ name: "Omar", type: "personal_chat", id: 2, messages, ...more });
const author = (id, name, more) => ({ id, name, discriminator: "0000", isBot: false, ...more });
const DISCORD = {
  guild: { id: "1", name: "Club" },
  channel: { id: "900000000000000009", name: "general" },
  messages: [
    { type: "GuildMemberJoin", content: "Joined the server." },
    { type: "Default", content: "I live in Ghent." },
    { type: "Reply", content: "Me too.", author: author("8", "Omar", { discriminator: "0420" }) },
    { type: "Default", content: "", reference: { type: "Forward" }, forwardedMessage: { content: "I am a pilot." } },
    { type: "Default", content: "", embeds: [{ title: "A link's preview" }] },
    { type: "20", content: "", embeds: [{ description: "9 °C" }], author: author("9", "Sky", { isBot: true }) },
  ].map((message, n) => ({
    id: `90000000000000001${n}`,
    timestamp: "2024-03-04T16:30:00.123+01:00",
    author: author("7", "mira.t"),
    ...message,
  })),
};

test("files are imported with no option", async (t) => {
  const app = await startApp(t);
  let workspaces = 0;
  async function imported(bytes, name) {
    const id = `w${++workspaces}`;
    const form = new FormData();
    form.set("file", new Blob([bytes]), name);
    const send = () => importFile(app, form, { at: `/v3/workspaces/${id}` });
    await app.post("/v3/workspaces", { id });
    assert.equal((await send()).rejected, 0, name);
    await send();
    const at = `/v3/workspaces/${id}`;
    const peers = (await app.post(`${at}/peers/list`, {})).items;
    const messages = [];
    for (const session of (await app.post(`${at}/sessions/list`, {})).items) {
      for (const message of (await app.post(`${at}/sessions/${session.id}/messages/list`, {})).items) {
        messages.push({ ...message, session, peer: peers.find((peer) => peer.id === message.peer_id) });
      }
    }
    return { at, messages: messages.sort((a, b) => a.session_id.localeCompare(b.session_id)) };
  }

  await t.test("each sample gives its expected result, and adds nothing a second time", async () => {
    await Promise.all(
      SAMPLES.map(async ({ path, bytes, expected }) => {
        const { at, messages } = await imported(bytes, basename(path));
        assert.equal(messages.length, expected.messages?.length ?? 0, path);
        for (const [n, { session, peer, content, created_at }] of (expected.messages ?? []).entries()) {
          const got = messages[n];
          assert.equal(got.content, content, path);
          assert.ok([got.peer_id, got.peer.metadata.name].includes(peer), `${path}: ${got.peer_id}`);
          if (session.startsWith("#") || path === "slack/2024-03-04.json")
            assert.match(got.session_id, /^\w+-[\da-f]{20}$/);
          else assert.equal(got.session_id, session, path);
          if (created_at) assert.equal(Date.parse(got.created_at), Date.parse(created_at), path);
        }
        if (!expected.conclusions) return;
        const { items } = await app.post(`${at}/conclusions/list`, {});
        assert.deepEqual(
          items.map((item) => [item.observed_id, item.content, Date.parse(item.created_at)]),
          expected.conclusions.map((item) => [item.observed, item.content, Date.parse(item.created_at)]),
        );
      }),
    );
  });

  await t.test("Slack's lists name the people, channels and direct conversations", async () => {
    const day = (...messages) =>
      JSON.stringify(messages.map((more, n) => ({ type: "message", ts: `170956620${n}.000100`, user: "U1", ...more })));
    const broadcast = { subtype: "thread_broadcast", ts: "1709566209.000100", text: "Once." };
    const files = {
      "export/org_users.json": JSON.stringify([
        { id: "U1", name: "mira", profile: { real_name: "Mira Test" } },
        { id: "U2", name: "omar" },
        { id: "U3", name: "helper", is_bot: true },
      ]),
      "export/channels.json": JSON.stringify([{ id: "C1", name: "general" }]),
      "export/dms.json": JSON.stringify([{ id: "D1", members: ["U1", "U2"] }]),
      "export/mpims.json": JSON.stringify([{ id: "G1", name: "mpdm-mira--omar-1" }]),
      "export/D1/2024-03-04.json": day({ text: "<!here> <@U2> <#C1> <mailto:a@b.example|a@b.example> &amp;lt;3 &gt;" }),
      "export/mpdm-mira--omar-1/2024-03-04.json": day({ user: "U2", bot_id: "B9", text: "Through an app." }),
      "export/general/2024-03-04.json": day(
        { subtype: "channel_topic", text: "set the topic" },
        { text: "", attachments: [{ is_share: true, text: "I am a pilot." }] },
        { subtype: "bot_message", user: undefined, bot_id: "B1", username: "Deploy", attachments: [{ text: "Done." }] },
        { user: "U3", text: "Hello." },
        { subtype: "file_share", files: [{}], text: "My cat." },
        broadcast,
        broadcast,
      ),
    };
    const { at, messages } = await imported(zip(files), "export.zip");
    assert.deepEqual(
      messages.map(({ session, peer, content }) => [
        session.metadata.name ?? session.id,
        peer.metadata.name ?? peer.id,
        content,
      ]),
      [
        ["mira, omar", "Mira Test", "@here @omar #general a@b.example &lt;3 >"],
        ["general", "Deploy", "Done."],
        ["general", "helper", "Hello."],
        ["general", "Mira Test", "My cat."],
        ["general", "Mira Test", "Once."],
        ["mpdm-mira--omar-1", "omar", "Through an app."],
      ],
    );
    const preview = await app.post(`${at}/imports/preview`, zip(files), { "content-type": "application/zip" });
    assert.deepEqual(preview.unobserved_peers.sort(), [messages[1].peer_id, "helper"]);
    assert.deepEqual(preview.left_out, { notice: 1, forwarded: 1 });
  });
});

const TEXTS = [...SAMPLES.filter(({ path }) => !path.endsWith(".zip")), { format: "discord", bytes: bytesOf(DISCORD) }];
const valuesOf = ({ path, bytes }) =>
  (path?.endsWith(".jsonl") ? String(bytes).trim().split("\n") : [bytes]).map((text) => JSON.parse(text));

test("the encoding, line ends, spacing and order of keys change nothing", async () => {
  const reversed = (_key, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const placeless = async (given) => (await read(given)).map((found) => ({ ...found, line: 0 }));
  for (const sample of TEXTS) {
    const write = (...how) =>
      valuesOf(sample)
        .map((value) => `${JSON.stringify(value, ...how)}\n`)
        .join("");
    const wide = Buffer.from(`\ufeff${write(null, 2)}`, "utf16le");
    assert.equal((await open(sample.bytes)).reader.format, sample.format);
    const expected = await placeless(sample.bytes);
    for (const variant of [
      write(),
      write(reversed, 1),
      `\ufeff${write(null, "\t")}`.replaceAll("\n", "\r\n"),
      wide,
      Buffer.from(wide).swap16(),
    ]) {
      assert.deepEqual(await placeless(variant), expected, sample.path);
    }
  }
});

test("ChatGPT gives the branch that its owner sees, without marks", async () => {
  const mapping = {
    a: { ...node(null, "user", "First", 1709566201), children: ["gone"] },
    new: node("gone", "user", "Ghent", 1709566203),
    answer: node(
      "new",
      "assistant",
      'In \ue200entity\ue202["city","Ghent","BE"]\ue201【1†L1-L3】. \ue200cite\ue202turn0\ue201【見】',
      null,
    ),
    old: node("a", "user", "Bruges", 1709566202),
  };
  const visible = ["user: First", "user: Ghent", "assistant*: In Ghent.【見】"];
  for (const current_node of ["answer", null, "unknown"])
    assert.deepEqual(await said([{ id: "c", mapping, current_node }]), visible);
  assert.equal((await read([{ id: "c", mapping }])).at(-1).time, "1709566203");
  assert.deepEqual(await said([{ id: "c", mapping, current_node: "old" }]), ["user: First", "user: Bruges"]);

  const ring = {
    a: node("c", "user", "A"),
    b: node("a", null, "B"),
    c: node("b", "assistant", "C", 1, { recipient: "bio" }),
  };
  assert.deepEqual(await said([{ mapping: ring, current_node: "c" }, { mapping: null }]), [
    "user: A",
    "line 1 has no author",
    "tool",
    "line 1 has no mapping",
  ]);
});

test("Claude gives the last branch, without thinking or tools", async () => {
  const message = (uuid, parent_message_uuid, sender, text, content) => ({
    uuid,
    parent_message_uuid,
    sender,
    text,
    content,
  });
  const chat_messages = [
    message("1", "root", "human", "Bruges"),
    message("2", "root", "human", "Ghent"),
    message("3", "2", "assistant", "Hm.\n```\nThis block is not supported on your current device yet.\n```", [
      { type: "thinking", thinking: "Hm." },
    ]),
    message("4", "3", "assistant", "Lovely.", []),
  ];
  assert.deepEqual(await said([{ uuid: "c", chat_messages }]), ["human: Ghent", "tool", "assistant*: Lovely."]);
  assert.deepEqual(await said({ uuid: "c", chat_messages, current_leaf_message_uuid: "1" }), ["human: Bruges"]);
  const flat = ["human", "assistant", "human"].map((sender, n) => message(`${n}`, "root", sender, `${n}`));
  assert.deepEqual(await said({ uuid: "c", chat_messages: flat }), ["human: 0", "assistant*: 1", "human: 2"]);
});

test("Discord leaves out notices and forwards", async () => {
  const found = await read(DISCORD);
  assert.deepEqual(found.map(brief), [
    "notice",
    "mira.t: I live in Ghent.",
    "Omar: Me too.",
    "forwarded",
    "media",
    "Sky*: 9 °C",
  ]);
  assert.deepEqual(
    [found[1].id, found[1].conversation.name, found[1].speaker.key],
    ["900000000000000011", "general", "discord:7"],
  );
});

test("a Telegram account gives each chat, and only the senders' own words", async () => {
  const list = [
    chat([
      telegram(1, { from_id: 1, photo: "cat.jpg" }),
      telegram(2, { forwarded_from: null }),
      telegram(3, { from: null, from_id: "user3" }),
      telegram(4, { text: [{ type: "blockquote", text: "I am\na pilot" }, "Really?"] }),
      telegram(5, { text: "", media_type: "sticker" }),
      7,
    ]),
    chat([]),
    chat([telegram(1, { from: "Sky", from_id: "user9" }), telegram(2)], { type: "bot_chat", id: 9 }),
  ];
  const channel = chat([telegram(1, { from: undefined, from_id: undefined })], {
    name: "News",
    type: "public_channel",
    id: 5,
  });
  const contacts = { list: range(10_000).map((n) => ({ first_name: `Contact number ${n}` })) };
  const found = await read({ about: "Your data", contacts, chats: { list }, left_chats: { list: [channel] } });
  assert.deepEqual(found.map(brief), [
    ...["Mira: text 1", "forwarded", "Deleted Account: text 3", "Mira: > I am\n> a pilot\nReally?", "media"],
    ...["line 1 is not a JSON object", "Sky*: text 1", "Mira: text 2", "News: text 1"],
  ]);
  assert.deepEqual([found[0].speaker.key, found[0].time], ["telegram:user1", "2024-03-04T16:30:00"]);
  assert.deepEqual(
    found.flatMap(({ conversation }) => conversation?.handle ?? []),
    ["2", "2", "2", "9", "9", "5"],
  );
});

test("a long chat is read before its file ends", async () => {
  const { sample, reader } = await open(chat([telegram(0)]));
  const batch = Buffer.from(`${JSON.stringify(telegram(1, { text: "word ".repeat(2000) }))},`.repeat(10));
  let sent = 0;
  async function* content() {
    yield Buffer.from('{"name":"Omar","type":"personal_chat","id":9007199254740993,"messages":[');
    for (; sent < 500; sent++) yield batch;
  }
  const { value } = await reader.read({ name: "", type: "", content: content() }, sample, { options: {} }).next();
  assert.equal(value.conversation.handle, "9007199254740993");
  assert.ok(sent < 100, `${sent} batches were held`);
});

test("OpenAI-style turns are read in each dialect, and conversations are told apart", async () => {
  const input = [
    { role: "developer", content: "Be brief." },
    {
      role: "user",
      content: [{ type: "input_text", text: "One" }, { type: "input_image" }, { type: "text", text: "Two" }],
    },
    { type: "function_call_output", output: "9" },
    { role: "user", content: [{ type: "tool_result", content: "9" }] },
    { Role: "Assistant", name: "Sky", content: "<think>Hm.</think>\nThree" },
    { role: "user", content: { odd: 1 } },
  ];
  const expected = ["system", "user: One\nTwo", "tool", "tool", "Sky*: Three", "line 1 has a content that is not text"];
  for (const file of [{ input, conversation: { id: "x" } }, [{ messages: input }], input])
    assert.deepEqual(await said(file), expected);

  const saying = (...texts) => texts.map((content) => ({ role: "user", content }));
  const [first, second] = [saying("Hi", "Hi"), saying("Hi", "Bye")];
  const found = await read(jsonLines([{ messages: first }, { messages: second }]));
  assert.equal(new Set(found.map(({ id }) => id)).size, 4);
  assert.equal(new Set(found.map(({ conversation }) => conversation.handle)).size, 2);
  const ids = (turns) => turns.map(({ id, conversation }) => [id, conversation]);
  assert.deepEqual(ids(await read([first, second])), ids(found));
  assert.deepEqual(ids(await read(jsonLines(second))), ids(found.slice(2)));
  const people = ["mira", "omar"].map((user_id) => ({ messages: saying("Hi"), user_id }));
  assert.deepEqual(await said(people), ["mira: Hi", "omar: Hi"]);
});

test("ShareGPT files that use the same ids keep their own turns", async () => {
  const idsOf = async (...texts) =>
    (await read(jsonLines([{ id: 1, conversations: texts.map((value) => ({ from: "human", value })) }]))).map(
      ({ id }) => id,
    );
  assert.deepEqual(await idsOf("A"), (await idsOf("A", "B")).slice(0, 1));
  assert.notDeepEqual(await idsOf("A"), await idsOf("B"));
});

test("Honcho's pages are put in order, and mem0's memories are facts in each wrapping", async () => {
  const item = (n) => ({
    id: `m${n}`,
    session_id: "s",
    peer_id: "ada",
    content: `${n}`,
    created_at: `2024-03-0${n}T00:00:00Z`,
  });
  const page = (number, ...items) => ({ items: items.map(item), page: number, pages: 2 });
  for (const file of [[page(2, 3), page(1, 1, 2)], jsonLines([page(1, 3, 2), page(2, 1)])]) {
    assert.deepEqual(await said(file), ["ada: 1", "ada: 2", "ada: 3"]);
  }
  const [tea, cat] = [
    { id: "1", memory: "Likes tea", user_id: "mira" },
    { id: "2", memory: "Has a cat" },
  ];
  for (const file of [[tea, cat], jsonLines([tea, cat]), [{ results: [tea] }, { results: [cat] }]]) {
    assert.deepEqual(await said(file), ["mira: Likes tea", "user: Has a cat"]);
    assert.ok((await read(file)).every(({ isFact }) => isFact));
  }
});

test("plain rows stay rows, whatever else they hold", async () => {
  const row = { session_id: "s", peer_id: "ada", content: "Hi" };
  const messages = [{ role: "user", content: "Hi" }];
  const lookalikes = TEXTS.flatMap(valuesOf)
    .flat()
    .filter((object) => !("content" in object));
  for (const [rows, options] of [
    ...lookalikes.map((fields) => [[{ ...fields, ...row }]]),
    [[{ metadata: { messages }, ...row, content: JSON.stringify({ messages, mapping: { a: { parent: null } } }) }]],
    [
      [
        { weir: "export", version: 1 },
        { weir: "session", messages },
      ],
    ],
    [[{ ...row, role: "user", name: "Ada" }]],
    [[{ session_id: "s", ...messages[0] }]],
    [messages, { session_id: "s" }],
  ]) {
    assert.equal((await open(jsonLines(rows), options)).reader.format, "jsonl", jsonLines(rows));
  }
});

test("damage is reported with its line, and costs as little as it can", async () => {
  const pretty = JSON.stringify(chat([telegram(1), telegram(2)]), null, 1);
  await assert.rejects(read(pretty.slice(0, pretty.indexOf("text 2"))), /^\w*Error: Line 20: .*cut short/);
  await assert.rejects(read(pretty.replace('"text 2"', "oops")), /Line 20: the text is not valid JSON/);
  await assert.rejects(read(pretty.replace('"text 2"', "[".repeat(100_000))), /Line 20: the text is nested more than/);

  const line = (content) => JSON.stringify({ messages: [{ role: "user", content }] });
  const lines = [line("lost").slice(0, -2), line("A"), line("lost").slice(0, -6), `\ufeff${line("B")}`, "{"];
  const broken = (number) => `line ${number} is not valid JSON`;
  assert.deepEqual(await said(lines.join("\n")), [broken(1), "user: A", broken(3), "user: B", broken(5)]);

  const huge = "x".repeat(8 * 1024 * 1024 + 1);
  const picture = line([
    { type: "text", text: "My cat" },
    { type: "image_url", image_url: { url: huge } },
  ]);
  assert.deepEqual(await said(`${picture}\n${line(huge)}`), [
    "user: My cat",
    "line 2 has more than 8388608 characters",
  ]);
});

test("damaged files give turns or a clear error", async () => {
  const cutAndPatched = fc
    .tuple(
      fc.constantFrom(...TEXTS),
      fc.nat(),
      fc.nat(40),
      fc.constantFrom("", '"', "{", "}", "[", "]", ",", "\n", "\\", "\0"),
    )
    .map(([{ format, bytes }, at, length, patch]) => {
      const [text, from] = [String(bytes), at % bytes.length];
      return [format, text.slice(0, from) + patch + (length > 35 ? "" : text.slice(from + length))];
    });
  const odd = fc.constantFrom(null, true, 0, -1e308, "", "__proto__", "u1", [], [null], [[]], {}, { toString: 1 }, [
    { text: [] },
  ]);
  const mistyped = fc
    .tuple(fc.constantFrom(...TEXTS), fc.nat(), fc.integer({ min: 3, max: 40 }), odd)
    .map(([sample, at, every, value]) => {
      let seen = at;
      return [
        sample.format,
        JSON.stringify(valuesOf(sample), (key, given) => (key && ++seen % every === 0 ? value : given)),
      ];
    });
  const holds = async ([format, text]) => {
    await open(text);
    try {
      for (const found of await read(text, { format })) {
        assert.ok(found.line >= 1 && (found.problem || found.leftOut || "content" in found));
      }
    } catch (error) {
      if (!(error instanceof WeirError)) throw error;
    }
  };
  await fc.assert(fc.asyncProperty(fc.oneof(cutAndPatched, mistyped), holds), { seed: 1, numRuns: 400 });
});
