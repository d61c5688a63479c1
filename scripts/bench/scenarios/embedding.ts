import { setTimeout as sleep } from "node:timers/promises";
import type { Pool } from "undici";
import type { Sql } from "../../../dist/db/database.js";
import { EMBED } from "../../../dist/models/embedding/embedder.js";
import { chatter } from "../chatter.ts";
import type { Lab } from "../lab.ts";
import { expectCount, now, quantile } from "../measure.ts";
import type { Embeddings } from "../searches.ts";
import { withWeir } from "../service.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE } from "../workload.ts";
import { request } from "./ingestion.ts";
import { figure, scaled, type Check, type Options, type Sample, type Scenario, type Trial } from "./scenario.ts";

const CLIENTS = 16;
const HEALTH_EVERY_MS = 50;
const W = `/v3/workspaces/${WORKSPACE}`;
const DERIVE = "representation";
const RATES = ["messages/s at 1 per request", "messages/s at 100 per request", "derived/s"] as const;

const itemsOf = (sql: Sql, state: "pending" | "completed", taskType: string): Promise<number> =>
  numberOf(sql, `select sum(${state}_items) from weir.queue_units where task_type = '${taskType}'`);

/** Returns how many messages were posted, and how many in a second. */
async function post(pool: Pool, perRequest: number, ms: number): Promise<{ sent: number; rate: number }> {
  const next = chatter(perRequest + ms);
  const start = now();
  let sent = 0;
  await Promise.all(
    Array.from({ length: CLIENTS }, async (_, client) => {
      while (now() < start + ms) {
        const messages = Array.from({ length: perRequest }, () => ({
          peer_id: `peer${client}`,
          content: next().content,
        }));
        await request(pool, `${W}/sessions/chat${client}/messages`, { messages });
        sent += perRequest;
      }
    }),
  );
  return { sent, rate: (sent / (now() - start)) * 1000 };
}

/** Messages per second, over `ms` or until none are left. */
async function derive(pool: Pool, sql: Sql, sent: number, ms: number): Promise<number> {
  const start = now();
  await request(pool, `${W}/queue/resume`, {});
  let done = 0;
  while (done < sent && (done === 0 || now() < start + ms)) {
    if (now() > start + 60_000) throw new Error("Nothing was derived");
    await sleep(100);
    done = await itemsOf(sql, "completed", DERIVE);
  }
  return (done / (now() - start)) * 1000;
}

async function withHealthTimed<T>(pool: Pool, work: Promise<T>): Promise<[T, number[]]> {
  const probes: Promise<number>[] = [];
  const timer = setInterval(() => {
    const start = now();
    probes.push(
      request(pool, "/health").then(
        () => now() - start,
        () => Infinity,
      ),
    );
  }, HEALTH_EVERY_MS);
  const result = await work.finally(() => {
    clearInterval(timer);
  });
  return [result, await Promise.all(probes)];
}

/** Deriving is paused while messages are posted, and then has their backlog. Embedding runs throughout. */
async function run(lab: Lab, options: Options, embeddings: Embeddings): Promise<Sample> {
  const url = await lab.copy("empty", () => Promise.resolve());
  const setup = { url, embeddings, worker: true, environment: { DERIVER_FLUSH_ENABLED: "true" } };
  const window = scaled(options, 4000, 500);
  return withWeir(lab, setup, (pool, weir) =>
    withDatabase(url, async (db) => {
      const configuration = { summary: { enabled: false }, dream: { enabled: false } };
      await request(pool, "/v3/workspaces", { id: WORKSPACE, configuration });
      await request(pool, `${W}/queue/pause`, { task_type: DERIVE });
      const warmUp = await post(pool, 1, window / 4);
      const start = now();
      const work = async (): Promise<Record<string, number>> => {
        const [singly, inBulk] = [await post(pool, 1, window), await post(pool, 100, window)];
        const sent = warmUp.sent + singly.sent + inBulk.sent;
        expectCount("Queued messages", await itemsOf(db, "pending", DERIVE), sent);
        return {
          [RATES[0]]: singly.rate,
          [RATES[1]]: inBulk.rate,
          [RATES[2]]: await derive(pool, db, sent, 2 * window),
        };
      };
      const [rates, health] = await withHealthTimed(pool, work());
      const { own, children } = await weir("peakMb");
      const values = {
        ...rates,
        "/health ms": quantile(health, 0.5),
        "/health p99 ms": quantile(health, 0.99),
        "Weir peak MB": own,
      };
      if (embeddings === "no embeddings") return { values };
      const embedded = await itemsOf(db, "completed", EMBED);
      if (embedded === 0 || (await itemsOf(db, "pending", EMBED)) === 0) throw new Error("The model was not kept busy");
      return { values: { ...values, "model peak MB": children, "embedded/s": (embedded / (now() - start)) * 1000 } };
    }),
  );
}

export const embedding: Scenario = (options) => {
  const trial = (embeddings: Embeddings): Trial => ({
    name: `ingest and derive: ${embeddings}`,
    system: "weir",
    run: (lab) => run(lab, options, embeddings),
  });
  const toWithout = (value: string, target: Check["target"]): Check => ({
    what: "while embedding, to without",
    figure: figure(value, trial("local model")),
    against: figure(value, trial("no embeddings")),
    target,
  });
  return [
    ...RATES.map((rate) => toWithout(rate, [">=", 0.6])),
    toWithout("/health p99 ms", ["<=", 2]),
    ...["Weir peak MB", "model peak MB"].map((value): Check => ({
      what: "while embedding",
      figure: figure(value, trial("local model")),
      target: ["<=", 600],
    })),
  ];
};
