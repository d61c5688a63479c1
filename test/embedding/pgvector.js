// Search through pgvector's index. Run with "npm run test:pgvector", and WEIR_TEST_DATABASE_URL set to a server that
// has pgvector, as a superuser.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { loadMessages } from "../../scripts/lib/bulk-load.js";
import { clusteredVector, dot, randomFrom } from "../../scripts/lib/synthetic.js";
import { W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase } from "../support/database.js";
import { startEmbedder } from "../support/embedding-server.js";
import { until } from "../support/wait.js";

/** LEAST_VECTORS in src/features/indexing/hnsw.ts. */
const ENOUGH = 20_000;
const BUILD_MS = 240_000;
const MODEL = "openai:test-embedder";

const random = randomFrom(1);
const nearVector = () => clusteredVector(random, 0);
/** No message holds these words, so they are ranked by meaning alone. */
const QUERIES = new Map(Array.from({ length: 10 }, (_, at) => [`query${at}`, nearVector()]));

let made = 0;
const textsOf = (count, fields = () => ({})) =>
  Array.from({ length: count }, (_, at) => {
    const id = `m${made++}`;
    const metadata = { half: at % 2, hundredth: at % 100 };
    return { id, peer: "ana", content: `Note ${id}`, vector: nearVector(), metadata, ...fields(at) };
  });

/** Relevant to every query, yet farther from it than the others are. */
function fartherVector() {
  for (;;) {
    const vector = nearVector();
    const cosines = [...QUERIES.values()].map((query) => dot(query, vector));
    if (Math.min(...cosines) > 0.29 && Math.max(...cosines) < 0.45) return vector;
  }
}

async function load(db, workspace, texts) {
  for (let at = 0; at < texts.length; at += 5000) {
    await loadMessages(db, { workspace, model: MODEL }, texts.slice(at, at + 5000));
  }
  await db.query("analyze weir.messages, weir.message_vectors, weir.sessions");
}

function startQueryEmbedder(t) {
  return startEmbedder(t, {
    fault({ input }, { data }) {
      for (const [at, text] of input.entries()) if (QUERIES.has(text)) data[at].embedding = [...QUERIES.get(text)];
    },
  });
}

/** Starts a Weir, and waits until it has checked the index versions, so that it queues no fill for what is loaded. */
async function startEmpty(t, settings) {
  const app = await startApp(t, settings);
  await until(
    async () => (await app.db.query("select from weir.index_versions where queued_through is null")).length === 3,
  );
  return app;
}

const graphsIn = (db) =>
  db.query(`select indexrelname as name, idx_scan as scans, indisvalid as valid, pg_get_expr(indpred, indrelid) as covers
            from pg_stat_user_indexes join pg_index using (indexrelid) where indexrelname like '%hnsw%'`);

const graphOf = (db, model) =>
  until(
    async () => (await graphsIn(db)).find(({ valid, covers }) => valid && covers.includes(`'${model}'`)),
    `the index of ${model}`,
    BUILD_MS,
  );

/** Asks every query. Each must get ten of the texts, and most of those that an exact scan finds. */
async function assertCloseToExact(t, app, texts, { path = W, filters } = {}) {
  const allowed = new Set(texts.map(({ id }) => id));
  let hits = 0;
  for (const [query, vector] of QUERIES) {
    const found = (await app.post(`${path}/search`, { query, filters })).map(({ id }) => id);
    assert.deepEqual([found.length, found.filter((id) => !allowed.has(id))], [10, []]);
    const exact = texts.map((text) => [dot(text.vector, vector), text.id]).sort(([a], [b]) => b - a);
    hits += exact.slice(0, 10).filter(([, id]) => found.includes(id)).length;
  }
  const recall = hits / (10 * QUERIES.size);
  t.diagnostic(`recall@10: ${recall}`);
  assert.ok(recall >= 0.85, `recall@10 is ${recall}`);
}

const server = (t) => connect(t, process.env.WEIR_TEST_DATABASE_URL);

test("search with pgvector", async (t) => {
  const available = await server(t).query("select from pg_available_extensions where name = 'vector'");
  assert.equal(available.length, 1, "Set WEIR_TEST_DATABASE_URL to a server that has pgvector");
  const embedder = await startQueryEmbedder(t);
  const settings = { ...embedder.settings(), DATABASE_URL: await emptyDatabase(t) };
  let app = await startEmpty(t, settings);
  const { db } = app;
  await db.query(`alter database ${new URL(app.databaseUrl).pathname.slice(1)} set maintenance_work_mem = '256MB'`);
  const restart = async (changes) => {
    await app.stop();
    app = await startApp(t, { ...settings, ...changes });
  };
  const crowd = textsOf(50_000);
  const quiet = textsOf(30, () => ({ peer: "bo", vector: fartherVector() }));
  const apart = textsOf(30, () => ({ vector: fartherVector() }));
  let all = [...crowd, ...quiet];

  await t.test("a few vectors get no index", async (t) => {
    await load(db, "w", crowd.slice(0, 1000));
    await restart();
    await assertCloseToExact(t, app, crowd.slice(0, 1000));
    assert.deepEqual(await db.query("select extname from pg_extension where extname = 'vector'"), []);
  });

  await t.test("a running Weir builds the index once there are enough", async () => {
    await load(db, "w", all.slice(1000));
    await load(db, "small", apart);
    await graphOf(db, MODEL);
  });

  await t.test("searches use it, and come close to an exact scan", async (t) => {
    await assertCloseToExact(t, app, all);
    // A connection reports its statistics at the latest when it ends.
    await restart();
    await until(async () => (await graphsIn(db))[0].scans >= QUERIES.size, "a scan of the index for each query");
  });

  await t.test("a peer's few messages are found among many nearer ones", async (t) => {
    await assertCloseToExact(t, app, quiet, { filters: { peer_id: "bo" } });
    await assertCloseToExact(t, app, quiet, { path: `${W}/peers/bo` });
  });

  await t.test("a wide and a narrow filter on metadata get full results", async (t) => {
    for (const name of ["half", "hundredth"]) {
      const matching = all.filter(({ metadata }) => metadata[name] === 1);
      await assertCloseToExact(t, app, matching, { filters: { metadata: { [name]: 1 } } });
    }
  });

  await t.test("a small workspace gets its own messages", (t) =>
    assertCloseToExact(t, app, apart, { path: "/v3/workspaces/small" }),
  );

  await t.test("a new message enters the index, and a deleted one leaves it", async (t) => {
    const [query, vector] = [...QUERIES][0];
    const graph = await graphOf(db, MODEL);
    const inGraph = () =>
      db.transaction(async (tx) => {
        const nearest = `select text_id from weir.message_vectors where ${graph.covers} order by bits::bit(384) <~> $1::bit(384) limit 20`;
        const bits = [Array.from(vector, (value) => Number(value > 0)).join("")];
        assert.match(JSON.stringify(await tx.query(`explain ${nearest}`, bits)), new RegExp(graph.name));
        return (await tx.query(nearest, bits)).map(({ text_id }) => text_id);
      });
    const [posted] = await app.say("ana", query);
    await until(async () => (await inGraph())[0] === posted.id, "the new message in the index");

    const doomed = await app.post(`${W}/search`, { query });
    for (const { id, session_id } of doomed) await app.delete(`${W}/sessions/${session_id}/messages/${id}`);
    const ids = doomed.map(({ id }) => id);
    assert.ok(ids.includes(posted.id));
    await until(
      async () => (await db.query("select from weir.message_vectors where text_id = any($1)", [ids])).length === 0,
    );
    assert.ok(!(await inGraph()).some((id) => ids.includes(id)));
    all = all.filter(({ id }) => !ids.includes(id));
    await assertCloseToExact(t, app, all);
  });

  await t.test("another model's index replaces it", async (t) => {
    await app.stop();
    // As the fill would leave them, which takes too long here.
    const kept = all.slice(0, ENOUGH);
    await db.query("delete from weir.messages where id <> all($1)", [kept.map(({ id }) => id)]);
    await db.query("update weir.message_vectors set model = 'openai:other'");
    await restart({ EMBEDDING_MODEL: "other" });
    const { name } = await graphOf(db, "openai:other");
    assert.deepEqual(
      (await graphsIn(db)).map((graph) => graph.name),
      [name],
    );
    await assertCloseToExact(t, app, kept);
  });
});

test("a user who may not create the extension is told so, and gets results", async (t) => {
  const admin = server(t);
  const [username, password] = [`weir_test_${randomBytes(8).toString("hex")}`, randomBytes(16).toString("hex")];
  await admin.query(`create role ${username} login password '${password}'`);
  cleanUp(t, () => admin.query(`drop role ${username}`));
  const url = Object.assign(new URL(await emptyDatabase(t, `owner ${username}`)), { username, password });
  const settings = { ...(await startQueryEmbedder(t)).settings(), DATABASE_URL: url.href };
  const first = await startEmpty(t, settings);
  await first.stop();
  const texts = textsOf(ENOUGH);
  await load(first.db, "w", texts);

  const app = await startApp(t, settings);
  await until(() => app.logs.some(({ level, msg }) => level === "warn" && msg.includes("CREATE EXTENSION vector")));
  await assertCloseToExact(t, app, texts);
  assert.deepEqual(await graphsIn(app.db), []);
});
