import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import type { Lab } from "../lab.ts";
import { expectCount, median, now } from "../measure.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { jobsOf, sizeOf, WORKSPACE } from "../workload.ts";
import { request, TOTALS_PATH } from "./ingestion.ts";
import { block, figure, type Check, type Options, type Sample, type Scenario, type Trial } from "./scenario.ts";
import { backlog } from "./throughput.ts";

const RETENTION = { DERIVER_QUEUE_RETENTION_SECONDS: "5", WEIR_EVENT_RETENTION_SECONDS: "5" };
const TABLES_MB = `select sum(pg_total_relation_size(oid)) / 1e6 from pg_class
                   where relnamespace = 'weir'::regnamespace and relkind = 'r'`;
const SECONDS = 600;
const FLAT = 1.1;

/** The last quarter of the run over its second, by which time start-up is over. */
function growth(series: number[]): number {
  const quarter = Math.ceil(series.length / 4);
  return median(series.slice(-quarter)) / median(series.slice(quarter, 2 * quarter));
}

/** Holds the queue at its depth: whatever the worker takes is enqueued anew. */
async function soak(lab: Lab, options: Options): Promise<Sample> {
  const site = await lab.site("weir", backlog(options, 50));
  const [worker, producer, api] = [lab.spawn(), lab.spawn(), lab.spawn()];
  const pool = new Pool(await api("serveWeir", site.url));
  await request(pool, "/v3/workspaces", { id: WORKSPACE });
  await producer("open", site);
  await worker("open", site, { concurrency: 200, environment: RETENTION });
  await worker("work", 100, false);

  return withDatabase(site.url, async (db) => {
    const series = { worker: [] as number[], API: [] as number[], tables: [] as number[] };
    let enqueued = sizeOf(site.fill);
    for (const end = now() + (options.duration ?? SECONDS) * 1000; now() < end;) {
      await sleep(1000);
      const wanted = sizeOf(site.fill) + (await worker("handled"));
      await producer("add", jobsOf(block(options, 20_000, 50), enqueued, wanted));
      enqueued = wanted;
      await request(pool, TOTALS_PATH);
      series.worker.push(await worker("residentMb"));
      series.API.push(await api("residentMb"));
      series.tables.push(await numberOf(db, TABLES_MB));
    }
    await pool.destroy();
    const { handled, disorder } = await worker("close");
    const pending = await numberOf(db, "select count(*) from weir.queue_items where state = 'pending'");
    expectCount("Pending items", pending, enqueued - handled);
    const values = Object.entries(series).flatMap(([name, mb]): [string, number][] => [
      [`${name} peak MB`, Math.max(...mb)],
      [`${name} growth`, growth(mb)],
    ]);
    return { values: { ...Object.fromEntries(values), "items handled": handled }, disorder };
  });
}

export const memory: Scenario = (options) => {
  const trial: Trial = { name: "memory: weir", system: "weir", once: true, run: (lab) => soak(lab, options) };
  const atMost = (value: string, limit: number): Check => ({
    what: `over ${options.duration ?? SECONDS} s`,
    figure: figure(value, trial),
    target: ["<=", limit],
  });
  return [
    ...["worker", "API"].map((name) => atMost(`${name} peak MB`, 400)),
    ...["worker", "API", "tables"].map((name) => atMost(`${name} growth`, FLAT)),
  ];
};
