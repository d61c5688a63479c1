// `npm run store-database`: runs Weir into every state of work, and writes schema-<number of migrations>.sql.
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { enqueue } from "weir-deriver";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { openTransaction } from "../support/database.js";
import { MIGRATIONS } from "../support/migrations.js";
import { hang, rawText, refusal, startModel } from "../support/model-server.js";
import { until } from "../support/wait.js";
import { CARD, greet, post, SAID, SETTINGS } from "./contents.js";
import { dump, pathOf } from "./stored-database.js";

const name = `schema-${String(Object.keys(MIGRATIONS).length).padStart(3, "0")}.sql`;

test(`store test/upgrades/${name}`, async (t) => {
  const first = await startApp(t, { ...SETTINGS, SUMMARY_ENABLED: true, SUMMARY_MESSAGES_PER_SHORT_SUMMARY: 2 });
  await post(first, "done");
  await first.drain();
  await first.put(`${W}/peers/ada/card`, { peer_card: CARD });
  await first.stop();

  const model = await startModel(t, ({ user }) => {
    if (user.includes(SAID.failed[0])) return refusal();
    if (user.includes(SAID["backed-off"][0])) return rawText("Prose, where JSON was asked for.");
    return user.includes(SAID.running[0]) ? hang() : {};
  });
  // With its one slot taken by the running batch, the next stays ready.
  const app = await startApp(t, {
    ...SETTINGS,
    ...model.settings(),
    DATABASE_URL: first.databaseUrl,
    DERIVER_WORKERS: 1,
  });
  for (const [session_id, count] of [
    ["failed", "failed_work_units"],
    ["backed-off", "pending_held_work_units"],
    ["running", "in_progress_work_units"],
    ["ready", "pending_ready_work_units"],
  ]) {
    await post(app, session_id);
    await app.post(`${W}/queue/flush`, { session_id });
    await until(async () => (await app.status({ session_id }))[count] > 0, `${session_id} work`);
  }
  await post(app, "stalled");

  // No worker sees what this transaction stages.
  const client = await openTransaction(t, app.databaseUrl);
  await client.query("set transaction isolation level repeatable read");
  await enqueue(client, greet, { name: "Ada" }, { workspace: "w" });
  writeFileSync(pathOf(name), await dump(client));
});
