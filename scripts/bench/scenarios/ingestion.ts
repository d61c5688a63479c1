import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import { expectCount, now, sum } from "../measure.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE } from "../workload.ts";
import { figure, scaled, type Figure, type Options, type Scenario } from "./scenario.ts";
import { backlog } from "./throughput.ts";

type Mode = "bare route" | "weir" | "weir without NOTIFY" | "weir with status polled";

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

function rate(options: Options, mode: Mode, perRequest: number): Figure {
  return figure(VALUE, {
    name: `${perRequest} per request: ${mode}`,
    system: "weir",
    async run(lab) {
      // Status has 20,000 units to add up.
      const { url } = await lab.site("weir", backlog(options, 5));
      const server = lab.spawn();
      const bare = mode === "bare route";
      const pool = new Pool(
        await (bare ? server("serveBare", url) : server("serveWeir", url, !mode.includes("NOTIFY"))),
      );
      try {
        if (!bare) await request(pool, "/v3/workspaces", { id: WORKSPACE });
        const sent = Array<number>(CLIENTS).fill(0);
        await post(pool, sent, perRequest, now() + scaled(options, 1000, 100));
        const until = now() + scaled(options, 3000, 300);
        const polling = mode === "weir with status polled" ? poll(pool, until) : undefined;
        const [value] = await Promise.all([post(pool, sent, perRequest, until), polling]);
        await audit(url, mode, sum(sent));
        return { values: { [VALUE]: value } };
      } finally {
        await pool.destroy();
      }
    },
  });
}

export const ingest: Scenario = (options) =>
  [1, 100].map((perRequest) => ({
    what: `${perRequest} per request, to a bare route`,
    figure: rate(options, "weir", perRequest),
    against: rate(options, "bare route", perRequest),
    target: [">=", 0.4],
  }));

export const overhead: Scenario = (options) => [
  {
    what: "ingestion with NOTIFY, to without",
    figure: rate(options, "weir", 1),
    against: rate(options, "weir without NOTIFY", 1),
    target: [">=", 0.85],
  },
  {
    what: "ingestion with totals polled, to without",
    figure: rate(options, "weir with status polled", 1),
    against: rate(options, "weir", 1),
    target: [">=", 0.85],
  },
];
