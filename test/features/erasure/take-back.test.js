import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../../support/app.js";
import { openTransaction } from "../../support/database.js";
import { tablesHolding } from "../../support/everywhere.js";
import { linesOf, memoryAt, scribe } from "../../support/memory.js";
import { startModelApp } from "../../support/model-app.js";
import { ended, exportFile, importFile } from "../../support/transfers.js";
import { signal, until } from "../../support/wait.js";

const SETTINGS = {
  SUMMARY_ENABLED: true,
  SUMMARY_MESSAGES_PER_SHORT_SUMMARY: 3,
  SUMMARY_MESSAGES_PER_LONG_SUMMARY: 99,
  DREAM_DOCUMENT_THRESHOLD: 5000,
};
const [GHENT, BEES, NURSE] = ["I live in Ghent.", "I keep bees as a hobby.", "I work as a nurse."];
const BRUGES = "I live in Bruges.";

let workspaces = 0;

/** A new workspace, in which `ada` talks. */
function open(app) {
  const at = `/v3/workspaces/w${++workspaces}`;
  const w = memoryAt(app, at);
  const idle = async (reply) => (await reply, w.idle());
  return {
    ...w,
    at,
    say: (texts, session, created_at) =>
      w.talk(
        texts.map((text) => ["ada", text, { created_at }]),
        session,
      ),
    contents: async () => (await w.conclusions()).map(({ content }) => content).sort(),
    find: async (word) => (await w.conclusions()).find(({ content }) => content.includes(word)),
    card: async () => ((await app.get(`${at}/peers/ada/card`)).peer_card ?? []).toSorted(),
    summary: async () => (await w.summaries())[0] ?? "",
    remove: ({ id, session_id }) => app.delete(`${at}/sessions/${session_id}/messages/${id}`),
    dream: () => idle(app.post(`${at}/schedule_dream`, { observer: "ada", dream_type: "omni" })),
    rederive: () => idle(app.post(`${at}/queue/rederive`)),
    export: () => exportFile(app, {}, at),
    import: (text) => idle(importFile(app, text, { at })),
  };
}

test("taking back, without a model", async (t) => {
  const app = await startApp(t, SETTINGS);

  await t.test("a deleted message is gone from reads at once, and then from every table", async () => {
    const w = open(app);
    const [, message] = await w.say([GHENT, "I am allergic to quinces.", NURSE]);
    assert.match(await w.summary(), /quinces/);
    const stored = await w.export();
    const { operation_id } = await w.remove(message);
    assert.deepEqual(
      [await w.contents(), await w.card()],
      [
        [GHENT, NURSE],
        [GHENT, NURSE],
      ],
    );
    assert.doesNotMatch(JSON.stringify(await app.get(`${w.at}/sessions/s/context?peer_target=ada`)), /quinces/);
    await ended(app, operation_id, w);
    await w.idle();
    assert.deepEqual(await tablesHolding(app.db, "quinces"), []);
    assert.match(await w.summary(), /Ghent[^]*nurse/);
    for (const method of ["DELETE", "GET"]) {
      assert.equal((await app.send(method, `${w.at}/sessions/s/messages/${message.id}`)).status, 404);
    }

    const scrubbed = open(app);
    await scrubbed.import(await app.get(`${w.at}/exports/${stored.id}`));
    assert.deepEqual(await scrubbed.contents(), [GHENT, NURSE]);

    // A file that was downloaded before brings it back neither here, nor where the workspace has moved to.
    const moved = open(app);
    await moved.import((await w.export()).text);
    for (const each of [w, moved]) {
      await app.db.query("delete from weir.summaries where workspace_id = $1", [each.at.split("/").at(-1)]);
      await app.db.query("delete from weir.peer_cards where workspace_id = $1", [each.at.split("/").at(-1)]);
      await each.import(stored.text);
    }
    assert.deepEqual(await tablesHolding(app.db, "quinces"), []);
  });

  await t.test("only the session's own message is deleted, and a fact that was said elsewhere stays", async () => {
    const w = open(app);
    const [first] = await w.say([GHENT], "a", "2024-01-01");
    const [second] = await w.say([GHENT], "b", "2024-02-01");
    assert.equal((await app.send("DELETE", `${w.at}/sessions/a/messages/${second.id}`)).status, 404);
    await w.remove(second);
    const { message_ids, stated_at } = await w.find("Ghent");
    assert.deepEqual([message_ids, stated_at], [[first.id], "2024-01-01T00:00:00Z"]);
  });

  for (const what of ["message", "session"]) {
    await t.test(`what an erased ${what} decided is worked out again`, async () => {
      const w = open(app);
      await w.say(["I eat meat."], "a", "2024-01-01");
      await w.say(["I no longer eat meat."], "b", "2024-02-01");
      const [last] = await w.say(["I eat meat."], "c", "2024-03-01");
      await w.dream();
      assert.deepEqual(await w.contents(), ["I eat meat."]);
      await (what === "message" ? w.remove(last) : app.delete(`${w.at}/sessions/c`));
      await w.idle();
      assert.deepEqual([await w.contents(), await w.card()], [["I no longer eat meat."], ["I no longer eat meat."]]);
    });
  }

  await t.test("a correction holds again once the message that overturned it is deleted", async () => {
    const w = open(app);
    await w.say([GHENT]);
    await app.put(`${w.at}/conclusions/${(await w.find("Ghent")).id}`, { content: BRUGES });
    const [again] = await w.say([GHENT]);
    await w.dream();
    assert.deepEqual(await w.contents(), [GHENT]);
    await w.remove(again);
    assert.deepEqual([await w.contents(), await w.card()], [[BRUGES], [BRUGES]]);
  });

  await t.test("a message that was accepted before a correction does not beat it, whatever its date", async () => {
    const w = open(app);
    await w.say([GHENT]);
    await app.post(`${w.at}/queue/pause`);
    const messages = [{ peer_id: "ada", content: GHENT, created_at: "2999-01-01" }];
    await app.post(`${w.at}/sessions/s/messages`, { messages });
    await app.put(`${w.at}/conclusions/${(await w.find("Ghent")).id}`, { content: BRUGES });
    await app.post(`${w.at}/queue/resume`);
    await w.say(["ok"]);
    await w.dream();
    assert.deepEqual([await w.contents(), await w.card()], [[BRUGES], [BRUGES]]);
  });

  await t.test("a correction lasts as long as any session that said what it corrected", async () => {
    const w = open(app);
    for (const session of ["a", "b"]) await w.say([GHENT], session);
    await app.put(`${w.at}/conclusions/${(await w.find("Ghent")).id}`, { content: BRUGES });
    for (const [session, left] of [
      ["a", [BRUGES]],
      ["b", []],
    ]) {
      await ended(app, (await app.delete(`${w.at}/sessions/${session}`)).operation_id, w);
      await w.rederive();
      assert.deepEqual([await w.contents(), await w.card()], [left, left]);
    }
    assert.deepEqual(await w.rows("select from weir.retractions where workspace_id = $1"), []);
  });

  await t.test("a clone does not bring a deleted conclusion back, even when its message has gone", async () => {
    const w = open(app);
    const [message] = await w.say([GHENT, BEES, NURSE]);
    await app.post(`${w.at}/sessions/s/clone`);
    await app.delete(`${w.at}/conclusions/${(await w.find("Ghent")).id}`);
    await w.remove(message);
    await w.rederive();
    assert.deepEqual(await w.contents(), [BEES, NURSE]);
    const summaries = await w.rows("select content from weir.summaries where workspace_id = $1 and session_id <> 's'");
    assert.match(summaries[0].content, /bees/);
    assert.doesNotMatch(summaries[0].content, /Ghent/);
  });

  await t.test("a summary keeps a sentence whose conclusion was left alone", async () => {
    const w = open(app);
    await w.say(["I love hiking.", "I love hiking in Peru.", NURSE]);
    await app.delete(`${w.at}/conclusions/${(await w.find("hiking.")).id}`);
    await w.idle();
    assert.match(await w.summary(), /hiking in Peru/);
    assert.doesNotMatch(await w.summary(), /hiking\./);
  });

  await t.test("deleting makes no card where the session has turned cards off", async () => {
    const w = open(app);
    await app.post(`${w.at}/sessions`, { id: "s", configuration: { peer_card: { create: false } } });
    const [message] = await w.say([GHENT, NURSE]);
    await w.remove(message);
    await w.idle();
    assert.deepEqual([await w.contents(), await w.card()], [[NURSE], []]);
  });

  await t.test("the card of a large memory is left to a dream, and comes right", async () => {
    const w = open(app);
    await w.say([NURSE, GHENT], "s", "2020-01-01");
    const note = (n) => ({ content: `Ticket ${n} was closed`, observer_id: "ada", observed_id: "ada" });
    for (let n = 0; n < 1100; n += 100) {
      await app.post(`${w.at}/conclusions`, { conclusions: Array.from({ length: 100 }, (_, k) => note(n + k)) });
    }
    await w.say([BRUGES], "s", "2021-01-01");
    await w.idle();
    assert.deepEqual(
      (await w.card()).filter((line) => line.startsWith("I ")),
      [BRUGES, NURSE],
    );
    assert.equal((await app.get(`${w.at}/queue/status?task_type=dream`)).completed_work_units, 1);
  });

  await t.test("of statements with one time, the last one said counts", async () => {
    const turns = ["I eat meat.", "I no longer eat meat.", "I eat meat."];
    for (const posts of [[[turns, "s"]], [[[turns.join(" ")], "s"]], turns.map((text, n) => [[text], `s${3 - n}`])]) {
      const w = open(app);
      for (const [texts, session] of posts) {
        await w.say(texts, session, "2024-01-01");
        await w.dream();
      }
      assert.deepEqual([await w.contents(), await w.card()], [["I eat meat."], ["I eat meat."]]);
    }
  });

  await t.test("a deleted conclusion stays away until a later message says it", async () => {
    const w = open(app);
    await w.talk([
      ["ada", `${GHENT} ${NURSE}`],
      ["bot", "Ghent is a fine place to live."],
      ["ada", BEES],
    ]);
    const before = await w.export();
    await app.post(`${w.at}/sessions/waiting/messages`, { messages: [{ peer_id: "ada", content: GHENT }] });
    await app.delete(`${w.at}/conclusions/${(await w.find(GHENT)).id}`);
    await app.post(`${w.at}/queue/flush`);
    await w.idle();
    const moved = open(app);
    await moved.import((await w.export()).text);
    for (const each of [w, moved]) {
      for (const step of [each.rederive, each.dream, () => each.import(before.text)]) {
        await step();
        assert.deepEqual(await each.contents(), [BEES, NURSE]);
        assert.doesNotMatch(`${await each.summary()} ${await each.card()}`, /Ghent/);
        assert.match(await each.summary(), /nurse/);
      }
    }
    const lines = (await app.get(`${w.at}/exports/${before.id}`)).split("\n");
    assert.ok(lines.every((line) => !line.includes("Ghent") || JSON.parse(line).weir === "message"));

    const [later] = await w.say([GHENT]);
    await w.rederive();
    assert.deepEqual((await w.find("Ghent")).message_ids, [later.id]);
  });

  await t.test("a correction holds until a later message says otherwise", async () => {
    const w = open(app);
    await w.say([GHENT, "I really live in Ghent!", NURSE]);
    await w.dream();
    const old = await w.find("Ghent");
    const put = (id, content) => app.send("PUT", `${w.at}/conclusions/${id}`, { content });
    const { status, body: correction } = await put(old.id, "I live in Bruges.");
    assert.deepEqual([status, correction.derived_by, correction.source_ids[0]], [200, null, old.id]);
    assert.deepEqual((await put(old.id, "I live in Bruges.")).body, correction);
    for (const [id, content, refusal] of [
      [old.id, "Other", 409],
      ["none", "x", 404],
      [correction.id, " ", 422],
    ]) {
      assert.equal((await put(id, content)).status, refusal);
    }
    await w.idle();
    const moved = open(app);
    await moved.import((await w.export()).text);
    for (const each of [w, moved]) {
      for (const step of [each.idle, each.rederive, each.dream]) {
        await step();
        const expected = ["I live in Bruges.", NURSE];
        assert.deepEqual([await each.contents(), await each.card()], [expected, expected]);
        assert.doesNotMatch(await each.summary(), /Ghent/);
      }
    }
    await w.say([GHENT]);
    assert.deepEqual(await w.card(), [GHENT, NURSE]);

    await app.delete(`${moved.at}/conclusions/${correction.id}`);
    await moved.rederive();
    assert.deepEqual(await moved.contents(), [NURSE]);
  });

  await t.test("a model's reply that is being kept while a peer is erased goes too", async (t) => {
    const w = open(app);
    const id = w.at.split("/").at(-1);
    await w.talk([
      ["ada", GHENT],
      ["bo", BEES],
      ["ada", NURSE],
    ]);
    const handler = await openTransaction(t, app.databaseUrl);
    await handler.query(
      "select from weir.queue_units where workspace_id = $1 and task_type = 'summary' for key share",
      [id],
    );
    await handler.query(
      "insert into weir.model_replies (workspace_id, session_id, key, reply) values ($1, 's', '', '{}')",
      [id],
    );
    await app.post(`${w.at}/erasures`, { peer_id: "bo" });
    const waits = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await until(async () => (await app.db.query(waits)).length > 0);
    await handler.query("commit");
    await w.idle();
    assert.deepEqual(await w.rows("select from weir.model_replies where workspace_id = $1"), []);
  });

  await t.test("erasing the messages or the peer leaves no retraction", async () => {
    for (const subject of [{ session_id: "s" }, { peer_id: "ada" }]) {
      const w = open(app);
      await w.say([GHENT, NURSE]);
      await app.delete(`${w.at}/conclusions/${(await w.find("Ghent")).id}`);
      await app.put(`${w.at}/conclusions/${(await w.find("nurse")).id}`, { content: "I work as a vet." });
      await app.post(`${w.at}/erasures`, subject);
      await w.idle();
      for (const table of ["retractions", "conclusions", "peer_cards"]) {
        assert.deepEqual(await w.rows(`select from weir.${table} where workspace_id = $1`), [], table);
      }
    }
  });
});

test("taking back, with a model", async (t) => {
  const stage = await startModelApp(t, "openai", SETTINGS);
  const { app } = stage;
  const noting = (note) => (call) => {
    if (call.name !== "facts") return scribe(call);
    return { facts: note(linesOf(call)).map(([fact, ...messages]) => ({ fact, messages, when: null })) };
  };

  await t.test("a deleted conclusion does not return in other words, and its siblings do", async () => {
    const w = open(app);
    stage.answer = noting(() => [
      ["ada loves hiking", 1],
      ["ada loves tea", 1],
    ]);
    await w.say(["I love hiking and tea."]);
    await app.delete(`${w.at}/conclusions/${(await w.find("hiking")).id}`);
    assert.deepEqual(await w.rows("select from weir.model_replies where workspace_id = $1"), []);
    stage.answer = noting(() => [
      ["ada likes to hike", 1],
      ["ada likes tea", 1],
    ]);
    await w.rederive();
    assert.deepEqual(await w.contents(), ["ada likes tea"]);
  });

  await t.test("what a model combined with a deleted message, or read after it, is derived again", async () => {
    const w = open(app);
    stage.answer = noting((lines) => {
      const text = lines.map((line) => line.text).join(" ");
      const all = lines.flatMap(({ n }) => n ?? []);
      if (lines.some(({ n, speaker }) => n && speaker === "bot")) return [];
      return [
        [text.includes("Zorro") ? "ada has a greyhound called Zorro" : "ada has a greyhound", ...all],
        ...(text.includes("Tallinn") ? [["ada lives in Tallinn", all.at(-1)]] : []),
      ];
    });
    const [, name, question] = await w.talk([
      ["ada", "I have a greyhound."],
      ["ada", "He is called Zorro."],
      ["bot", "Do you live in Tallinn?"],
      ["ada", "Yes."],
    ]);
    assert.deepEqual(await w.contents(), ["ada has a greyhound called Zorro", "ada lives in Tallinn"]);
    await w.export();
    for (const [message, word] of [
      [name, "Zorro"],
      [question, "Tallinn"],
    ]) {
      await w.remove(message);
      await w.idle();
      assert.deepEqual(await tablesHolding(app.db, word), []);
    }
    assert.deepEqual(await w.contents(), ["ada has a greyhound"]);
  });

  await t.test("a batch and a summary that have read the message store nothing, and lose no other", async () => {
    const w = open(app);
    const released = signal();
    let waiting = 0;
    stage.answer = async (call) => {
      if (call.user.includes("quinces")) await (waiting++, released);
      return scribe(call);
    };
    const messages = [GHENT, "I am allergic to quinces.", NURSE].map((content) => ({ peer_id: "ada", content }));
    const [, message] = await app.post(`${w.at}/sessions/s/messages`, { messages });
    await app.post(`${w.at}/queue/flush`);
    await until(() => waiting === 2);
    const statuses = await Promise.all(
      [1, 2].map(() => app.send("DELETE", `${w.at}/sessions/s/messages/${message.id}`)),
    );
    assert.deepEqual(statuses.map(({ status }) => status).sort(), [202, 404]);
    released.resolve();
    await w.idle();
    assert.deepEqual(await tablesHolding(app.db, "quinces"), []);
    assert.deepEqual(
      (await w.conclusions()).map(({ message_ids }) => message_ids.length),
      [1, 1],
    );
    assert.match(await w.summary(), /Ghent.*nurse/);
    assert.deepEqual(
      await w.rows("select from weir.queue_items where workspace_id = $1 and attempts + crashes > 0"),
      [],
    );
  });
});
