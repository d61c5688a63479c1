import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import type { Child } from "../lab.ts";
import { expectCount, now, sum } from "../measure.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE } from "../workload.ts";
import {
  figure,
  scaled,
  type Check,
  type Figure,
  type Options,
  type Sample,
  type Scenario,
  type Trial,
} from "./scenario.ts";
import { backlog } from "./throughput.ts";

type Mode = "bare route" | "weir";

const CLIENTS = 32;
const POLL_MS = 50;
const VALUE = "messages/s";
const TEXT = "We moved to a flat near the river last spring, and I have cycled to the clinic most mornings since then.";

export const TOTALS_PATH = `/v3/workspaces/${WORKSPACE}/queue/status?include_sessions=false`;

export async function request(pool: Pool, path: string, body?: object): Promise<void> {
  const headers = { "content-type": "application/json" };
  const reply = await pool.request({
    path,
    method: body ? "POST" : "GET",
    headers,
    body: body && JSON.stringify(body),
  });
  const text = await reply.body.text();
  if (reply.statusCode >= 300) throw new Error(`${path}: ${reply.statusCode} ${text.slice(0, 500)}`);
}

/** Keeps to its schedule whether or not the last reply has come. */
async function poll(pool: Pool, until: number): Promise<void> {
  const times = Array.from({ length: Math.floor((until - now()) / POLL_MS) }, (_, index) => index * POLL_MS);
  await Promise.all(times.map((ms) => sleep(ms).then(() => request(pool, TOTALS_PATH))));
}

/** Each client posts to its own session, and numbers its messages on from `sent`. Returns messages per second. */
async function post(pool: Pool, sent: number[], perRequest: number, until: number): Promise<number> {
  const [start, before] = [now(), sum(sent)];
  await Promise.all(
    sent.map(async (count, client) => {
      while (now() < until) {
        const messages = Array.from({ length: perRequest }, () => {
          const n = ++count;
          return { peer_id: `peer${client}`, content: `${TEXT} Day ${n}.`, metadata: { n } };
        });
        await request(pool, `/v3/workspaces/${WORKSPACE}/sessions/chat${client}/messages`, { messages });
        sent[client] = count;
      }
    }),
  );
  return ((sum(sent) - before) / (now() - start)) * 1000;
}

function audit(url: string, mode: Mode, sent: number): Promise<void> {
  return withDatabase(url, async (db) => {
    const table = mode === "bare route" ? "bare_messages" : "weir.messages";
    const inPlace = `select count(*) from ${table} where position = (metadata ->> 'n')::bigint`;
    expectCount("Messages", await numberOf(db, `select count(*) from ${table}`), sent);
    expectCount("Messages in their place", await numberOf(db, inPlace), sent);
    if (mode === "bare route") return;
    const queued = "select sum(pending_items) from weir.queue_units where task_type = 'representation'";
    expectCount("Queued messages", await numberOf(db, queued), sent);
  });
}

/** Gives `measure` a server that has been warmed up, and then checks what was stored. */
function posting(
  options: Options,
  { name, mode, perRequest }: { name: string; mode: Mode; perRequest: number },
  measure: (pool: Pool, sent: number[], server: Child) => Promise<Sample["values"]>,
): Trial {
  return {
    name,
    system: "weir",
    async run(lab) {
      // Status has 20,000 units to add up.
      const { url } = await lab.site("weir", backlog(options, 5));
      const server = lab.spawn();
      const pool = new Pool(await server(mode === "weir" ? "serveWeir" : "serveBare", url));
      try {
        if (mode === "weir") await request(pool, "/v3/workspaces", { id: WORKSPACE });
        const sent = Array<number>(CLIENTS).fill(0);
        await post(pool, sent, perRequest, now() + scaled(options, 1000, 100));
        const values = await measure(pool, sent, server);
        await audit(url, mode, sum(sent));
        return { values };
      } finally {
        await pool.destroy();
      }
    },
  };
}

function rate(options: Options, mode: Mode, perRequest: number): Figure {
  const setup = { name: `${perRequest} per request: ${mode}`, mode, perRequest };
  const trial = posting(options, setup, async (pool, sent) => ({
    [VALUE]: await post(pool, sent, perRequest, now() + scaled(options, 3000, 300)),
  }));
  return figure(VALUE, trial);
}

export const ingest: Scenario = (options) =>
  [1, 100].map((perRequest) => ({
    what: `${perRequest} per request, to a bare route`,
    figure: rate(options, "weir", perRequest),
    against: rate(options, "bare route", perRequest),
    target: [">=", 0.4],
  }));

const [USUAL, SILENT, POLLED] = [VALUE, `${VALUE} without NOTIFY`, `${VALUE} with totals polled`];
const TURN_MS = 400;

/**
 * One server takes short turns in each way, forwards and then backwards. As trials of their own they would differ
 * by what ran before each, and by their processes' luck, more than by what is measured.
 */
export const overhead: Scenario = (options) => {
  const ways = [USUAL, SILENT, POLLED];
  const turns = Array.from({ length: scaled(options, 5) }, () => [...ways, ...ways.toReversed()]).flat();
  const trial = posting(
    options,
    { name: "overhead: weir", mode: "weir", perRequest: 1 },
    async (pool, sent, server) => {
      const values: Sample["values"] = {};
      // The first round only warms each way up.
      for (const [turn, way] of [...ways, ...turns].entries()) {
        await server("setNotify", way !== SILENT);
        const until = now() + TURN_MS;
        const [value] = await Promise.all([post(pool, sent, 1, until), way === POLLED && poll(pool, until)]);
        if (turn >= ways.length) values[way] = (values[way] ?? 0) + (value * ways.length) / turns.length;
      }
      return values;
    },
  );
  const check = (what: string, way: string, against: string): Check => ({
    what,
    figure: figure(way, trial),
    against: figure(against, trial),
    target: [">=", 0.85],
  });
  return [
    check("ingestion with NOTIFY, to without", USUAL, SILENT),
    check("ingestion with totals polled, to without", POLLED, USUAL),
  ];
};
