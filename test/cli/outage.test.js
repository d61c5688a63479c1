import assert from "node:assert/strict";
import { test } from "node:test";
import { Listener } from "#weir/db/listener.js";
import { apiAt, S, W } from "../support/api.js";
import { asEnvironment } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase, silent } from "../support/database.js";
import { spawnNode, WEIR } from "../support/process.js";
import { startRelay } from "../support/relay.js";
import { until } from "../support/wait.js";

async function assertDown(api) {
  assert.equal((await api.send("GET", "/health")).status, 200);
  for (const request of [
    ["GET", `${W}/queue/status`],
    ["GET", `${W}/queue/work-units`],
    ["POST", `${W}/queue/flush`],
    ["POST", `${W}/conclusions/list`],
    ["POST", `${S}/messages`, { messages: [{ peer_id: "ada", content: "I live in Limbo." }] }],
  ]) {
    const { status, headers } = await api.send(...request);
    assert.deepEqual([status, headers.get("retry-after")], [503, "1"], request[1]);
  }
}

async function serveWhileDown(t) {
  const relay = await startRelay(t, await emptyDatabase(t));
  relay.cut();
  const weir = spawnNode(t, [WEIR, "serve"], asEnvironment({ DATABASE_URL: relay.url }));
  return { relay, weir, api: apiAt((await weir.line({ msg: "listening" })).url) };
}

test("with the database down, at start or later, Weir answers 503 and then resumes by itself", async (t) => {
  const { relay, weir, api } = await serveWhileDown(t);
  await assertDown(api);
  relay.mend();
  await weir.line({ msg: "ready" });
  await api.say("ada", "I live in Porto.");

  relay.cut();
  await assertDown(api);
  await weir.line({ msg: "duty failed", duty: "listener" });
  relay.mend();
  await until(() => api.status());
  await api.say("ada", "I work as a glassblower.");
  assert.equal((await api.drain()).completed_work_units, 2);
  const found = (await api.conclusions()).map(({ content }) => content);
  assert.deepEqual(found.sort(), ["I live in Porto.", "I work as a glassblower."]);

  relay.cut();
  assert.equal(await weir.kill("SIGTERM"), 0);
  assert.deepEqual([weir.stderr, weir.lines.filter(({ level }) => level === "error")], ["", []]);
});

test("a process that never reached its database still shuts down cleanly", async (t) => {
  const { weir } = await serveWhileDown(t);
  assert.equal(await weir.kill("SIGTERM"), 0);
});

for (const [fault, alsoThePool] of [
  ["cut", false],
  ["silence", false],
  ["silence", true],
]) {
  test(`the listener reconnects after a ${fault}${alsoThePool ? " that hits the pool too" : ""}`, async (t) => {
    const url = await emptyDatabase(t);
    const direct = connect(t, url);
    const relay = await startRelay(t, url);
    const sql = alsoThePool ? connect(t, relay.url) : direct;
    cleanUp(t, () => relay.cut());
    // A cut must be noticed without any probe.
    const probeIntervalMs = fault === "cut" ? 3_600_000 : 20;
    const listener = new Listener({ url: relay.url, sql, log: silent, probeIntervalMs, probeTimeoutMs: 500 });
    let looks = 0;
    listener.on("weir_work", () => looks++);
    listener.start();
    cleanUp(t, () => listener.stop());
    await until(() => looks > 0, "the first connect");

    looks = 0;
    relay[fault]();
    relay.mend();
    await until(() => looks > 0, "a look for hints that were missed");
    looks = 0;
    direct.hint("weir_work");
    await until(() => looks > 0, "a hint on the new connection");
  });
}
