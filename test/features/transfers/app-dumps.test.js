import assert from "node:assert/strict";
import { test } from "node:test";
import { read, said, timesIn } from "../../support/rows.js";

const json = JSON.stringify;
const who = ({ speaker }) => (speaker.handle ?? speaker.name) + (speaker.role === "assistant" ? " (bot)" : "");
const placed = async (file) =>
  (await read(file)).turns.map((turn) => `${turn.conversation.handle} ${who(turn)}: ${turn.content}`);

test("rows inside a wrapper are a table, and take their conversation from it", async () => {
  const chat = (id, sender) => ({ id, messages: [{ id: 1, sender, text: "Hi" }] });
  for (const file of [
    [chat("a", "Mira"), chat("b", "Omar")],
    { data: { chats: [chat("a", "Mira"), chat("b", "Omar")] } },
  ])
    assert.deepEqual(await placed(json(file)), ["a Mira: Hi", "b Omar: Hi"]);
  const turns = ["user", "system", "assistant"].map((role) => ({ role, content: "Hi" }));
  assert.deepEqual(await placed(json({ conversations: [{ chatId: "a", userId: "mira", messages: turns }] })), [
    "a mira: Hi",
    "a assistant (bot): Hi",
  ]);
  assert.deepEqual(
    await said(json({ messages: [{ by: "Mira", said: "Hi" }] }), { content_column: "said", peer_column: "by" }),
    ["Mira: Hi"],
  );
  await assert.rejects(read(json({ a: [{ sender: "Mira", text: "Hi" }], b: [] })), /No column holds the text/);
  await assert.rejects(
    read(json({ messages: [{ sender_name: "Mira", content: "Hi" }], thread_path: "a" })),
    /Messenger/,
  );
});

test("a sender or a time beside a role is never dropped", async () => {
  const pair = (fields) =>
    json({ id: "a", messages: ["ann", "bob"].map((name) => ({ role: "user", content: "Hi", ...fields(name) })) });
  for (const fields of [(username) => ({ username }), (userId) => ({ userId }), (name) => ({ author: { name } })])
    assert.deepEqual(await placed(pair(fields)), ["a ann: Hi", "a bob: Hi"]);
  const time = "2024-03-04T10:00:00Z";
  assert.deepEqual(await timesIn(pair(() => ({ sent: time }))), [time, time]);
  assert.equal((await read(pair(() => ({ created_at: time, updated_at: time })))).format, "openai");
  await assert.rejects(read(pair(() => ({ logged_at: time }))), /give time_column=logged_at/);
  assert.deepEqual(await timesIn(json([{ conversations: [{ from: "human", value: "Hi", timestamp: time }] }])), [time]);
});

test("a column that tells the sides keeps the other side's words from the person who is named", async () => {
  for (const [header, sides, speakers] of [
    ["user_id,is_user", ["true", "false"], ["ann", "assistant (bot)"]],
    ["user_id,direction", ["inbound", "outbound"], ["ann", "assistant (bot)"]],
    ["name,is_from_me", [0, 1], ["ann", "user"]],
    ["sender,direction", ["in", "out"], ["ann", "ann"]],
    ["name,direction", ["north", "out"], ["ann", "ann"]],
  ]) {
    const { turns } = await read(`text,${header}\n${sides.map((side) => `Hi,ann,${side}\n`).join("")}`);
    assert.deepEqual(turns.map(who), speakers, header);
  }
  assert.deepEqual(await said("content,is_user\nHi,1\nYo,0\n", { peer_id: "ann" }), ["ann: Hi", "assistant: Yo"]);
});

test("conversations that reuse an id stay apart, unless one continues the other", async () => {
  const chat = (...texts) => ({ id: "1", conversations: texts.map((value) => ({ from: "human", value })) });
  const { turns } = await read(json([chat("Hi", "Oslo"), chat("Hi", "Rome"), chat("Hi", "Oslo", "Bye")]));
  assert.deepEqual(
    turns.map(({ conversation }) => conversation.handle === "1"),
    [true, true, false, false, true, true, true],
  );
  assert.equal(new Set(turns.map(({ id }) => id)).size, 5);
});

test("bots in Telegram's and WhatsApp's groups are known", async () => {
  const messages = [["Abbot"], ["Weather Bot"], ["Rose", { inline_bot_buttons: [] }], ["Rose"]].map(
    ([from, more], id) => ({
      id,
      date: "2024-03-04T10:00:00",
      from,
      from_id: `user${from.length}`,
      text: "Hi",
      ...more,
    }),
  );
  const { turns } = await read(json({ id: 7, type: "private_group", messages }));
  assert.deepEqual(turns.map(who), ["Abbot", "Weather Bot (bot)", "Rose (bot)", "Rose (bot)"]);
  assert.deepEqual((await read("3/14/24, 3:30 PM - Meta AI: Hi\n")).turns.map(who), ["Meta AI (bot)"]);
});

test("a zone's abbreviation gives its offset, and time_zone chooses among namesakes", async () => {
  const clocks = ["10:00 EST", "3:30 pm CEST", "10:00:00 (PDT)", "10:00 IST", "10:00 CST"];
  const file = `sender,text,timestamp\n${clocks.map((clock) => `ann,Hi,2024-07-04 ${clock}\n`).join("")}`;
  const ends = async (options) => (await timesIn(file, options)).map((time) => time.slice(11));
  const sure = ["10:00:00-05:00", "15:30:00+02:00", "10:00:00-07:00"];
  assert.deepEqual(await ends(), [...sure, "10:00:00+05:30", "10:00:00-06:00"]);
  assert.deepEqual(await ends({ time_zone: "Europe/Dublin" }), [...sure, "10:00:00+01:00", "10:00:00-06:00"]);
});
