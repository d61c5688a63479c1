import { randomBytes } from "node:crypto";
import { json } from "node:stream/consumers";
import Koa from "koa";
import type { Pool } from "undici";
import type { Sql } from "../../../dist/db/database.js";
import { listen } from "../../../dist/http/server.js";
import { loadMessages } from "../../lib/bulk-load.js";
import { clusteredVector, dot, randomFrom } from "../../lib/synthetic.js";
import type { Lab } from "../lab.ts";
import { now, sum } from "../measure.ts";
import { latencies, timeSearch, type Timed } from "../searches.ts";
import { waitFor, withWeir } from "../service.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE } from "../workload.ts";
import { figure, scaled, type Sample, type Scenario, type Trial } from "./scenario.ts";

const MODEL = "synthetic";
const QUERIES = 30;
const LOAD_ROWS = 5000;
/** Weir builds no index for fewer. */
const LEAST = 20_000;
const BUILD_MS = 3_600_000;
const GRAPH = "pg_stat_user_indexes join pg_index using (indexrelid) where indexrelname like '%hnsw%' and indisvalid";

interface Query {
  /** No message holds it, so meaning alone decides. */
  text: string;
  vector: Float32Array;
  /** The nearest ten by an exact scan, nearest first. */
  exact: { id: string; cosine: number }[];
}

async function load(sql: Sql, count: number, queries: Query[]): Promise<void> {
  const random = randomFrom(1);
  let storing = Promise.resolve();
  for (let from = 0; from < count; from += LOAD_ROWS) {
    const texts = Array.from({ length: Math.min(LOAD_ROWS, count - from) }, (_, at) => {
      return { id: `m${from + at}`, peer: "ana", content: "A note.", vector: clusteredVector(random) };
    });
    for (const query of queries) {
      const least = query.exact[9]?.cosine ?? -1;
      const nearer = texts
        .map(({ id, vector }) => ({ id, cosine: dot(vector, query.vector) }))
        .filter(({ cosine }) => cosine > least);
      query.exact = [...query.exact, ...nearer].sort((a, b) => b.cosine - a.cosine).slice(0, 10);
    }
    await storing;
    storing = loadMessages(sql, { workspace: WORKSPACE, model: `openai:${MODEL}` }, texts);
  }
  await storing;
  await sql.query("vacuum analyze");
}

/** An embedding server that knows the queries. */
function serve(queries: Query[]): ReturnType<typeof listen> {
  const random = randomFrom(2);
  const app = new Koa().use(async (ctx) => {
    const { input } = (await json(ctx.req)) as { input: string[] };
    const vectors = input.map((given) => queries.find(({ text }) => text === given)?.vector ?? clusteredVector(random));
    ctx.body = { data: vectors.map((vector, index) => ({ index, embedding: [...vector] })) };
  });
  return listen(app, "127.0.0.1", 0);
}

async function ask(pool: Pool, name: string, queries: Query[]): Promise<Record<string, number>> {
  const search = ({ text }: Query): Promise<Timed> =>
    timeSearch(pool, `/v3/workspaces/${WORKSPACE}/search`, { query: text }, true);
  for (const query of queries.slice(0, 2)) await search(query);
  const searches: Timed[] = [];
  for (const query of queries) searches.push(await search(query));
  const hits = queries.map(({ exact }, at) => exact.filter(({ id }) => searches[at]?.ids.includes(id)).length);
  return { ...latencies(name, searches), [`${name} recall@10`]: sum(hits) / (10 * queries.length) };
}

/** A Weir without a worker builds no index, and so scans the bits. Then one with a worker builds it. */
async function measure(lab: Lab, url: string, count: number): Promise<Sample> {
  const random = randomFrom(3);
  const queries = Array.from({ length: QUERIES }, (_, at): Query => ({
    text: `query${at}`,
    vector: clusteredVector(random),
    exact: [],
  }));
  const server = await serve(queries);
  const environment = { EMBEDDING_PROVIDER: "openai", EMBEDDING_BASE_URL: server.url, EMBEDDING_MODEL: MODEL };
  const setup = { url, embeddings: "server", environment } as const;
  return withDatabase(url, async (db) => {
    const scan = await withWeir(lab, setup, async (pool) => {
      // Once the versions are checked, no fill is queued for what is loaded.
      const checked = "select count(*) from weir.index_versions where queued_through is null";
      await waitFor("the index versions", 60_000, async () => (await numberOf(db, checked)) === 3);
      console.error(`Loading ${count} vectors...`);
      await load(db, count, queries);
      return ask(pool, "scan", queries);
    });
    console.error("Waiting for the index...");
    const start = now();
    return withWeir(lab, { ...setup, worker: true }, async (pool) => {
      await waitFor("the index", BUILD_MS, async () => (await numberOf(db, `select count(*) from ${GRAPH}`)) > 0);
      const built = {
        "s to build": (now() - start) / 1000,
        "index MB": await numberOf(db, `select pg_relation_size(indexrelid) / 1e6 from ${GRAPH}`),
      };
      const graph = await ask(pool, "HNSW", queries);
      const scans = `select idx_scan from ${GRAPH}`;
      await waitFor("a use of the index by each search", 60_000, async () => (await numberOf(db, scans)) >= QUERIES);
      return { values: { ...scan, ...graph, ...built } };
    });
  }).finally(() => server.stop(0));
}

/** In a database of its own on the server at WEIR_TEST_DATABASE_URL, since the built-in PostgreSQL has no pgvector. */
async function run(lab: Lab, count: number): Promise<Sample> {
  const server = process.env.WEIR_TEST_DATABASE_URL;
  const wanted = "Set WEIR_TEST_DATABASE_URL to a server that has pgvector";
  if (!server) throw new Error(wanted);
  return withDatabase(server, async (admin) => {
    if ((await admin.query("select from pg_available_extensions where name = 'vector'")).length === 0)
      throw new Error(wanted);
    const name = `weir_bench_${randomBytes(8).toString("hex")}`;
    await admin.query(`create database ${name} encoding 'UTF8' template template0`);
    try {
      // A graph that does not fit is built on disk, many times more slowly.
      await admin.query(`alter database ${name} set maintenance_work_mem = '${Math.ceil(64 + count / 800)}MB'`);
      return await measure(lab, Object.assign(new URL(server), { pathname: `/${name}` }).href, count);
    } finally {
      await lab.endChildren();
      await admin.query(`drop database ${name} with (force)`);
    }
  });
}

export const vectors: Scenario = (options) => {
  const count = scaled(options, 1_000_000, LEAST);
  const trial: Trial = { name: `${count} vectors`, system: "weir", once: true, run: (lab) => run(lab, count) };
  return [
    { what: "to an exact scan", figure: figure("HNSW recall@10", trial), target: [">=", 0.9] },
    {
      what: "with pgvector, to without",
      figure: figure("HNSW ms", trial),
      against: figure("scan ms", trial),
      target: ["<=", 1],
    },
  ];
};
