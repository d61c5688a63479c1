import { expectCount } from "../measure.ts";
import { buildReleased, RELEASED } from "../released.ts";
import type { SystemName } from "../systems/index.ts";
import type { Tuning } from "../systems/system.ts";
import { sizeOf, type Fill } from "../workload.ts";
import { block, figure, RATE, scaled, type Check, type Options, type Scenario, type Trial } from "./scenario.ts";

const WEIR_CAP_SECONDS = 120;

function drain(name: string, system: SystemName, fill: Fill, tuning: Tuning, cap: number, goal = sizeOf(fill)): Trial {
  return {
    name,
    system,
    async run(lab) {
      const site = await lab.site(system, fill);
      const child = lab.spawn();
      await child("open", site, tuning);
      const { rate, capped } = await child("drain", site, goal, cap * 1000);
      const { handled, disorder } = await child("close");
      if (!capped && goal === sizeOf(fill)) expectCount("Handled items", handled, goal);
      await lab.audit(site, handled);
      return { values: { [RATE]: rate }, capped, disorder };
    },
  };
}

const weir = (name: string, fill: Fill, concurrency: number, goal?: number): Trial =>
  drain(`${name}: weir`, "weir", fill, { concurrency }, WEIR_CAP_SECONDS, goal);

/** Every way of spending `inFlight` that is tried. What a peer has fetched counts as in flight. */
function peers(name: string, fill: Fill, inFlight: number, cap: number): Trial[] {
  const peer = (system: SystemName, label: string, tuning: Tuning): Trial => ({
    ...drain(`${name}: ${system} ${label}`, system, fill, tuning, cap),
    sweep: `${name}: ${system}`,
  });
  return [
    peer("graphile-worker", "default", { concurrency: inFlight }),
    ...(inFlight > 100 ? [24, 100] : [2, 8]).map((concurrency) => {
      const fetch = inFlight - concurrency;
      return peer("graphile-worker", `${concurrency} + localQueue ${fetch}`, { concurrency, fetch });
    }),
    ...[1, 2, 4].map((concurrency) => {
      const fetch = inFlight / concurrency;
      return peer("pg-boss", `${concurrency} x batch ${fetch}`, { concurrency, fetch });
    }),
  ];
}

function versus(what: string, own: Trial, others: Trial[], times: number): Check[] {
  return [{ what, figure: figure(RATE, own), against: figure(RATE, ...others), target: [">=", times] }];
}

const smallFill = (options: Options): Fill => ({ blocks: [block(options, 1000, 20)] });
const largeFill = (options: Options): Fill => ({ blocks: [block(options, 10_000, 20)] });
const largePeers = (options: Options): Trial[] => peers("large", largeFill(options), 500, options.cap * 2);

export const small: Scenario = (options) => {
  const fill = smallFill(options);
  return versus(
    "500 in flight, to the best peer",
    weir("small", fill, 500),
    peers("small", fill, 500, options.cap),
    1.1,
  );
};

export const large: Scenario = (options) =>
  versus("500 in flight, to the best peer", weir("large", largeFill(options), 500), largePeers(options), 1.6);

export const narrow: Scenario = (options) => {
  const fill = smallFill(options);
  return versus(
    "16 in flight, to the best peer",
    weir("narrow", fill, 16),
    peers("narrow", fill, 16, options.cap),
    1.7,
  );
};

/** One item for each key, so that no unit has a next batch to keep its slot for. */
export const singles: Scenario = (options) => {
  const fill = { blocks: [block(options, 20_000, 1)] };
  const today = figure(RATE, weir("singles", fill, 500));
  const released: Trial = {
    name: `singles: weir ${RELEASED}`,
    system: "weir",
    run: async (lab) => weir("singles", { ...fill, root: await buildReleased() }, 500).run(lab),
  };
  return [
    { what: "one item a key, to the release", figure: today, against: figure(RATE, released), target: [">=", 1] },
    {
      what: "one item a key, to the best peer",
      figure: today,
      against: figure(RATE, ...peers("singles", fill, 500, options.cap)),
    },
  ];
};

export const batched: Scenario = (options) => {
  const fill = { blocks: [block(options, 10_000, 20, 50)], threshold: 1000, batchWeight: 1000 };
  return versus("20 items per run, to the best peer", weir("batched", fill, 500), largePeers(options), 5);
};

/** 20,000 units. Their gate lets through whatever has weight. */
export const backlog = (options: Options, perKey: number): Fill => ({
  blocks: [block(options, 20_000, perKey)],
  threshold: 1,
});

export const depth: Scenario = (options) => {
  const shallow = backlog(options, 5);
  const obstacles = [
    { prefix: "stalled", keys: scaled(options, 100_000), perKey: 1, weight: 0 },
    { prefix: "giant", keys: 1, perKey: scaled(options, 500_000), weight: 1 },
  ];
  // The same number of items from each, and none of the runs reaches the end of its queue.
  const rate = (name: string, fill: Fill): Check["figure"] =>
    figure(RATE, weir(name, fill, 500, Math.ceil(sizeOf(shallow) * 0.8)));
  const common: Pick<Check, "against" | "target"> = { against: rate("100,000 pending", shallow), target: [">=", 0.8] };
  const obstructed = { ...shallow, blocks: [...obstacles, ...shallow.blocks] };
  return [
    { what: "1M pending, to 100,000", figure: rate("1M pending", backlog(options, 50)), ...common },
    { what: "behind stalled units and a giant one, to 100,000", figure: rate("obstructed", obstructed), ...common },
  ];
};
