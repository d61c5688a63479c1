import assert from "node:assert/strict";
import { test } from "node:test";
import { apiAt, S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { as, AUTH_ON } from "../../support/keys.js";

const NOTHING = "Memory holds nothing on this question.";

test("answers without a model", async (t) => {
  const server = await startApp(t, AUTH_ON);
  const app = apiAt(server.url, as({ ad: true }));
  const ask = (query, more, peer = "ada") => app.post(`${W}/peers/${peer}/chat`, { query, ...more });
  await app.say("ada", ["I live in Ghent.", "I work as a glassblower.", "Do you know where I live?"]);

  await t.test("quote what was said, also before it is derived, and never a question", async () => {
    for (const kind of ["message", "conclusion"]) {
      const { content, answered_by, sources } = await ask("Where do I live?");
      assert.match(content, /^No model is set.*\n- "I live in Ghent\." \(ada, \d{4}-\d\d-\d\d\)$/);
      assert.deepEqual([answered_by, sources.map((source) => source.kind)], ["builtin", [kind]]);
      assert.match((await ask("What do you know about this user? 3 sentences max")).content, /glassblower/);
      await app.drain();
    }
    assert.match((await app.post(`${W}/chat`, { query: "Who is a glassblower?" })).content, /glassblower\." \(ada/);
  });

  await t.test("say so when memory holds nothing, and create the peer", async () => {
    for (const reply of [await ask("Which car do I drive?"), await ask("Who am I?", {}, "newcomer")]) {
      assert.match(reply.content, /^Memory holds nothing/);
      assert.deepEqual(reply.sources, []);
    }
    assert.equal((await app.send("POST", `${W}/peers`, { id: "newcomer" })).status, 200);
    assert.equal((await ask("Where do I live?", { filters: { session_id: [] } })).content, NOTHING);
  });

  await t.test("quote what answers the question, and nothing beside it", async () => {
    const said = {
      tom: [
        "I work as a nurse.",
        "My sister Ana lives in Porto.",
        "I have a dog called Biscuit.",
        "I'm 34.",
        "I live in York.",
        "I quit nursing, I'm a teacher now.",
      ],
      uwe: ["Ich wohne in Köln.", "Ich habe eine Katze."],
      eva: ["Vivo en Sevilla."],
      lin: ["我住在上海。", "我对花生过敏。"],
    };
    for (const [peer, contents] of Object.entries(said)) await app.say(peer, contents, `${W}/sessions/${peer}`);
    await app.say("bot", ["I like hiking.", "Which instrument do you play?"], `${W}/sessions/tom`);
    await app.say("tom", "The bassoon, badly.", `${W}/sessions/tom`);
    await app.drain();
    for (const [peer, query, ...expected] of [
      ["tom", "What is my job?", said.tom[5]],
      ["tom", "How old is Tom?", "I'm 34."],
      ["tom", "Does Tom have pets?", said.tom[2]],
      ["tom", "Where does Tom live?", "I live in York."],
      ["tom", "Where does my sister live?", said.tom[1]],
      ["tom", "Which instrument do I play?", "The bassoon, badly."],
      ["tom", "Does Tom like hiking?"],
      ["tom", "What am I allergic to?"],
      ["uwe", "Wo wohnt Uwe?", said.uwe[0]],
      ["uwe", "Welches Auto habe ich?"],
      ["eva", "¿Dónde vive Eva?", ...said.eva],
      ["eva", "¿Qué sabes de mí?", ...said.eva],
      ["lin", "我对什么过敏？", said.lin[1]],
      ["lin", "我的车是什么颜色？"],
    ]) {
      const { sources } = await ask(query, {}, peer);
      assert.deepEqual(
        sources.map(({ content }) => content),
        expected,
        query,
      );
    }
    const { content } = await app.post(`${W}/chat`, { query: "What do you know about Tom?" });
    assert.deepEqual([content.match(/Biscuit/g), content.match(/Köln|hiking/)], [["Biscuit"], null]);
    const limited = await app.post(`${W}/chat`, { query: "Who has a dog?", filters: { session_id: ["eva"] } });
    assert.deepEqual(limited.sources, []);
    assert.equal((await app.send("POST", `${W}/chat`, { query: "Who?", target: "tom" })).status, 422);
  });

  await t.test("give the newer fact, and then the correction", async () => {
    await app.say("ada", "I live in Porto now.", `${W}/sessions/later`);
    await app.drain();
    const moved = await ask("Where do I live?");
    assert.match(moved.content, /Porto/);
    assert.doesNotMatch(moved.content, /Ghent/);
    assert.match((await ask("Where do I live?", { session_id: "s" })).content, /Ghent/);
    await app.put(`${W}/conclusions/${moved.sources[0].id}`, { content: "I live in Braga." });
    const { content } = await ask("Where do I live?");
    assert.match(content, /Braga/);
    assert.doesNotMatch(content, /Porto|Ghent/);
  });

  await t.test("refuse bad input, also for a stream", async () => {
    const object = (properties) => ({ response_format: { type: "object", properties } });
    const nested = (depth) => (depth ? { type: "array", items: nested(depth - 1) } : { type: "string" });
    const twice = (name) => ({ properties: { a: { $ref: `#/$defs/${name}` }, b: { $ref: `#/$defs/${name}` } } });
    const doubling = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [at, at < 11 ? twice(at + 1) : {}]));
    for (const [body, status, detail] of [
      [{ query: "" }, 422],
      [{ query: "\0" }, 422],
      [{ query: "x".repeat(10_001) }, 422],
      [{ reasoning_level: "deep" }, 422],
      [{ filters: { peer_id: "ada" } }, 422, /only session_id/],
      [{ filters: { session_id: "*" } }, 422, /must be an id/],
      [{ session_id: "s", filters: { session_id: { in: ["later"] } } }, 422, /must include/],
      [{ scope: "x", session_id: "s" }, 422, /cannot be combined/],
      [{ scope: ["x"] }, 404, /no scopes/],
      [{ target: "nobody" }, 404, /nobody/],
      [{ session_id: "nowhere" }, 404, /nowhere/],
      [object({ a: { type: "string" } }), 422, /needs a model/],
      [{ response_format: { type: "string" } }, 422, /root/],
      [{ response_format: { type: "json_schema", json_schema: {} } }, 422, /bare schema/],
      [object({ a: { allOf: [] } }), 422, /properties\.a: allOf/],
      [object({ a: true }), 422, /must be an object/],
      [object({ a: { type: "object", additionalProperties: {} } }), 422, /additionalProperties/],
      [object({ a: nested(20) }), 422, /20 levels/],
      [{ response_format: { ...twice("a"), $defs: { a: twice("a") } } }, 422, /recursive/],
      [{ response_format: { ...twice("0"), $defs: doubling } }, 422, /500/],
    ]) {
      const reply = await app.send("POST", `${W}/peers/ada/chat`, { query: "Who?", stream: true, ...body });
      assert.equal(reply.status, status, JSON.stringify(body));
      if (detail) assert.match(reply.body.detail, detail);
      else assert.ok(Array.isArray(reply.body.detail));
    }
  });

  await t.test("a peer's key names only sessions that it is in", async () => {
    await app.say("eve", "Hello", `${W}/sessions/other`);
    const ada = apiAt(app.url, as({ w: "w", p: "ada" }));
    const status = async (more) => (await ada.send("POST", `${W}/peers/ada/chat`, { query: "Who?", ...more })).status;
    assert.equal(await status({ filters: { session_id: ["s", "later", "s"] } }), 200);
    for (const more of [{ session_id: "other" }, { filters: { session_id: ["s", "other"] } }, { scope: "x" }]) {
      assert.equal(await status(more), 401);
    }
    await app.delete(`${S}/peers`, ["ada"]);
    assert.equal(await status({ session_id: "s" }), 401);
  });
});
