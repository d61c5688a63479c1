import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../../support/app.js";
import { tablesHolding } from "../../support/everywhere.js";
import { memoryAt, scribe } from "../../support/memory.js";
import { startModelApp } from "../../support/model-app.js";
import { exportFile, importFile, jsonLines, parseLines } from "../../support/transfers.js";

const SETTINGS = {
  SUMMARY_ENABLED: true,
  SUMMARY_MESSAGES_PER_SHORT_SUMMARY: 3,
  SUMMARY_MESSAGES_PER_LONG_SUMMARY: 99,
};
const [OSLO, BERGEN] = ["I live in Oslo.", "I live in Bergen."];
const [BEES, NURSE] = ["I keep bees as a hobby.", "I work as a nurse."];

let workspaces = 0;

/** A new workspace, in which `ada` talks. */
function open(app) {
  const at = `/v3/workspaces/w${++workspaces}`;
  const w = memoryAt(app, at);
  const idle = async (request) => {
    const reply = await request;
    await w.idle();
    return reply;
  };
  const find = async (word) => (await w.conclusions()).find(({ content }) => content.includes(word));
  return {
    ...w,
    find,
    say: (texts, session) =>
      w.talk(
        texts.map((text) => ["ada", text]),
        session,
      ),
    contents: async () => (await w.conclusions()).map(({ content }) => content).sort(),
    card: async () => ((await app.get(`${at}/peers/ada/card`)).peer_card ?? []).toSorted(),
    summary: async () => (await w.summaries())[0] ?? "",
    remove: ({ id, session_id }) => idle(app.delete(`${at}/sessions/${session_id}/messages/${id}`)),
    retract: async (word) => idle(app.delete(`${at}/conclusions/${(await find(word)).id}`)),
    correct: async (word, content) => idle(app.put(`${at}/conclusions/${(await find(word)).id}`, { content })),
    rederive: () => idle(app.post(`${at}/queue/rederive`)),
    export: async (body = {}) => (await exportFile(app, body, at)).text,
    import: (text) => idle(importFile(app, text, { at })),
  };
}

/** A new workspace that has imported the files in this order. */
async function importing(app, ...files) {
  const w = open(app);
  for (const file of files) assert.deepEqual((await w.import(file)).rejections, []);
  return w;
}

async function assertMemory(w, expected) {
  assert.deepEqual([await w.contents(), await w.card()], [expected, expected]);
  assert.doesNotMatch(await w.summary(), /Oslo/);
  assert.match(await w.summary(), /nurse/);
}

test("imports and taking back, without a model", async (t) => {
  const app = await startApp(t, SETTINGS);

  await t.test("a fact that was said again does not regain its retracted source", async () => {
    const w = open(app);
    await w.say([OSLO]);
    const older = await w.export();
    await w.retract("Oslo");
    const [again] = await w.say([OSLO], "t");
    const moved = await importing(app, older, await w.export());
    const movedOn = await importing(app, await w.export());
    await movedOn.import(await moved.export());
    for (const each of [w, moved, movedOn]) {
      await each.import(older);
      assert.deepEqual((await each.find("Oslo")).message_ids, [again.id]);
      await each.remove(again);
      assert.deepEqual(await each.contents(), []);
    }
  });

  await t.test("derived text loses its secrets, unless masking is off", async () => {
    const secret = "My password is tulip-Fake-9981.";
    const w = open(app);
    await w.say([OSLO, BEES, NURSE]);
    const lines = parseLines((await w.export()).replaceAll(OSLO, secret));
    const masked = await importing(app, jsonLines(lines));
    await assertMemory(masked, [BEES, NURSE]);
    assert.doesNotMatch(await masked.summary(), /tulip/);

    lines.find(({ weir }) => weir === "workspace").configuration = { masking: { enabled: false } };
    const plain = await importing(app, jsonLines(lines));
    for (const text of [await plain.contents(), await plain.card(), await plain.summary()])
      assert.ok(text.includes(secret));
  });

  for (const [what, takeBack, expected] of [
    ["a deleted message", (w, message) => w.remove(message), [BEES, NURSE]],
    ["a deleted conclusion", (w) => w.retract("Oslo"), [BEES, NURSE]],
    ["a correction", (w) => w.correct("Oslo", BERGEN), [BEES, BERGEN, NURSE]],
  ]) {
    await t.test(`${what} holds in whichever order the files are imported`, async () => {
      const w = open(app);
      const [message] = await w.say([OSLO, BEES, NURSE]);
      const older = await w.export();
      await takeBack(w, message);
      const newer = await w.export();
      const undated = jsonLines(parseLines(older).map((line) => ({ ...line, accepted_at: undefined })));
      for (const files of [
        [older, newer],
        [undated, newer],
        [newer, older],
      ]) {
        const moved = await importing(app, ...files);
        await assertMemory(moved, expected);
        const { rows, skipped } = await moved.import(newer);
        assert.equal(skipped, rows);
        await moved.import(older);
        await moved.rederive();
        await assertMemory(moved, expected);
      }
    });
  }

  await t.test("an imported deletion leaves the message's text in no table", async () => {
    const w = open(app);
    const [message] = await w.say(["I am allergic to quinces.", BEES, NURSE]);
    const moved = await importing(app, await w.export());
    await moved.export();
    await w.remove(message);
    await moved.import(await w.export());
    assert.deepEqual(await tablesHolding(app.db, "quinces"), []);
  });

  await t.test("a stored export keeps a retraction whose last message is deleted", async () => {
    const w = open(app);
    const [message] = await w.say([OSLO]);
    await w.retract("Oslo");
    const { id } = await exportFile(app, {}, w.path);
    await w.remove(message);
    const { sources, session_id } = parseLines(await app.get(`${w.path}/exports/${id}`)).find(
      ({ weir }) => weir === "retraction",
    );
    assert.deepEqual([sources, session_id], [[], "s"]);
  });

  await t.test("a correction that is deleted later goes with what it corrected", async () => {
    const w = open(app);
    await w.say([OSLO, BEES, NURSE]);
    await w.correct("Oslo", BERGEN);
    const moved = await importing(app, await w.export());
    // The file's own summary knew of the correction, so it is not made again.
    const made = "select created_at from weir.summaries where workspace_id = $1";
    assert.deepEqual(await moved.rows(made), await w.rows(made));
    await w.retract("Bergen");
    await moved.import(await w.export());
    await assertMemory(moved, [BEES, NURSE]);
  });

  await t.test("each session's export has the correction of what it said", async () => {
    const w = open(app);
    for (const session of ["s", "t"]) await w.say([OSLO], session);
    await w.say([BEES], "u");
    await w.correct("Oslo", BERGEN);
    const file = await w.export({ session_id: "t" });
    const moved = await importing(app, file);
    assert.deepEqual([await moved.contents(), await moved.card()], [[BERGEN], [BERGEN]]);
    assert.doesNotMatch(await w.export({ session_id: "u" }), /Bergen|Oslo/);

    const withoutCorrection = parseLines(file).filter(({ content }) => content !== BERGEN);
    assert.deepEqual(await (await importing(app, jsonLines(withoutCorrection))).contents(), []);
  });
});

test("imports and taking back, with a model", async (t) => {
  const stage = await startModelApp(t, "openai", SETTINGS);
  const { app } = stage;
  const noting =
    (...facts) =>
    (call) =>
      call.name === "facts" ? { facts: facts.map((fact) => ({ fact, messages: [1], when: null })) } : scribe(call);

  await t.test("a corrected fact does not return in an older file's words", async () => {
    const w = open(app);
    stage.answer = noting("ada lives in Oslo");
    await w.say([OSLO]);
    const older = await w.export();
    stage.answer = noting("ada is living in Oslo");
    await w.rederive();
    await w.correct("is living", "ada lives in Bergen");
    const moved = await importing(app, older, await w.export());
    await w.import(older);
    for (const each of [w, moved]) assert.deepEqual(await each.contents(), ["ada lives in Bergen"]);
  });

  await t.test("a similar conclusion that was left alone stays", async () => {
    const w = open(app);
    stage.answer = noting("ada loves tea", "ada loves green tea");
    await w.say(["I love tea, green tea above all."]);
    const older = await w.export();
    await w.retract("loves tea");
    const newer = await w.export();
    for (const files of [[newer], [older, newer], [newer, older]])
      assert.deepEqual(await (await importing(app, ...files)).contents(), ["ada loves green tea"]);
  });
});
