import { setTimeout as sleep } from "node:timers/promises";
import type { Child, Lab } from "../lab.ts";
import { median, now, sum } from "../measure.ts";
import type { Site, Span } from "../roles/queue.ts";
import type { SystemName } from "../systems/index.ts";
import { Ledger, type Fill, type Job } from "../workload.ts";
import { block, figure, scaled, type Scenario, type Trial } from "./scenario.ts";
import { backlog } from "./throughput.ts";

const HANDLER_MS = 200;
const QUICK_HANDLER_MS = 20;
const SETTLE_MS = 1000;

async function startWorkers(lab: Lab, site: Site, count: number, concurrency: number, ms: number): Promise<Child[]> {
  const workers = Array.from({ length: count }, () => lab.spawn());
  await Promise.all(workers.map((worker) => worker("open", site, { concurrency })));
  await Promise.all(workers.map((worker) => worker("work", ms, true)));
  await sleep(SETTLE_MS);
  return workers;
}

/** Stops the workers, and checks across all of them that each key's items ran in order and one at a time. */
async function finish(lab: Lab, site: Site, workers: Child[], added = 0): Promise<{ spans: Span[]; disorder: number }> {
  const ends = await Promise.all(workers.map((worker) => worker("close")));
  const spans = ends.flatMap((end) => end.spans).sort((a, b) => a.start - b.start);
  const ledger = new Ledger();
  const busyUntil = new Map<string, number>();
  for (const span of spans) {
    ledger.record(span);
    if (span.start < (busyUntil.get(span.key) ?? 0)) ledger.disorder++;
    busyUntil.set(span.key, span.end);
  }
  await lab.audit(site, spans.length, added);
  return { spans, disorder: ledger.disorder };
}

/** How long each job, enqueued by another process, waits for its handler. Each job has a key of its own. */
async function timeWaits(
  lab: Lab,
  site: Site,
  jobs: Job[],
  { slots, handlerMs, gapMs, library }: { slots: number; handlerMs: number; gapMs: number; library?: boolean },
): Promise<{ waits: number[]; disorder: number }> {
  const producer = lab.spawn();
  await producer("open", site, { concurrency: 1, library });
  const workers = await startWorkers(lab, site, 1, slots, handlerMs);
  const sent = await producer("trickle", jobs, gapMs);
  await sleep(SETTLE_MS);
  const { spans, disorder } = await finish(lab, site, workers, jobs.length);
  const waits = jobs.map(({ key }, index) => {
    const span = spans.find((candidate) => candidate.key === key);
    if (!span) throw new Error(`The job of key ${key} had not started ${SETTLE_MS} ms after the last enqueue`);
    return span.start - (sent[index] ?? NaN);
  });
  return { waits, disorder };
}

export const latency: Scenario = (options) => {
  const warmUp = 10;
  const jobs = Array.from({ length: warmUp + scaled(options, 60, 5) }, (_, index) => ({ key: `k${index}`, n: 0 }));
  const trial = (system: SystemName, slots: number, library = false): Trial => ({
    name: `latency: ${system} with ${slots} slots${library ? ", by the library" : ""}`,
    system,
    async run(lab) {
      const site = await lab.site(system, { blocks: [] });
      const { waits, disorder } = await timeWaits(lab, site, jobs, { slots, handlerMs: 0, gapMs: 40, library });
      return { values: { ms: median(waits.slice(warmUp)) }, disorder };
    },
  });
  return [
    {
      what: "enqueue to handler start, to graphile-worker",
      figure: figure("ms", trial("weir", 16)),
      against: figure("ms", trial("graphile-worker", 16)),
      target: ["<=", 1.25],
    },
    {
      what: "the library's enqueue to handler start, to graphile-worker",
      figure: figure("ms", trial("weir", 16, true)),
      against: figure("ms", trial("graphile-worker", 16)),
    },
  ];
};

export const busy: Scenario = (options) => {
  const slots = 200;
  const fill = { blocks: [{ ...block(options, 1000, 20), keys: scaled(options, 1000, 1000) }] };
  const trial = (processes: number): Trial => ({
    name: `busy: ${processes} x ${slots / processes} slots`,
    system: "weir",
    async run(lab) {
      const site = await lab.site("weir", fill);
      const workers = await startWorkers(lab, site, processes, slots / processes, HANDLER_MS);
      const from = now();
      await sleep(scaled(options, 3000, 1000));
      const to = now();
      const { spans, disorder } = await finish(lab, site, workers);
      // A timer that fires late is no work, so a run counts for its 200 ms and no more.
      const ms = sum(spans.map(({ start }) => Math.max(0, Math.min(start + HANDLER_MS, to) - Math.max(start, from))));
      return { values: { "% busy": (100 * ms) / (slots * (to - from)) }, disorder };
    },
  });
  return [1, 4].map((processes) => ({
    what: `${slots} slots in ${processes} worker process${processes > 1 ? "es" : ""}`,
    figure: figure("% busy", trial(processes)),
    target: [">=", 90],
  }));
};

export const fairness: Scenario = (options) => {
  const jobs = Array.from({ length: 10 }, (_, i) => ({ key: `small${i}`, workspace: `small${i}`, n: 0, weight: 1 }));
  const trial = (name: string, handlerMs: number, fill: Fill): Trial => ({
    name: `fairness: ${name}`,
    system: "weir",
    async run(lab) {
      const site = await lab.site("weir", fill);
      // The gap is no multiple of the batch time, so the arrivals meet every phase of it.
      const { waits, disorder } = await timeWaits(lab, site, jobs, { slots: 16, handlerMs, gapMs: 170 });
      return { values: { "batch times": Math.max(...waits) / handlerMs }, disorder };
    },
  });
  // Its units are deep and its batches quick, so they keep their slots.
  const slices = trial("weir, in slices", QUICK_HANDLER_MS, { blocks: [block(options, 1000, 100)] });
  const what = "longest wait of 10 small workspaces";
  return [
    { what, figure: figure("batch times", trial("weir", HANDLER_MS, backlog(options, 5))), target: ["<=", 2] },
    {
      what: `${what}, behind ${QUICK_HANDLER_MS} ms batches`,
      figure: figure("batch times", slices),
      target: ["<=", 2],
    },
  ];
};
