import assert from "node:assert/strict";
import { test } from "node:test";
import { S, tokens, W } from "../support/api.js";
import { startApp } from "../support/app.js";

test("messages stall below the threshold, then become conclusions", async (t) => {
  const app = await startApp(t, { DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: 50 });
  const [hello, home, question] = await app.say("ada", ["Hello!", "I live in Porto with my two cats.", "How are you?"]);
  const pending = hello.token_count + home.token_count + question.token_count;

  const stalled = await app.quiet();
  assert.equal(stalled.pending_stalled_work_units, 3);
  assert.equal(stalled.sessions.s.pending_stalled_work_units, 3);
  const [unit] = await app.units();
  assert.deepEqual(
    [unit.work_unit_key, unit.observer, unit.observed, unit.waiting_reason, unit.tokens_until_threshold],
    ["representation:w:s:ada", "ada", "ada", "below_threshold", 50 - pending],
  );
  assert.deepEqual(await app.conclusions(), []);

  await app.say("ada", tokens(50 - pending));
  assert.equal((await app.quiet()).completed_work_units, 4);
  const [conclusion, ...others] = await app.conclusions();
  assert.deepEqual(others, []);
  assert.deepEqual(
    [conclusion.content, conclusion.message_ids, conclusion.observed_id, conclusion.derived_by],
    ["I live in Porto with my two cats.", [home.id], "ada", "builtin"],
  );
});

test("a repeated statement is one conclusion with every message that made it", async (t) => {
  const app = await startApp(t);
  const [first] = await app.say("ada", "I work as a glassblower.");
  await app.drain();
  const [second, third] = await app.say(
    "ada",
    ["i work as a glassblower", "I work as a glassblower!"],
    `${W}/sessions/later`,
  );
  await app.drain();

  const [conclusion, ...others] = await app.conclusions();
  assert.deepEqual(others, []);
  assert.deepEqual(conclusion.message_ids, [first.id, second.id, third.id]);
  assert.equal(conclusion.times_derived, 3);
});

test("each observer gets its own conclusions, and only from the speaker's messages", async (t) => {
  const app = await startApp(t);
  await app.post(`${S}/peers`, { bot: { observe_others: true, observe_me: false } });
  const [said] = await app.say("ada", "I am allergic to walnuts.");
  await app.say("bot", "I live in Oslo.");
  assert.deepEqual((await app.units()).map((unit) => unit.work_unit_key).sort(), [
    "representation:w:s:ada",
    "representation:w:s:bot:ada",
  ]);
  await app.drain();

  const found = (await app.conclusions()).map((c) => [c.observer_id, c.observed_id, c.message_ids]);
  assert.deepEqual(found.sort(), [
    ["ada", "ada", [said.id]],
    ["bot", "ada", [said.id]],
  ]);
});
