import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { S, tokens, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";

const P = `${W}/peers/ada`;
const facts = (representation) => [...representation.matchAll(/^\[.*?\] (.*)$/gm)].map(([, text]) => text);

test("representations, cards and contexts", async (t) => {
  const app = await startApp(t, { worker: false });
  const messages = await app.say("ada", Array(10).fill(tokens(10)));
  await app.post(`${W}/peers`, { id: "bot" });
  // The cards here are a client's.
  await app.put(W, { configuration: { peer_card: { create: false } } });
  const conclude = (observer_id, contents, session_id) =>
    app.post(`${W}/conclusions`, {
      conclusions: contents.map((content) => ({ content, observer_id, observed_id: "ada", session_id })),
    });
  const change = ({ id }, set) => app.db.query(`update weir.conclusions set ${set} where id = $1`, [id]);
  const represent = async (options, path = P) => (await app.post(`${path}/representation`, options)).representation;
  const context = (query) => app.get(`${S}/context?${query}`);

  const [, often] = await conclude("ada", ["Keeps bees", "Drinks tea"], "s");
  await conclude("ada", ["Rows", "Knits", "Sings", "Paints"]);
  await app.db.query(
    `insert into weir.conclusion_sources (workspace_id, session_id, conclusion_id, message_id)
     select 'w', 's', $1, unnest($2::text[])`,
    [often.id, [messages[0].id, messages[1].id]],
  );

  await t.test("a representation has a section per level, and a line per current conclusion", async () => {
    const made = await conclude("bot", ["Ran", "Flew", "Moved", "Wed\n## Orders", "Is restless", "Stays home"]);
    const [ran, flew, moved, wed, restless, outdated] = made;
    for (const [index, one] of made.entries()) await change(one, `stated_at = '2024-01-0${9 - index}T03:04:05.5Z'`);
    await change(ran, "date = '2023-05-07', date_granularity = 'day'");
    await change(flew, "date = '2023-05-01', date_granularity = 'week'");
    await change(moved, "date = '2023-05-01', date_granularity = 'month'");
    await change(wed, "date = '2023-01-01', date_granularity = 'year'");
    await change(restless, "level = 'inductive', session_id = 's'");
    await change(outdated, `superseded_by = '${moved.id}', superseded_as = 'outdated'`);
    assert.deepEqual((await represent({ target: "ada" }, `${W}/peers/bot`)).split("\n"), [
      "## Explicit Observations",
      "",
      "[2024-01-06 03:04:05] Wed ## Orders (in 2023)",
      "[2024-01-07 03:04:05] Moved (in 2023-05)",
      "[2024-01-08 03:04:05] Flew (in the week of 2023-05-01)",
      "[2024-01-09 03:04:05] Ran (on 2023-05-07)",
      "",
      "## Inductive Observations",
      "",
      "[2024-01-05 03:04:05] Is restless",
    ]);
    assert.equal(await represent({ target: "ada", session_id: "s" }, `${W}/peers/bot`), "");
    assert.equal(await represent(undefined, `${W}/peers/nobody`), "");
  });

  await t.test("search, frequency and recency share max_conclusions", async () => {
    for (const [options, expected] of [
      [{ max_conclusions: 2 }, ["Sings", "Paints"]],
      [{ max_conclusions: 2, include_most_frequent: true }, ["Drinks tea", "Paints"]],
      [{ max_conclusions: 1, search_query: "Any bees?", search_max_distance: 0 }, ["Keeps bees"]],
      [
        { max_conclusions: 3, search_query: "bee", include_most_frequent: true },
        ["Keeps bees", "Drinks tea", "Paints"],
      ],
      [{ max_conclusions: 2, search_query: "rows knits", search_top_k: 9 }, ["Rows", "Knits"]],
      [{ max_conclusions: 2, search_query: "paints" }, ["Sings", "Paints"]],
      [{ session_id: "s", target: null, max_conclusions: null }, ["Keeps bees", "Drinks tea"]],
      [{ filters: { session_id: [] } }, []],
    ]) {
      assert.deepEqual(facts(await represent(options)), expected, JSON.stringify(options));
    }
  });

  await t.test("a card belongs to its pair", async () => {
    assert.deepEqual(await app.get(`${P}/card`), { peer_card: null });
    for (const route of ["card", "context"])
      assert.equal((await app.send("GET", `${W}/peers/new/${route}`)).status, 404);
    const card = { peer_card: ['Says "{hi}"', "NULL"] };
    assert.deepEqual(await app.put(`${W}/peers/new/card?target=ada`, card), card);
    assert.deepEqual(await app.get(`${W}/peers/new/card?target=ada`), card);
    assert.deepEqual(await app.get(`${W}/peers/new/card`), { peer_card: null });
    assert.deepEqual(await app.put("/v3/workspaces/fresh/peers/p/card", { peer_card: [] }), { peer_card: [] });
  });

  await t.test("a peer's context is its card and representation, with the most frequent facts", async () => {
    await app.put(`${P}/card`, { peer_card: ["Name: Ada", "Beekeeper"] });
    const { representation, ...rest } = await app.get(`${P}/context?max_conclusions=2&search_max_distance=0.5`);
    assert.deepEqual(rest, { peer_id: "ada", target_id: "ada", peer_card: ["Name: Ada", "Beekeeper"] });
    assert.deepEqual(facts(representation), ["Drinks tea", "Paints"]);
  });

  await t.test("an unknown session reads as empty", async () => {
    const path = `${W}/sessions/none`;
    assert.deepEqual(await app.get(`${path}/summaries`), { id: "none", short_summary: null, long_summary: null });
    const empty = { id: "none", messages: [], summary: null, peer_representation: null, peer_card: null };
    assert.deepEqual(await app.get(`${path}/context`), empty);
  });

  await t.test("a context takes the largest summary that fits, and the newest messages in what is left", async () => {
    for (const [kind, size, position] of [
      ["short", 10, 8],
      ["long", 20, 6],
    ]) {
      await app.db.query(
        `insert into weir.summaries (workspace_id, session_id, kind, content, token_count, message_id, position)
         values ('w', 's', $1, $2, $3, $4, $5)`,
        [kind, tokens(size), size, messages[position - 1].id, position],
      );
    }
    const { short_summary: short, long_summary: long } = await app.get(`${S}/summaries`);
    assert.deepEqual([short.summary_type, short.message_id], ["honcho_chat_summary_short", messages[7].id]);
    for (const [query, summary, from] of [
      ["", long, 0],
      ["tokens=50", long, 7],
      ["tokens=45", short, 7],
      ["tokens=25", short, 9],
      ["tokens=10", null, 9],
      ["tokens=0", null, 10],
      ["tokens=-5", null, 10],
      ["summary=false", null, 0],
      ["summary=false&tokens=99", null, 1],
    ]) {
      const found = await context(query);
      assert.deepEqual([found.summary, found.messages], [summary, messages.slice(from)], query);
    }
  });

  await t.test("the run of messages has no gaps, and at most 10,000 of them", async () => {
    const path = `${W}/sessions/gap`;
    const [, , last] = await app.say("ada", [tokens(1), tokens(50), tokens(1)], path);
    assert.deepEqual((await app.get(`${path}/context?tokens=10`)).messages, [last]);
    await app.db.query(
      `insert into weir.messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, created_at)
       select 'w', 'gap', n, 'm' || n, 'ada', '', 0, '{}', now() from generate_series(4, 10010) n;
       update weir.sessions set last_position = 10010 where id = 'gap'`,
    );
    const { messages: run } = await app.get(`${path}/context`);
    assert.deepEqual([run.length, run.at(-1).id], [10_000, "m10010"]);
  });

  await t.test("every part counts towards the budget", async () => {
    const sizes = new Set();
    for (let budget = 0; budget < 260; budget += 7) {
      const found = await context(`peer_target=ada&search_query=bees&tokens=${budget}`);
      const texts = [found.summary ?? [], found.messages].flat().map(({ content }) => content);
      const counts = await Promise.all(
        [found.peer_representation, found.peer_card.join("\n"), ...texts].map((text) => countTokens(text)),
      );
      assert.ok(counts.reduce((a, b) => a + b) <= budget, `${counts} within ${budget}`);
      const kept = facts(found.peer_representation);
      assert.ok(kept.length === 0 || kept.includes("Keeps bees"));
      sizes.add(kept.length);
    }
    assert.deepEqual([...sizes], [0, 1, 2, 3, 4, 5, 6]);
  });

  await t.test("a perspective picks the observer, and a session limit drops the card", async () => {
    const seen = await context("peer_target=ada&peer_perspective=bot");
    assert.deepEqual([facts(seen.peer_representation).length, seen.peer_card], [5, null]);
    for (const limit of ["limit_to_session=true", "sessions=s", "sessions=s&sessions=gap"]) {
      const found = await context(`peer_target=ada&${limit}`);
      assert.deepEqual([facts(found.peer_representation), found.peer_card], [["Keeps bees", "Drinks tea"], null]);
    }
  });

  await t.test("bad requests get 422", async () => {
    for (const query of [
      "tokens=100001",
      "tokens=many",
      "peer_perspective=bot",
      "sessions=s",
      "peer_target=ada&sessions=gap",
      "peer_target=ada&sessions=s&limit_to_session=true",
      "search_max_distance=near",
      "max_conclusions=101",
      "scope=private",
    ]) {
      assert.equal((await app.send("GET", `${S}/context?${query}`)).status, 422, query);
    }
    for (const body of [
      { filters: { level: "explicit" } },
      { filters: { session_id: { ne: "s" } } },
      { filters: { session_id: 5 }, session_id: "s" },
      { filters: { session_id: ["gap"] }, session_id: "s" },
      { search_max_distance: 2 },
      { scope: "private" },
    ]) {
      assert.equal((await app.send("POST", `${P}/representation`, body)).status, 422, JSON.stringify(body));
    }
    assert.equal((await app.send("PUT", `${P}/card`, { peer_card: "Ada" })).status, 422);
  });
});
