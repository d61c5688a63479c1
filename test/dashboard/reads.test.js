import assert from "node:assert/strict";
import test from "node:test";
import { queueHistory } from "#weir/queue/history.js";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";

test("what the dashboard reads", async (t) => {
  const app = await startApp(t);
  const [first] = await app.say("mira", ["I live in Ghent.", "Hi"]);
  const [second] = await app.say("mira", "I live in Ghent.", `${W}/sessions/other`);
  await app.drain();

  await t.test("a conclusion's sources come from all its sessions, in pages", async () => {
    const [{ id }] = await app.conclusions();
    assert.deepEqual((await app.get(`${W}/conclusions/${id}/sources`)).items, [second, first]);
    const { items, total } = await app.get(`${W}/conclusions/${id}/sources?size=1&reverse=true`);
    assert.deepEqual([items, total], [[first], 2]);
    assert.equal((await app.send("GET", `/v3/workspaces/other/conclusions/${id}/sources`)).status, 404);
  });

  await t.test("the queue's history follows arrivals, completions and cancellations", async () => {
    await app.say("theo", "Hi", `${W}/sessions/cancelled`);
    const { operations } = await app.get(`${W}/operations?status=pending&type=representation&exclude_parents=true`);
    await app.delete(`${W}/operations/${operations[0].id}`);
    await app.say("mira", "Hi", "/v3/workspaces/other/sessions/s");
    // In steps of an hour: four items arrived five and a half ago, three completed two later, and one was cancelled.
    await app.db.query(`
      update weir.queue_items set created_at = created_at - interval '330 min',
        finished_at = finished_at - case state when 'completed' then interval '210 min' else interval '90 min' end`);
    await app.db.query("update weir.queue_completions set finished_at = finished_at - interval '210 min'");
    await app.say("mira", ["Hi", "Hi"]);

    const seconds = 120 * 3600;
    const pairs = ({ steps }) => steps.map(({ unfinished, completed }) => `${unfinished}/${completed}`).join(" ");
    const history = await app.get(`${W}/queue/history?seconds=${seconds}`);
    assert.deepEqual([history.step_seconds, history.steps.length], [3600, 13], "as far back as the retention");
    assert.equal(pairs(history), "0/0 0/0 0/0 0/0 0/0 0/0 0/0 4/0 4/0 1/3 1/0 0/0 2/0");
    assert.match(pairs(await app.get(`${W}/queue/history?task_type=dream`)), /^(0\/0 ?){120}$/);
    assert.equal((await app.send("GET", `${W}/queue/history?seconds=1`)).status, 422);

    const cut = await queueHistory(app.db, { workspaceId: "w" }, { seconds, retentionSeconds: seconds, maxRows: 3 });
    assert.ok(cut.steps.length > 0 && cut.steps.length < 7);
    assert.ok(pairs(history).endsWith(pairs(cut)), "a walk that reaches its limit gives fewer steps, not wrong ones");

    await app.post("/v3/workspaces/busy/sessions/s/messages?wait=extracted", {
      messages: [{ peer_id: "mira", content: "Hi" }],
    });
    await app.db.query(`
      insert into weir.queue_completions select now(), unit_ids, firsts, lasts
      from weir.queue_completions, generate_series(1, 10) where finished_at > now() - interval '1 min'`);
    const quiet = await queueHistory(app.db, { workspaceId: "w" }, { seconds, retentionSeconds: 43_200, maxRows: 10 });
    assert.equal(pairs(quiet), pairs(history), "a busy workspace does not shorten a quiet one's");
  });
});
