import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Lab } from "../lab.ts";
import { now } from "../measure.ts";
import { jobsOf, sizeOf } from "../workload.ts";
import { block, figure, type Options, type Sample, type Scenario, type Trial } from "./scenario.ts";

const SECONDS = 180;
const WINDOW_SECONDS = 10;
const REFILL_ITEMS = 1000;
const [BEFORE, UNDER, AFTER] = ["items/s before", "items/s at its end", "items/s after a vacuum"];

/** Holds the queue at its depth, before, while and after another connection keeps a snapshot, as a dump does. */
async function underSnapshot(lab: Lab, options: Options, seconds: number): Promise<Sample> {
  const keys = block(options, 10_000, 10);
  const site = await lab.site("weir", { blocks: [keys] });
  const [worker, producer] = [lab.spawn(), lab.spawn()];
  await producer("open", site);
  await worker("open", site, { concurrency: 500 });
  await worker("work", 0, false);

  let added = 0;
  const rateOver = async (length: number): Promise<number> => {
    const [start, before] = [now(), await worker("handled")];
    while (now() < start + length * 1000) {
      const count = Math.min((await worker("handled")) - added, REFILL_ITEMS);
      const from = sizeOf(site.fill) + added;
      await producer("add", jobsOf(keys, from, from + count));
      added += count;
      if (count < REFILL_ITEMS) await sleep(50);
    }
    return (((await worker("handled")) - before) / (now() - start)) * 1000;
  };

  const window = Math.min(WINDOW_SECONDS, seconds / 2);
  // Not one of Weir's connections, which end an idle transaction.
  const holder = new pg.Client(site.url);
  await holder.connect();
  try {
    await rateOver(window);
    const before = await rateOver(window);
    await holder.query("begin isolation level repeatable read; select");
    await rateOver(seconds - window);
    const under = await rateOver(window);
    await holder.query("commit");
    await holder.query("vacuum weir.queue_units, weir.queue_items, weir.queue_totals");
    const after = await rateOver(window);
    const { handled, disorder } = await worker("close");
    await lab.audit(site, handled, added);
    return { values: { [BEFORE]: before, [UNDER]: under, [AFTER]: after }, disorder };
  } finally {
    await holder.end();
  }
}

export const snapshot: Scenario = (options) => {
  const seconds = options.duration ?? SECONDS;
  const trial: Trial = {
    name: "snapshot: weir",
    system: "weir",
    once: true,
    run: (lab) => underSnapshot(lab, options, seconds),
  };
  const against = figure(BEFORE, trial);
  return [
    { what: `after ${seconds} s under an old snapshot, to before`, figure: figure(UNDER, trial), against },
    { what: "once it has ended, to before", figure: figure(AFTER, trial), against },
  ];
};
