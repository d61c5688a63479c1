// What one pair's dreams, context and deletions cost as its conclusions grow tenfold.
import { Pool } from "undici";
import type { Sql } from "../../../dist/db/database.js";
import { migrate } from "../../../dist/db/migrate.js";
import { loadConclusions, loadMessages } from "../../lib/bulk-load.js";
import { ROOT } from "../../lib/script.js";
import { chatter, PEERS } from "../chatter.ts";
import { withInstantModel } from "../instant-model.ts";
import type { Lab } from "../lab.ts";
import { expectCount } from "../measure.ts";
import { serverCpuMs } from "../server-cpu.ts";
import { waitFor } from "../service.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { request } from "./ingestion.ts";
import { figure, scaled, type Check, type Scenario, type Trial } from "./scenario.ts";

const [PEER] = PEERS;
const PATH = "/v3/workspaces/grown";
const WARM_UP = { path: "/v3/workspaces/warm-up", conclusions: 300 };
const CONTEXTS = 100;
const DRAIN_LIMIT_MS = 600_000;
const SETTINGS = { EMBEDDING_PROVIDER: "none", WIKI_QUIET_SECONDS: "0", WIKI_MIN_INTERVAL_SECONDS: "0" };
const CALLS = "calls after a deletion";

/** Each conclusion rests on a message, and every tenth on the one before too. */
async function load(sql: Sql, workspace: string, count: number, seed: number): Promise<void> {
  const next = chatter(seed, 1);
  const texts = Array.from({ length: count }, (_, at) => {
    return { content: next().content, peer: PEER, id: `${workspace}-${at}`, vector: new Float32Array(8) };
  });
  await loadMessages(sql, { workspace, model: "none" }, texts);
  await loadConclusions(sql, { workspace, model: "none" }, texts);
  await sql.query(
    `insert into weir.conclusion_sources (workspace_id, conclusion_id, session_id, message_id)
     select $1, id, session_id, id from weir.messages where workspace_id = $1
     union all select $1, previous, session_id, id
     from (select *, lag(id) over (partition by session_id order by position) as previous
           from weir.messages where workspace_id = $1) m where position % 10 = 0`,
    [workspace],
  );
}

interface Site {
  pool: Pool;
  sql: Sql;
  /** The CPU time of Weir and of PostgreSQL while `work` runs, under this name. */
  cost: (name: string, work: () => Promise<void>) => Promise<Record<string, number>>;
}

async function withSite<T>(lab: Lab, count: number, model: object, use: (site: Site) => Promise<T>): Promise<T> {
  const url = await lab.copy(`growth ${count}`, (template) =>
    withDatabase(template, async (db) => {
      await migrate(db);
      // The larger first: the foreign keys' plans are kept, and those for a small table would read all of it.
      await load(db, "grown", count, 2);
      await load(db, "warm-up", WARM_UP.conclusions, 1);
    }),
  );
  const weir = lab.spawn();
  const pool = new Pool(await weir("serveBuild", ROOT, { ...SETTINGS, ...model, DATABASE_URL: url }));
  return withDatabase(url, (sql) => {
    const cost: Site["cost"] = async (name, work) => {
      const [nodeBefore, serverBefore] = [(await weir("spent")).cpuMs, await serverCpuMs(sql)];
      await work();
      const [node, server] = [(await weir("spent")).cpuMs - nodeBefore, (await serverCpuMs(sql)) - serverBefore];
      return { [`${name} CPU ms`]: node + server, [`${name} in PostgreSQL`]: server, [`${name} in Node`]: node };
    };
    return use({ pool, sql, cost });
  }).finally(() => pool.destroy());
}

async function drain(sql: Sql): Promise<void> {
  const busy = "select 1 from weir.queue_units where pending_items > 0 and task_type <> 'dream_timer' limit 1";
  await waitFor("the queue to drain", DRAIN_LIMIT_MS, async () => (await numberOf(sql, busy)) === 0);
  expectCount("Failed items", await numberOf(sql, "select sum(failed_items) from weir.queue_units"), 0);
}

async function dream({ pool, sql }: Site, path: string): Promise<void> {
  await request(pool, `${path}/schedule_dream`, { observer: PEER, dream_type: "omni" });
  await drain(sql);
}

async function readContexts({ pool }: Site, path: string): Promise<void> {
  for (let n = 0; n < CONTEXTS; n++) await request(pool, `${path}/peers/${PEER}/context`);
}

const callsSoFar = (sql: Sql): Promise<number> => numberOf(sql, "select sum(calls) from weir.model_usage");

/** Deletes a conclusion that is on the card and on the peer's wiki page. */
async function deleteOne({ pool, sql }: Site): Promise<number> {
  await request(pool, `${PATH}/wiki/compile`, { observer_id: PEER, observed_id: PEER });
  await drain(sql);
  const [cited] = await sql.query<{ id: string }>(
    `select c.id from weir.conclusions c join weir.wiki_revisions r using (workspace_id) join weir.peer_cards card using (workspace_id)
     where workspace_id = 'grown' and c.id = any(r.conclusion_ids) and c.content = any(card.lines) order by c.seq limit 1`,
  );
  if (!cited) throw new Error("No conclusion is both on the card and on a page");
  const before = await callsSoFar(sql);
  const reply = await pool.request({ path: `${PATH}/conclusions/${cited.id}`, method: "DELETE" });
  await reply.body.dump();
  expectCount("The deletion's status", reply.statusCode, 204);
  await drain(sql);
  return (await callsSoFar(sql)) - before;
}

export const growth: Scenario = (options) => {
  const few = scaled(options, 1000, 50);
  const trial = (name: string, count: number, run: Trial["run"]): Trial => ({
    name: `growth, ${name}: ${count} conclusions`,
    system: "weir",
    once: true,
    run,
  });
  const dreamCost = async (site: Site): Promise<Record<string, number>> => {
    await dream(site, WARM_UP.path);
    return site.cost("dream", () => dream(site, PATH));
  };
  const builtIn = (count: number): Trial =>
    trial("built-in", count, (lab) =>
      withSite(lab, count, {}, async (site) => {
        await readContexts(site, WARM_UP.path);
        const context = await site.cost("contexts", () => readContexts(site, PATH));
        return { values: { ...context, ...(await dreamCost(site)) } };
      }),
    );
  const withModel = (count: number): Trial =>
    trial("instant model", count, (lab) =>
      withInstantModel((model) =>
        withSite(lab, count, model, async (site) => ({
          values: { ...(await dreamCost(site)), [CALLS]: await deleteOne(site) },
        })),
      ),
    );
  const tenfold = (what: string, value: string, at: (count: number) => Trial, most: number): Check => ({
    what: `${what}, 10 x the conclusions`,
    figure: figure(value, at(10 * few)),
    against: figure(value, at(few)),
    target: ["<=", most],
  });
  return [
    tenfold("a built-in dream", "dream CPU ms", builtIn, 12),
    tenfold("a model's dream", "dream CPU ms", withModel, 12),
    tenfold("a peer's context", "contexts CPU ms", builtIn, 2),
    { what: "model calls after deleting a conclusion", figure: figure(CALLS, withModel(few)), target: ["<=", 2] },
  ];
};
