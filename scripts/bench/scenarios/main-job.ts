import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import type { Sql } from "../../../dist/db/database.js";
import { ROOT } from "../../lib/script.js";
import { withInstantModel } from "../instant-model.ts";
import type { Child, Lab } from "../lab.ts";
import { expectCount, now, sum } from "../measure.ts";
import { readRealChats, repeated, type Chat } from "../real-chats.ts";
import { buildReleased, RELEASED } from "../released.ts";
import { serverCpuMs } from "../server-cpu.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE } from "../workload.ts";
import { request } from "./ingestion.ts";
import { figure, scaled, type Check, type Options, type Sample, type Scenario, type Trial } from "./scenario.ts";

const DRAINED = "messages/s";
const CPU = "CPU seconds";
const CLIENTS = 4;
const PER_REQUEST = 100;
const POLL_MS = 20;
const DRAIN_LIMIT_MS = 600_000;
const WARM_UP_SHARE = 0.1;

/** Flushing releases each unit's last batch, which is short of the threshold. The others are cut as without it. */
const SETTINGS = {
  EMBEDDING_PROVIDER: "none",
  DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: "256",
  DERIVER_FLUSH_ENABLED: "true",
};

interface Setup {
  deriver: "built-in" | "instant model";
  version: "today" | typeof RELEASED;
  copies: number;
}

/** Posts while the workspace is paused, so that every run cuts the same batches. */
async function post(pool: Pool, workspace: string, chats: Chat[]): Promise<void> {
  await request(pool, "/v3/workspaces", { id: workspace });
  await request(pool, `/v3/workspaces/${workspace}/queue/pause`, {});
  const waiting = chats.values();
  const client = async (): Promise<void> => {
    for (const { id, messages } of waiting) {
      for (let at = 0; at < messages.length; at += PER_REQUEST) {
        const body = { messages: messages.slice(at, at + PER_REQUEST) };
        await request(pool, `/v3/workspaces/${workspace}/sessions/${id}/messages`, body);
      }
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
}

/** Ends when only timers are left, so summaries, cards and entities count too. */
async function drain(pool: Pool, sql: Sql, workspace: string): Promise<void> {
  const end = now() + DRAIN_LIMIT_MS;
  await request(pool, `/v3/workspaces/${workspace}/queue/resume`, {});
  const busy = `select 1 from weir.queue_units
    where pending_items > 0 and (lease_id is not null or greatest(gate_opens_at, held_until) < now() + interval '1 minute') limit 1`;
  while (await numberOf(sql, busy)) {
    if (now() > end) throw new Error("The queue did not drain");
    await sleep(POLL_MS);
  }
}

async function readMeters(
  weir: Child,
  sql: Sql,
): Promise<Record<"node" | "server" | "statements" | "commits", number>> {
  const { cpuMs, statements } = await weir("spent");
  // Each transaction that writes takes an id.
  const commits = await numberOf(sql, "pg_snapshot_xmax(pg_current_snapshot())::text::bigint");
  return { node: cpuMs, server: await serverCpuMs(sql), statements, commits };
}

async function audit(sql: Sql, messages: number): Promise<{ batches: number; conclusions: number }> {
  const count = (what: string, from: string, where = "true"): Promise<number> =>
    numberOf(sql, `select ${what} from weir.${from} where workspace_id = '${WORKSPACE}' and ${where}`);
  const derived = await count("sum(completed_items)", "queue_units", "task_type = 'representation'");
  expectCount("Derived messages", derived, messages);
  expectCount("Failed items", await count("sum(failed_items)", "queue_units"), 0);
  const conclusions = await count("count(*)", "conclusions");
  if (conclusions === 0) throw new Error("No conclusion was derived");
  return {
    batches: await count("count(*)", "events, jsonb_array_elements(events) event", "event ->> 'type' = 'extracted'"),
    conclusions,
  };
}

async function run(lab: Lab, options: Options, setup: Setup, model: Record<string, string>): Promise<Sample> {
  const all = await readRealChats(options.data);
  const taken = all.slice(0, scaled(options, all.length, 2));
  if (taken.length < 2) throw new Error("The data needs at least two sessions");
  // These are not measured, or what Weir remembers of their text would flatter it.
  const warmUp = taken.splice(0, Math.ceil(taken.length * WARM_UP_SHARE));
  const chats = repeated(taken, setup.copies * Math.ceil(options.scale));
  const messages = sum(chats.map((chat) => chat.messages.length));
  const root = setup.version === "today" ? ROOT : await buildReleased();
  const url = await lab.copy("empty", () => Promise.resolve());
  const weir = lab.spawn();
  const pool = new Pool(await weir("serveBuild", root, { ...SETTINGS, ...model, DATABASE_URL: url }));
  return withDatabase(url, async (db) => {
    await post(pool, "warm-up", warmUp);
    await drain(pool, db, "warm-up");

    const postStart = now();
    await post(pool, WORKSPACE, chats);
    const postMs = now() - postStart;
    const before = await readMeters(weir, db);
    const drainStart = now();
    await drain(pool, db, WORKSPACE);
    const drainMs = now() - drainStart;
    const after = await readMeters(weir, db);

    const { batches, conclusions } = await audit(db, messages);
    const used = (meter: keyof typeof before): number => after[meter] - before[meter];
    const values = {
      [DRAINED]: (messages / drainMs) * 1000,
      "messages/s with posting": (messages / (postMs + drainMs)) * 1000,
      "Node CPU ms/batch": used("node") / batches,
      "PostgreSQL CPU ms/batch": used("server") / batches,
      "statements/batch": used("statements") / batches,
      "commits/batch": used("commits") / batches,
      [CPU]: (used("node") + used("server")) / 1000,
      messages,
      batches,
      conclusions,
    };
    return { values };
  }).finally(() => pool.destroy());
}

export const mainJob: Scenario = (options) => {
  const trial = (setup: Setup): Trial => ({
    name: `main job, ${setup.deriver}: ${setup.version}${setup.copies > 1 ? `, ${setup.copies} x the data` : ""}`,
    system: "weir",
    once: setup.copies > 1,
    run: (lab) =>
      setup.deriver === "built-in"
        ? run(lab, options, setup, {})
        : withInstantModel((model) => run(lab, options, setup, model)),
  });
  const checks = (deriver: Setup["deriver"], times: number): Check[] => {
    const today = trial({ deriver, version: "today", copies: 1 });
    return [
      {
        what: `${deriver}, to the release`,
        figure: figure(DRAINED, today),
        against: figure(DRAINED, trial({ deriver, version: RELEASED, copies: 1 })),
        target: [">=", times],
      },
      {
        what: `${deriver}, 10 x the data`,
        figure: figure(CPU, trial({ deriver, version: "today", copies: 10 })),
        against: figure(CPU, today),
        target: ["<=", 12],
      },
    ];
  };
  return [...checks("built-in", 3), ...checks("instant model", 2)];
};
