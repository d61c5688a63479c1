import type { Fill } from "../workload.ts";
import { figure, type Scenario, type Trial } from "./scenario.ts";
import { backlog } from "./throughput.ts";

function reads(name: string, fill: Fill): Trial {
  return {
    name: `reads: ${name}`,
    system: "weir",
    async run(lab) {
      const [block] = fill.blocks;
      if (!block) throw new Error("There is nothing to read");
      const { url } = await lab.site("weir", fill);
      return { values: await lab.spawn()("timeReads", url, block) };
    },
  };
}

export const totals: Scenario = (options) => {
  const deep = reads("1M pending", backlog(options, 50));
  const own = figure("totals ms", deep);
  const shallow = figure("totals ms", reads("100,000 pending", backlog(options, 5)));
  return [
    {
      what: "a scan of 1M items, to status totals",
      figure: figure("scan ms", deep),
      against: own,
      target: [">=", 100],
    },
    { what: "totals at 1M, to 100,000", figure: own, against: shallow, target: ["<=", 1.5] },
  ];
};

export const lookups: Scenario = (options) => {
  const deep = reads("1M pending", backlog(options, 50));
  const nearEmpty = reads("near-empty", { blocks: [{ prefix: "k", keys: 10, perKey: 1 }] });
  return [
    {
      what: "one session's status at 1M, to a near-empty queue",
      figure: figure("session ms", deep),
      against: figure("session ms", nearEmpty),
      target: ["<=", 2],
    },
    {
      what: "last page, to the first",
      figure: figure("last page ms", deep),
      against: figure("first page ms", deep),
      target: ["<=", 1.5],
    },
  ];
};
