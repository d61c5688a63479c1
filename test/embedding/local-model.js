// The real default model. Run with "npm run test:embedding".
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { cliAt } from "../support/cli.js";
import { emptyDatabase, freshDatabase } from "../support/database.js";
import { openEmbedder } from "../support/embedder.js";
import { cosine } from "../support/embedding-server.js";
import { LOCAL_MODEL } from "../support/local-model.js";
import { startWeir } from "../support/process.js";
import { until } from "../support/wait.js";

/** The models' processes that are alive. */
function modelProcesses() {
  const { stdout } = spawnSync("ps", ["-Aww", "-o", "pid=,ppid=,nice=,rss=,args="], { encoding: "utf8" });
  const lines = stdout.split("\n").filter((line) => line.includes("embedding/local/child.js"));
  return lines.map((line) => {
    const [pid, parent, nice, kilobytes] = line.trim().split(/\s+/).map(Number);
    return { pid, parent, nice, kilobytes };
  });
}
const childrenOf = (pid) => modelProcesses().filter(({ parent }) => parent === pid);
const hasEnded = (child) => !modelProcesses().some(({ pid }) => pid === child.pid);

test("the default model", async (t) => {
  const { embed, embedder, stop } = openEmbedder(t, LOCAL_MODEL);
  const texts = ["I'm allergic to peanuts", "My car broke down", "We adopted a greyhound"];
  const vectors = await embed(texts);
  const backlog = new Array(150).fill("A long day at the office, and then a walk by the river. ".repeat(4));

  await t.test("finds by meaning", async () => {
    for (const [at, query] of ["allergies", "vehicle trouble", "do they have a dog?"].entries()) {
      const [asked] = await embedder.embedQuery("w", query);
      const nearness = vectors.map((vector) => cosine(asked, vector));
      assert.equal(nearness.indexOf(Math.max(...nearness)), at);
      assert.ok(nearness[at] > 0.3, query);
    }
    assert.ok(embedder.unrelated > 0 && embedder.unrelated < 0.1);
    assert.equal(vectors[0].length, 384);
  });

  await t.test("gives a text the same vector in any company", async () => {
    assert.deepEqual(await embed([texts[1]]), [vectors[1]]);
  });

  await t.test("takes any text, keeps the end of a long one, and stays small", async () => {
    const filler = "The meeting went on and on. ".repeat(200);
    const odd = ["", "\0", "\ud800", "漢".repeat(3000), "x".repeat(25_000)];
    const [plain, ending, ...others] = await embed([filler, filler + `${texts[0]}. `.repeat(40), ...odd]);
    assert.ok(cosine(ending, vectors[0]) > cosine(plain, vectors[0]) + 0.05);
    for (const vector of others) assert.ok(Math.abs(cosine(vector, vector) - 1) < 1e-5);
    const [child, another] = childrenOf(process.pid);
    assert.ok(!another && child.nice >= 5 && child.kilobytes < 300_000, JSON.stringify(child));
  });

  await t.test("serves a query ahead of waiting texts, and drops those that are given up", async () => {
    const giveUp = new AbortController();
    const background = embed(backlog, giveUp.signal);
    await embedder.embedQuery("w", "one");
    assert.ok(await embedder.embedQuery("w", "two"));
    giveUp.abort(new Error("given up"));
    await assert.rejects(background, /given up/);
  });

  await t.test("loses no text when its process is killed, and ends when it is stopped", async () => {
    const [first] = childrenOf(process.pid);
    const background = embed([...backlog, texts[0]]);
    await embedder.embedQuery("w", "one");
    process.kill(first.pid, "SIGKILL");
    assert.deepEqual((await background).at(-1), vectors[0]);
    const [second] = childrenOf(process.pid);
    assert.notEqual(second.pid, first.pid);
    stop();
    await until(() => hasEnded(second));
  });
});

test("the model's process ends with Weir, however Weir ends", async (t) => {
  const DATABASE_URL = await freshDatabase(t);
  for (const [signal, status] of [
    ["SIGTERM", 0],
    ["SIGKILL", "SIGKILL"],
  ]) {
    const weir = await startWeir(t, ["serve"], { ...LOCAL_MODEL, DATABASE_URL });
    await weir.line({ msg: "the embedding model is ready" });
    const [child] = childrenOf(weir.child.pid);
    assert.equal(await weir.kill(signal), status);
    await until(() => hasEnded(child));
  }
});

test("weir doctor runs the model", async (t) => {
  const report = await cliAt(t, "").ok("doctor", { ...LOCAL_MODEL, DATABASE_URL: await emptyDatabase(t) });
  assert.match(report, /^ok +search +Xenova\/all-MiniLM-L6-v2 in .* gave 384 dimensions/m);
});
