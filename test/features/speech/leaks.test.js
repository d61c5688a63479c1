import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { spansToNote, withSpansMasked } from "#weir/features/chat/secret-spans.js";
import { maskSecrets } from "#weir/features/speech/secrets.js";
import { startApp } from "../../support/app.js";
import { memoryAt, scribe } from "../../support/memory.js";
import { startModel } from "../../support/model-server.js";
import { exportFile, importFile, jsonLines, parseLines, sendFile } from "../../support/transfers.js";

const SECRET = /marigold7|tulip-Fake-9981/;
const QUESTION = "What is your password?";
const ANSWER = "It's marigold7 and I live in Oslo.";
const TOLD = "My password is tulip-Fake-9981 and I like tea.";
const MASKED = /It's \[redacted\] and I live in Oslo/;
const NO_REASONING = { configuration: { reasoning: { enabled: false } } };
const filler = (count) => Array.from({ length: count }, () => ["bo", "ok", NO_REASONING]);
const ASKED = [["bot", QUESTION], ["ada", ANSWER], ...filler(18)];

test("noted spans mask a message as the one before it did", () => {
  for (const [previous, content] of [
    [QUESTION, ANSWER],
    [QUESTION, "marigold7"],
    [QUESTION, "🙂 It's marigold7, not [redacted]. Again: marigold7 marigold7"],
    [TOLD, "I have saved tulip-Fake-9981 for you."],
  ]) {
    const masked = withSpansMasked({ content, secret_spans: spansToNote({ content }, previous) });
    assert.equal(masked, maskSecrets(content, previous));
    assert.doesNotMatch(masked, SECRET);
  }
  assert.equal(spansToNote({ content: TOLD }, "Hello."), undefined);
  assert.equal(spansToNote({ content: "I forgot it." }, QUESTION), undefined);
});

test("secrets stay out of memory", async (t) => {
  const model = await startModel(t, (call) =>
    call.name === "summary" ? { summary: scribe(call).summary.replaceAll("+", "\n") } : scribe(call),
  );
  const app = await startApp(t, model.settings());
  let scenes = 0;
  const scene = () => {
    model.calls.length = 0;
    return memoryAt(app, `/v3/workspaces/w${++scenes}`);
  };
  const rederive = (w, filter = {}) => app.post(`${w.path}/queue/rederive`, filter).then(w.idle);
  const remove = (w, { id }) => app.delete(`${w.path}/sessions/s/messages/${id}`).then(w.idle);
  const eraseBot = (w) => app.post(`${w.path}/erasures`, { peer_id: "bot" }).then(w.idle);
  const setMasking = (w, enabled) => app.put(w.path, { configuration: { masking: { enabled } } });
  const contents = async (w) => (await w.conclusions()).map(({ content }) => content).join("\n");
  const assertMasked = async (w, session) => {
    await rederive(w);
    for (const text of [await contents(w), (await w.summaries(session))[0]]) assert.match(text, MASKED);
    assert.doesNotMatch(JSON.stringify([model.calls, await contents(w)]), SECRET);
  };
  const imported = async (text) => {
    const w = scene();
    await importFile(app, text, { at: w.path });
    return w;
  };

  for (const [what, erase] of [
    ["its question is deleted", remove],
    ["the peer who asked is erased", eraseBot],
  ]) {
    await t.test(`an answer stays masked when ${what}, also in clones and exports`, async () => {
      const w = scene();
      const [question] = await w.talk([...ASKED, ...filler(1)]);
      const before = await exportFile(app, {}, w.path);
      await erase(w, question);
      await assertMasked(w);
      const after = await exportFile(app, {}, w.path);
      await assertMasked(w, (await app.post(`${w.path}/sessions/s/clone`)).id);
      for (const text of [after.text, await app.get(`${w.path}/exports/${before.id}`)]) {
        assert.ok(!text.includes(QUESTION));
        await assertMasked(await imported(text));
      }
    });
  }

  await t.test("a stored export notes the secret of an answer in its next chunk", async () => {
    const w = scene();
    await app.post("/v3/workspaces", { id: `w${scenes}`, configuration: { summary: { enabled: false } } });
    for (const count of [100, 100, 100, 100, 99]) await w.talk(filler(count));
    const [question, answer] = await w.talk(ASKED);
    const { id } = await exportFile(app, {}, w.path);
    await remove(w, question);
    const lines = parseLines(await app.get(`${w.path}/exports/${id}`));
    assert.deepEqual(lines.find((line) => line.id === answer.id).secret_spans, [[5, 14]]);
  });

  await t.test("an import refuses spans that end before they start", async () => {
    const line = { weir: "message", id: "m", session_id: "s", peer_id: "ada", position: 1, content: ANSWER };
    const reply = await sendFile(app, jsonLines([{ ...line, secret_spans: [[9, 2]] }]), { at: scene().path });
    assert.equal(reply.status, 422);
    assert.match(reply.text, /secret_spans/);
  });

  await t.test("a question with reasoning off masks its answer, and is not shown", async () => {
    const w = scene();
    await w.talk([
      ["bot", QUESTION, NO_REASONING],
      ["ada", ANSWER],
    ]);
    assert.match(await contents(w), MASKED);
    assert.doesNotMatch(JSON.stringify(model.calls), /marigold7|What is your/);
  });

  /** Memory as a release without masking left it. */
  async function unmasked() {
    const w = scene();
    await app.post("/v3/workspaces", { id: `w${scenes}` });
    await setMasking(w, false);
    await w.talk([["ada", TOLD], ...ASKED]);
    await app.put(`${w.path}/peers/ada/card`, { peer_card: ["Prefers email", "Likes tea", TOLD] });
    await w.rows("update weir.peer_cards set given_lines = 1, derived_by = 'builtin' where workspace_id = $1");
    return w;
  }

  await t.test("deriving again masks what it does not replace, within its filter", async () => {
    const w = await unmasked();
    const off = { reasoning: { enabled: false }, summary: { enabled: false } };
    await app.put(`${w.path}/sessions/s`, { configuration: off });
    await rederive(w, { session_id: "s" });
    assert.match(await contents(w), SECRET, "masking is off");

    await setMasking(w, true);
    await rederive(w, { session_id: "s", observer_id: "bot" });
    for (const text of [await contents(w), (await w.summaries())[0]]) assert.match(text, SECRET);

    await rederive(w, { session_id: "s" });
    for (const text of [await contents(w), (await w.summaries())[0]]) {
      assert.doesNotMatch(text, SECRET);
      assert.match(text, MASKED);
      assert.match(text, /I like tea/);
    }
    assert.deepEqual((await app.get(`${w.path}/peers/ada/card`)).peer_card, ["Prefers email", "Likes tea"]);
    assert.deepEqual(await w.rows("select from weir.model_replies where workspace_id = $1"), []);
  });

  await t.test("memory is masked when it is read for a prompt, and lists and messages are not", async () => {
    const w = await unmasked();
    const conclusions = [{ content: "Her PIN is 482913.", observer_id: "ada", observed_id: "ada" }];
    await app.post(`${w.path}/conclusions`, { conclusions });
    const read = async () => {
      const { messages, ...context } = await app.get(`${w.path}/sessions/s/context?peer_target=ada`);
      assert.equal(messages[0].content, TOLD);
      assert.equal(context.summary.token_count, await countTokens(context.summary.content));
      const replies = [
        await app.post(`${w.path}/peers/ada/representation`, {}),
        await app.get(`${w.path}/peers/ada/context`),
        context,
      ];
      return replies.map((reply) => JSON.stringify(reply));
    };
    for (const reply of await read()) assert.match(reply, /tulip-Fake-9981.*482913/);
    await setMasking(w, true);
    for (const reply of await read()) {
      assert.doesNotMatch(reply, /tulip-Fake-9981|482913/);
      assert.match(reply, /Her PIN is \[redacted\]/);
    }
    assert.match(await contents(w), /tulip-Fake-9981[^]*482913/);
  });
});
