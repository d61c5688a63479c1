import { setTimeout as sleep } from "node:timers/promises";
import { now } from "../measure.ts";
import { withDatabase } from "../sql.ts";
import { loadSystem, type SystemName } from "../systems/index.ts";
import type { Queue, Tuning } from "../systems/system.ts";
import { jobsOf, Ledger, sizeOf, type Fill, type Job } from "../workload.ts";

/** A system's tables in one database, and what they were filled with. */
export interface Site {
  system: SystemName;
  url: string;
  fill: Fill;
}

export interface Span extends Job {
  start: number;
  end: number;
}

const FILL_STEP = 20_000;

const ledger = new Ledger();
const spans: Span[] = [];
let opened: Queue | undefined;

function queue(): Queue {
  if (!opened) throw new Error("No queue is open in this process");
  return opened;
}

export async function open({ system, url, fill }: Site, tuning: Tuning = { concurrency: 1 }): Promise<void> {
  opened = await (await loadSystem(system)).open(url, fill, tuning);
}

export async function close(): Promise<{ handled: number; disorder: number; spans: Span[] }> {
  await queue().close();
  return { handled: ledger.handled, disorder: ledger.disorder, spans };
}

export async function fill(site: Site): Promise<void> {
  await open(site);
  for (const block of site.fill.blocks) {
    const size = block.keys * block.perKey;
    for (let from = 0; from < size; from += FILL_STEP) await add(jobsOf(block, from, Math.min(from + FILL_STEP, size)));
  }
  await close();
}

export const add = (jobs: Job[]): Promise<void> => queue().add(jobs);

/** Enqueues one job at a time, and returns when each call began. */
export async function trickle(jobs: Job[], gapMs: number): Promise<number[]> {
  const times: number[] = [];
  for (const job of jobs) {
    times.push(now());
    await add([job]);
    await sleep(gapMs);
  }
  return times;
}

/** Starts handlers that take `ms`, and that note their times if asked to. */
export function work(ms: number, keepSpans: boolean): Promise<void> {
  return queue().work(async (jobs) => {
    const start = now();
    for (const job of jobs) ledger.record(job);
    if (ms > 0) await sleep(ms);
    if (keepSpans) spans.push(...jobs.map((job) => ({ ...job, start, end: now() })));
  });
}

export const handled = (): number => ledger.handled;

/** Runs a no-op handler until `goal` items are committed as complete, or for `capMs` if that comes first. */
export async function drain(site: Site, goal: number, capMs: number): Promise<{ rate: number; capped: boolean }> {
  const system = await loadSystem(site.system);
  const total = sizeOf(site.fill);
  return withDatabase(site.url, async (db) => {
    await db.query("select");
    let reach = (): void => undefined;
    const reached = new Promise<void>((resolve) => (reach = resolve));
    const start = now();
    await queue().work((jobs) => {
      for (const job of jobs) ledger.record(job);
      if (ledger.handled >= goal) reach();
      return undefined;
    });
    await Promise.race([reached, sleep(capMs)]);
    for (;;) {
      // A count describes the moment at which its query began.
      const ms = now() - start;
      const done = await system.completed(db, total);
      if (done >= goal || ms >= capMs) return { rate: (done / ms) * 1000, capped: done < goal };
    }
  });
}
