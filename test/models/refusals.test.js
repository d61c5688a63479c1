import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { startApp } from "../support/app.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { httpError, refusal } from "../support/model-server.js";
import { until } from "../support/wait.js";

function joinTexts({ user, name }) {
  const lines = name === "probe" ? [] : user.split("\n").map((line) => JSON.parse(line));
  return { summary: lines.map((line) => line.summary_so_far ?? line.text).join(" ") };
}

test("what the provider will not take", async (t) => {
  const { app, scene } = await startModelApp(t, "openai", {
    DERIVER_MAX_ATTEMPTS: 1,
    DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: 0.2,
  });
  const summarised = async (answer) => {
    const w = scene(answer);
    const summary = { enabled: true, messages_per_short_summary: 10, messages_per_long_summary: 100 };
    await app.post(`${w.path}/sessions`, { id: "s", configuration: { reasoning: { enabled: false }, summary } });
    const say = async (texts) => {
      await w.say(texts);
      await w.settled();
      return (await app.get(`${w.path}/sessions/s/summaries`)).short_summary?.content;
    };
    return { say, states: async () => (await w.items()).map(({ state }) => state) };
  };

  for (const [name, fault] of Object.entries({ refusal: refusal(), 400: httpError(400), 500: httpError(500) })) {
    await t.test(`summaries go on without a message that always gets a ${name}`, async () => {
      const { say } = await summarised((call) => (call.user.includes("!") ? fault : joinTexts(call)));
      assert.equal(await say([..."klm!opqrst"]), [..."klmopqrst"].join(" "));
      assert.equal(await say([..."abcdefghij"]), [..."klmopqrstabcdefghij"].join(" "));
      const [{ id }] = await app.db.query("select id from weir.messages where content = '!' order by created_at desc");
      assert.ok(JSON.stringify(app.logs).includes(`"messageId":"${id}"`));
    });
  }

  await t.test("a stored summary that is refused fails visibly, and costs no message", async () => {
    const { say, states } = await summarised(({ user }) => (user.includes("!") ? refusal() : { summary: "k l m!" }));
    await say([..."klmnopqrst"]);
    await say([..."abcdefghij"]);
    assert.deepEqual(await states(), ["completed", "failed"]);
  });

  await t.test("too many bad messages to tell from an outage are blamed once other work is answered", async () => {
    const w = scene((call) => (call.user.includes("poison") ? httpError(500) : echoFacts(call)));
    for (let n = 0; n < 13; n++) await app.say("ada", `poison${n}`, `${w.path}/sessions/bad${n}`);
    let said = 0;
    await until(async () => {
      await w.say(`text${said++}`);
      await until(async () => (await w.facts()).length === said);
      return (await w.items()).filter(({ state }) => state === "failed").length === 13;
    });
  });

  await t.test("a reply is not kept once its attempt has lost the lease", async () => {
    let asked = 0;
    const stolen = randomUUID();
    const w = scene(async (call) => {
      if (++asked === 1) {
        await app.db.query("update weir.queue_units set lease_id = $1 where lease_id is not null", [stolen]);
      }
      return echoFacts(call);
    });
    await w.say("one");
    await until(async () => (await w.usage()).output_tokens > 0);
    await until(async () => {
      await app.db.query("update weir.queue_units set lease_until = now() where lease_id = $1", [stolen]);
      return (await w.facts()).length > 0;
    });
    assert.equal(asked, 2);
  });
});

test("a worker that starts does not wait out the last model's Retry-After", async (t) => {
  const stage = await startModelApp(t, "openai");
  const w = stage.scene(() => httpError(429, "Slow down", { "retry-after": "3000" }));
  await w.say("one");
  await until(async () => (await w.units())[0]?.waiting_reason === "provider");
  await stage.app.stop();
  stage.answer = echoFacts;
  await startApp(t, { ...stage.settings, LLM_MODEL: "other", DATABASE_URL: stage.app.databaseUrl });
  await until(async () => (await w.items())[0].state === "completed");
  assert.equal(stage.model.calls.at(-1).body.model, "other");
});
