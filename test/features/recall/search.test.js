import assert from "node:assert/strict";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

test("message search", async (t) => {
  const app = await startApp(t, { worker: false, MAX_MESSAGE_SIZE: 1_000_000 });
  const find = async (path, query, options) =>
    (await app.post(`${path}/search`, { query, ...options })).map(({ content }) => content);
  let sessions = 0;
  async function among(contents) {
    const path = `${W}/sessions/s${++sessions}`;
    await app.say("ada", contents, path);
    return (query, options) => find(path, query, options);
  }

  await t.test("a question matches on some of its words, and rare words count most", async () => {
    const search = await among([
      "I adopted a greyhound last spring.",
      "My greyhound sleeps.",
      "Ada likes tea.",
      "Ada runs.",
      "Ada paints.",
      "When did the bus go?",
    ]);
    const found = await search("When did Ada adopt her greyhounds?");
    assert.deepEqual(found.slice(0, 2), ["I adopted a greyhound last spring.", "My greyhound sleeps."]);
    assert.equal(found.length, 5);
    assert.deepEqual(await search("Ada", { limit: 2 }), ["Ada paints.", "Ada runs."]);
    assert.deepEqual(await search("submarine"), []);
  });

  await t.test("words in a row beat the same words apart", async () => {
    const search = await among(["We love New York", "York has new walls"]);
    assert.deepEqual(await search("new york"), ["We love New York", "York has new walls"]);
  });

  await t.test("any kind of text can be found", async () => {
    const cases = {
      "who are you": "And who are you?",
      東京: "来年は東京に引っ越します。",
      "我的猫叫什么？": "猫很可爱",
      서울: "저는 서울에 살아요",
      កាហ្វេ: "ខ្ញុំចូលចិត្តកាហ្វេ",
      ကော်ဖီ: "ကျွန်တော်ကော်ဖီကြိုက်တယ်",
      МОСКВА: "Мой город — Москва",
      "cafe zurich": "Un café à Zürich",
      ｗｉｄｅ: "wide",
      "🎉": "Done 🎉",
      kayak: "<note about kayaks>",
      example: "Write to me@example.org",
      invoice: "See /srv/invoice_2024.pdf",
      "x-ray": "An X-ray",
    };
    const search = await among([...Object.values(cases), "京都の東"]);
    for (const [query, content] of Object.entries(cases)) assert.equal((await search(query))[0], content, query);
  });

  await t.test("a query is never syntax", async () => {
    const search = await among(["plums", "pears"]);
    for (const query of ["!plums", "-plums", "plums & figs", "plums:* <-> (", "'plums\\", '"plums', "plu\0ms"]) {
      assert.deepEqual(await search(query), ["plums"], query);
    }
    for (const query of ["", " ", "%", "_", "\\", "'", "\ud800", "x".repeat(50_000), "Ⱥ".repeat(1000)]) {
      assert.deepEqual(await search(query), []);
    }
    const long = Array.from({ length: 20_000 }, (_, n) => `w${n}`).join(" ");
    assert.deepEqual(await search(`pears ${long}`), ["pears"]);
  });

  await t.test("no message is too large or too odd to be stored and found", async () => {
    const distinct = Array.from({ length: 140_000 }, (_, n) => `q${(n + 2e6).toString(36)}`).join(" ");
    const contents = [
      `quince ${distinct}`,
      `${"Some long prose. ".repeat(2900)} quince`,
      `${"x".repeat(5000)} quince`,
      `quince ${"a_".repeat(50_000)}`,
      `quince ${Array.from({ length: 60_000 }, (_, n) => String.fromCodePoint(0x20000 + n)).join("")}`,
      `${"Ⱥ".repeat(1000)} ${"ﷺ".repeat(1000)} a${"\u0301\u0316".repeat(2000)} quince`,
    ];
    const search = await among(contents);
    assert.equal((await search("quince")).length, contents.length);
  });

  await t.test("case and accents are folded in every script, both ways", async () => {
    const pairs = [
      ["Łódź", "Lodz"],
      ["Straße", "STRASSE"],
      ["Tromsø", "Tromso"],
      ["ΚΑΦΕΣ", "καφές"],
      ["أَحْمَد", "احمد"],
      ["שָׁלוֹם", "שלום"],
      ["Đà Nẵng", "da nang"],
      ["Œuvre", "oeuvre"],
      ["Diyarbakır", "DIYARBAKIR"],
      ["Ёлка", "елка"],
      ["Երևան", "ԵՐԵՎԱՆ"],
      ["١٢٣٤", "1234"],
      ["Hawaiʻi", "Hawaii"],
    ];
    for (const [stored, asked] of [
      [0, 1],
      [1, 0],
    ]) {
      const search = await among(pairs.map((pair) => pair[stored]));
      for (const pair of pairs) assert.deepEqual(await search(pair[asked]), [pair[stored]]);
    }
  });

  await t.test("an exact spelling comes first", async () => {
    const vitamins = Array.from({ length: 12 }, (_, n) => `Vitamin C, dose ${n}`);
    const cases = {
      "C++": "I write C++ at work, and have for years.",
      "Who writes C#?": "Bo has written some C# for the shop.",
      résumé: "Here is my résumé for the bank.",
      resume: "We resume at noon if it is dry.",
      universe: "The universe is rather large.",
    };
    const search = await among([...Object.values(cases), ...vitamins, "University"]);
    for (const [query, content] of Object.entries(cases)) assert.equal((await search(query))[0], content, query);
  });

  await t.test("a name that is also a common word is found, and the common word is not", async () => {
    const search = await among(["My brother Will is a vet.", "It will rain.", "She works in IT.", "Get it."]);
    assert.deepEqual(await search("Tell me about Will", { mode: "words" }), ["My brother Will is a vet."]);
    assert.deepEqual(await search("Is Will ok?", { mode: "words" }), ["My brother Will is a vet."]);
    assert.deepEqual(await search("jobs in IT", { mode: "words" }), ["She works in IT."]);
  });

  await t.test("a long query keeps its telling words, wherever they stand", async () => {
    const search = await among(["I am allergic to cashews"]);
    for (const length of [80, 5000]) {
      const filler = Array.from({ length }, (_, n) => `filler${n}`).join(" ");
      assert.deepEqual(await search(`${filler}, can I eat cashews?`), ["I am allergic to cashews"]);
    }
  });

  await t.test("a question finds the answer to a turn that has its words, unless the mode is words", async () => {
    const path = `${W}/sessions/answers`;
    const turns = ["Which instrument do you play?", "Mostly the cello.", "Nice.", "Bye.", "Bye then."];
    const messages = turns.map((content, n) => ({ peer_id: n % 2 ? "bo" : "cy", content }));
    await app.post(`${path}/messages`, { messages });
    const question = "What instrument does Bo play?";
    assert.deepEqual(await find(path, question), [turns[1], turns[0], turns[2]]);
    assert.deepEqual(await find(path, question, { mode: "words" }), [turns[0]]);
    assert.deepEqual(await find(path, "instrument"), [turns[0]]);
  });

  await t.test("a date in a question prefers what was said then", async () => {
    const path = `${W}/sessions/dates`;
    const trips = { "2021-03-04": "Bruges", "2021-06-10": "Turin", "2021-09-01": "Graz" };
    const messages = Object.entries(trips).map(([day, city]) => ({
      peer_id: "ada",
      content: `I visited ${city}.`,
      created_at: `${day}T10:00:00Z`,
    }));
    await app.post(`${path}/messages`, { messages });
    assert.equal((await find(path, "What did I visit in March 2021?"))[0], "I visited Bruges.");
    assert.equal((await find(path, "What did I visit in June?"))[0], "I visited Turin.");
    assert.deepEqual(await find(path, "What happened in September 2021?"), ["I visited Graz."]);
    assert.deepEqual(await find(path, "What was the price of gold in September 2021?"), []);
  });

  await t.test("the path and the filters narrow it", async () => {
    await app.say("ada", "lemon one");
    await app.post(`${S}/messages`, {
      messages: [{ peer_id: "bo", content: "lemon two", metadata: { pinned: true } }],
    });
    await app.say("bo", "lemon three", `${W}/sessions/other`);
    await app.say("bo", "lemon four", "/v3/workspaces/elsewhere/sessions/s");
    assert.deepEqual(await find(W, "lemon"), ["lemon three", "lemon two", "lemon one"]);
    assert.deepEqual(await find(`${W}/peers/bo`, "lemon"), ["lemon three", "lemon two"]);
    assert.deepEqual(await find(W, "lemon", { filters: { metadata: { pinned: true } } }), ["lemon two"]);
    const overridden = { filters: { session_id: "other", workspace_id: "elsewhere" } };
    assert.deepEqual(await find(S, "lemon", overridden), ["lemon two", "lemon one"]);
    assert.deepEqual(await find(`${W}/sessions/unknown`, "lemon"), []);

    await app.db.query("update weir.sessions set is_active = false where id = 'other'");
    assert.deepEqual(await find(W, "lemon"), ["lemon two", "lemon one"]);
  });

  await t.test("peer_perspective covers each of a peer's stays", async () => {
    const room = `${W}/sessions/room`;
    await app.say("ada", "melon before", room);
    await app.post(`${room}/peers`, { cy: {} });
    await app.say("ada", "melon first", room);
    await app.delete(`${room}/peers`, ["cy"]);
    await app.say("ada", "melon away", room);
    await app.say("cy", ["melon back", "melon still"], room);
    const seenBy = (peer_perspective) => find(W, "melon", { filters: { peer_perspective } });
    assert.deepEqual(await seenBy("cy"), ["melon still", "melon back", "melon first"]);
    assert.deepEqual(await seenBy("nobody"), []);
  });

  await t.test("bad requests get 422", async () => {
    for (const given of [
      { query: undefined },
      { limit: 0 },
      { limit: 101 },
      { scope: "private" },
      { mode: "vibes" },
      { query: "", filters: { colour: "red" } },
      { filters: { colour: "red" } },
      { filters: { peer_perspective: ["ada"] } },
    ]) {
      const { status } = await app.send("POST", `${W}/search`, { query: "lemon", ...given });
      assert.equal(status, 422, JSON.stringify(given));
    }
  });
});
