import assert from "node:assert/strict";
import { test } from "node:test";
import { timeZone } from "#weir/features/transfers/read/zones.js";
import { range } from "../../support/queue.js";
import {
  assertExpected,
  assertSurvivesDamage,
  fixture,
  read,
  said,
  savedOtherwise,
  timesIn,
} from "../../support/rows.js";
import { jsonLines } from "../../support/transfers.js";

const TABLES = ["accented-names", "common-names", "display-names", "role-and-user-id", "timestamp-column"]
  .map((name) => `table/${name}.csv`)
  .concat("discord/general.csv");
const OWN = "session_id,peer_id,content";
const T = "2024-03-04T15:30:00Z";
const dated = (...times) => `${OWN},created_at\n${times.map((time) => `s,p,a,"${time}"\n`).join("")}`;
const misread = (name) => fixture(`misread/${name}`);

test("each sample gives its expected result, however it is saved", async () => {
  await assertExpected("honcho/messages-items.json");
  await assertExpected("table/chat.xlsx", undefined, { format: "xlsx" });
  for (const path of TABLES) {
    const text = fixture(path).toString().replace("👍", "+");
    const headers = [
      (header) => header.toUpperCase(),
      (header) => header.replace(/_(.)/g, (_, next) => next.toUpperCase()),
    ];
    for (const file of [...savedOtherwise(text), ...headers.map((change) => text.replace(/.*/, change))]) {
      await assertExpected(path, file);
    }
  }
});

test("quotes, escapes, rules and empty cells are read as they were meant", async () => {
  const texts = async (file, options) => (await said(file, options)).map((text) => text.replace(/^p: /, ""));
  assert.deepEqual(await texts(misread("quote-open.tsv")), [
    '"Dune is my favourite book',
    "second",
    'the screen is 27"',
    "last",
  ]);
  assert.deepEqual(await texts('session_id\tpeer_id\tcontent\ns\tp\t"a\n\t\tb ""c"""\n'), ['a\n\t\tb "c"']);
  assert.deepEqual(await texts(misread("backslash.csv")), ['I said "hi" to her', 'I said "hi", then left']);
  assert.deepEqual(await texts(`${OWN}\ns,p,"C:\\"\ns,p,"a \\""b\\"""\ns,p,say \\"c\\"\n`), [
    "C:\\",
    'a \\"b\\"',
    'say \\"c\\"',
  ]);
  const late = `${OWN}\ns,p,${"x".repeat(300_000)}\ns,p,"a \\"b\\", c"\n`;
  assert.equal((await texts(late)).at(-1), 'a "b", c');

  assert.deepEqual(await said("```csv\nsender,text\nmira,a\n```\n"), ["mira: a"]);
  const drawn = `${misread("markdown-table.txt")}| s | omar | "a \\| b<br>c |\n`;
  assert.deepEqual(await said(drawn), ["mira: I live in Ghent.", 'omar: "a | b\nc']);
  await assert.rejects(read(`${drawn}\n| a | b | c |\n|---|---|---|\n`), /Line 6: a table with other columns/);

  const python = `${misread("null-metadata.csv")}s,p,e,"{'it\\'s': [True, None, ""None's""]}"\n`;
  assert.deepEqual(
    (await read(python)).turns.map(({ metadata }) => metadata),
    [undefined, undefined, undefined, { a: 1 }, { "it's": [true, null, "None's"] }],
  );
  const { turns } = await read(misread("conv-id.csv"));
  assert.deepEqual(
    turns.map(({ conversation }) => conversation.name),
    ["c1", "c2"],
  );
});

test("roles, names and ids say who spoke", async () => {
  const roles = "s,user,mira,a\ns,Assistant,mira,b\ns,system,,c\ns,tool,,d\ns,user,,e\n";
  for (const header of ["session_id,role,user_id,content", "chat_id,sender,user_id,text", "thread,role,name,body"]) {
    assert.deepEqual(await said(`${header}\n${roles}`), ["mira: a", "assistant: b", "system", "tool", "user: e"]);
    const { turns } = await read(`${header}\n${roles}`);
    assert.deepEqual(
      turns.map(({ speaker }) => speaker.role),
      [undefined, "assistant", "user"],
    );
  }
  const { turns } = await read("sender_id,sender,text\n1,Alex,a\n2,Alex,b\n1,Alexandra,c\n");
  const [first, namesake, renamed] = turns.map(({ speaker }) => speaker.key);
  assert.deepEqual([first === namesake, first === renamed, turns[0].conversation.madeUp], [false, true, true]);
  assert.notEqual((await read("sender_id,sender,text\n1,Omar,a\n")).turns[0].speaker.key, first);

  const parts = [{ type: "text", text: "a" }, { type: "image_url" }, { type: "text", text: "b" }];
  assert.deepEqual(await said(jsonLines([{ chatId: 1, author: { id: 7, name: "Mira" }, body: parts }])), [
    "Mira: a\nb",
  ]);
  const discord = `${fixture("discord/general.csv")}"1","omar","${T}","Pinned a message.","",""\n"1","omar","${T}","","a.png",""\n`;
  assert.deepEqual((await said(discord)).slice(2), ["notice", "media"]);
});

test("with Weir's own names, other columns change nothing", async () => {
  const extra = await read(`${OWN},created_at,role,name,text,date,channel\ns,p,,${T},tool,x,y,2020-01-01,web\n`);
  const [{ conversation, speaker, content, time }] = extra.turns;
  assert.deepEqual([conversation.name, speaker, content, time], ["s", { name: "p" }, "", T]);
  assert.deepEqual(extra.ignored, ["role", "name", "text", "date", "channel"]);
  const plain = await read("role,content,time,channel\nuser,a,0.4,web\nassistant,b,12,web\nsystem,c,,\ntool,d,,\n", {
    session_id: "s",
  });
  assert.deepEqual(
    plain.found.map((each) => each.leftOut ?? each.speaker),
    [{ name: "user", role: "user" }, { name: "assistant" }, { name: "system" }, "tool"],
  );
  assert.equal(
    (await read("Name, text and more\nprose", { name: "a.txt", session_id: "s", peer_id: "p" })).format,
    undefined,
  );
});

test("columns can be mapped, and a doubt stops the import", async () => {
  const german = `Wer;Was;Wann;Nr\nmira;a;${T};1\n`;
  const mapping = { peer_column: "wer", content_column: "WAS", time_column: "Wann", id_column: "nr" };
  const [turn] = (await read(german, mapping)).turns;
  assert.deepEqual([turn.speaker.name, turn.content, turn.time, turn.id.split(" ")[0]], ["mira", "a", T, "1"]);
  const late = jsonLines([
    ...range(600).map(() => ({ peer_id: "p", content: "a" })),
    { peer_id: "p", content: "a", seen: T },
  ]);
  for (const [file, options, message] of [
    [german, { ...mapping, peer_column: "who" }, /no column for peer_column=who.*wer, was, wann, nr/],
    [german, { ...mapping, content_column: "what" }, /no column for content_column=what/],
    [german, { ...mapping, time_column: undefined }, /time_column=wann.*ignore_columns=wann/],
    [german, { ...mapping, peer_column: undefined }, /peer_column=wer/],
    [`${OWN},timestamp\ns,p,a,45355.6\n`, {}, /time_column=timestamp/],
    [late, {}, /time_column=seen/],
    ["written_by,content\nmira,a\nomar,b\n", { peer_id: "p" }, /peer_column=written_by/],
    ["sender,author,text\na,b,c\n", {}, /peer_column=sender or peer_column=author/],
    ["sender,user_id,text\nmira,1,a\nomar,1,b\n", {}, /peer_column=sender or peer_column=user_id/],
    ["sender,text,body\na,b,c\n", {}, /content_column=text or content_column=body/],
  ]) {
    await assert.rejects(read(file, options), message);
  }
  assert.deepEqual(await timesIn(`${OWN},seen\ns,p,a,${T}\n`, { ignore_columns: ["Seen"] }), [undefined]);
  assert.deepEqual(await timesIn("Date,Time,From,Message\n14/03/2024,3:30 PM,mira,a\n"), ["2024-03-14T15:30:00Z"]);
});

test("a message's id is the same in a later export, and not in another file", async () => {
  const ids = async (rows) => (await read(`id,sender,text\n${rows}`)).turns.map(({ id }) => id);
  const [first, later, other] = await Promise.all(["1,a,x\n", "1,a,x\n2,a,x\n", "1,a,y\n"].map(ids));
  assert.equal(first[0], later[0]);
  assert.equal(new Set([...later, ...other]).size, 3);
  assert.deepEqual(await ids("1,a,x\n1,a,x\n"), [undefined, undefined]);
});

test("times have many spellings, and take the zone that is given", async () => {
  assert.deepEqual(await timesIn(misread("dates.csv")), [
    "2024-03-04T16:30:00+01:00",
    T,
    "2024-03-04T15:30:00+00:00",
    undefined,
    "2024-03-04T15:00:00Z",
  ]);
  const spellings = [
    "4. März 2024 um 15:30 Uhr",
    "4 de marzo de 2024, 3:30 p. m.",
    "2024年3月4日 下午3:30",
    "04-MAR-24 03.30.00 PM",
    "20240304153000",
  ];
  assert.deepEqual(
    await timesIn(dated(...spellings)),
    spellings.map(() => T),
  );
  const local = dated("2024-03-31 01:59", "2024-03-31 03:00", "2024-10-27 02:30", "2024-10-27 03:00", T, "1709566200");
  assert.deepEqual(
    (await timesIn(local, { time_zone: "Europe/Brussels" })).map((time) => time.slice(11).replace(".0", "")),
    ["01:59:00+01:00", "03:00:00+02:00", "02:30:00+02:00", "03:00:00+01:00", "15:30:00Z", "15:30:00Z"],
  );
  assert.deepEqual(await timesIn(dated("2024-03-04"), { time_zone: "-03:30" }), ["2024-03-04T00:00:00-03:30"]);
  assert.equal(timeZone.safeParse("Europe/Ghent").success, false);
});

test("the whole file settles the order of day and month", async () => {
  const days = async (file, options) => (await timesIn(file, options)).map((time) => time.slice(0, 10));
  assert.deepEqual(await days(misread("us-dates.csv")), ["2024-03-14", "2024-04-05"]);
  assert.deepEqual(await days(dated("4/5/2024", T, "30/02/2024", "14/5/2024")), [
    "2024-05-04",
    "2024-03-04",
    "30/02/2024",
    "2024-05-14",
  ]);
  assert.deepEqual(await days(dated("24/03/25"), { date_order: "ymd" }), ["2024-03-25"]);
  await assert.rejects(read(misread("wrong-order.csv"), { date_order: "dmy" }), /Line 2: .*contradicts date_order=dmy/);
  await assert.rejects(read(dated("3/14/2024", "14/3/2024")), /Line 3: .*contradicts 3\/14\/2024 on line 2/);
  await assert.rejects(read(dated("1/1/2024", "4/5/2024")), /Line 3: .*ambiguous; give date_order=dmy/);
});

test("a damaged table is read or refused", () => {
  const others = [
    "quote-open.tsv",
    "backslash.csv",
    "markdown-table.txt",
    "null-metadata.csv",
    "dates.csv",
    "us-dates.csv",
  ];
  return assertSurvivesDamage([...TABLES, ...others.map((name) => `misread/${name}`), "honcho/messages-items.json"]);
});
