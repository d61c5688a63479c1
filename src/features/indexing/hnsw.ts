import { createHash } from "node:crypto";
import pg from "pg";
import { Duty, type Service } from "../../core/duty.js";
import { errorCode } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { only, type Database, type Sql } from "../../db/database.js";
import type { Scope } from "./corpus.js";

import { bitsOf, type Sought } from "./vectors.js";

/** Where the server has pgvector, an HNSW graph over the messages' bits takes the place of a scan. No table needs it. */

/** Below this many vectors a scan is as quick, and the graph would only slow writes. */
const LEAST_VECTORS = 20_000;
const CHECK_MS = 60_000;
const PREFIX = "message_vectors_hnsw_";
const NOT_ALLOWED = "42501";

/** Bit strings came with 0.7. */
const HAS_BITS = (version: string): string => `(regexp_match(${version}, '^(\\d+)\\.(\\d+)'))::int[] >= '{0,7}'`;
const INSTALLED = `select extnamespace::regnamespace::text as schema from pg_extension where extname = 'vector' and ${HAS_BITS("extversion")}`;
const GRAPHS = `pg_index i join pg_class c on c.oid = i.indexrelid
  where i.indrelid = 'weir.message_vectors'::regclass and starts_with(c.relname, '${PREFIX}')`;
const BUILDS =
  "pg_stat_progress_create_index where datname = current_database() and relid = 'weir.message_vectors'::regclass";

function graphName(model: string, dimensions: number): string {
  return PREFIX + createHash("sha256").update(`${dimensions} ${model}`).digest("hex").slice(0, 12);
}

/** None without a graph. It is shared by all workspaces, so a small one may get few. */
export async function nearestByGraph(db: Database, scope: Scope, sought: Sought, limit: number): Promise<string[]> {
  if (scope.corpus.kind !== "message") return [];
  const { model, vector } = sought;
  const [found] = await db.query<{ schema: string }>(
    `${INSTALLED} and exists (select from ${GRAPHS} and c.relname = $1 and i.indisvalid)`,
    [graphName(model, vector.length)],
  );
  if (!found) return [];
  const type = `bit(${vector.length})`;
  const rows = await db.transaction(
    (tx) =>
      tx.query<{ text_id: string }>(
        `select text_id from weir.message_vectors where workspace_id = $1 and model = $2 and length(bits) = ${vector.length}
         order by bits::${type} operator(${found.schema}.<~>) $3::${type} limit ${limit}`,
        [scope.workspaceId, model, bitsOf(vector)],
      ),
    { settings: { "hnsw.ef_search": limit, enable_sort: "off" }, readsFirst: true },
  );
  return rows.map(({ text_id }) => text_id);
}

/** Builds the model's graph once it pays, without blocking writes, and drops those of other models. */
export function createGraphKeeper(shared: Database, model: string, log: Logger): Service {
  const db = shared.sibling({ poolSize: 1, queryTimeoutMs: 0 });
  let building = false;
  let refused = false;
  const duty = new Duty("vector index", log, async () => {
    const dimensions = refused ? undefined : await dimensionsIfDue(db, model);
    if (dimensions === undefined) return CHECK_MS;
    try {
      building = true;
      await build(db, model, dimensions, log);
    } catch (err) {
      refused = errorCode(err) === NOT_ALLOWED;
      const remedy =
        "to speed up search, let an administrator run CREATE EXTENSION vector, and restart as the schema's owner";
      log.warn({ err }, refused ? remedy : "the vector index was not built, and will be tried again");
    } finally {
      building = false;
    }
    // At random, so that two workers that got in each other's way do not do so again.
    return CHECK_MS * (1 + Math.random());
  });
  return {
    start: () => {
      duty.start();
    },
    async stop() {
      const stopped = duty.stop();
      if (building) await shared.query(`select pg_cancel_backend(pid) from ${BUILDS}`).catch(() => undefined);
      await stopped;
      await db.close();
    },
  };
}

/** Undefined if there is nothing to build now. */
async function dimensionsIfDue(sql: Sql, model: string): Promise<number | undefined> {
  const usable = await sql.query(
    `select from pg_available_extensions
     where name = 'vector' and ${HAS_BITS("coalesce(installed_version, default_version)")} and not exists (select from ${BUILDS})`,
  );
  if (usable.length === 0) return undefined;
  const [enough] = await sql.query<{ dimensions: number }>(
    `select length(bits) as dimensions from weir.message_vectors where model = $1 offset ${LEAST_VECTORS - 1} limit 1`,
    [model],
  );
  if (!enough) return undefined;
  const built = await sql.query(`select from ${GRAPHS} and c.relname = $1 and i.indisvalid`, [
    graphName(model, enough.dimensions),
  ]);
  return built.length === 0 ? enough.dimensions : undefined;
}

async function build(sql: Sql, model: string, dimensions: number, log: Logger): Promise<void> {
  if ((await sql.query(INSTALLED)).length === 0) await sql.query("create extension if not exists vector");
  const { schema } = only(await sql.query<{ schema: string }>(INSTALLED));
  for (const { name } of await sql.query<{ name: string }>(`select c.oid::regclass::text as name from ${GRAPHS}`)) {
    await sql.query(`drop index concurrently if exists ${name}`);
  }
  log.info({ dimensions }, "building the vector index");
  await sql.query(
    `create index concurrently ${graphName(model, dimensions)} on weir.message_vectors
     using hnsw ((bits::bit(${dimensions})) ${schema}.bit_hamming_ops)
     where model = ${pg.escapeLiteral(model)} and length(bits) = ${dimensions}`,
  );
  log.info("the vector index is built");
}
