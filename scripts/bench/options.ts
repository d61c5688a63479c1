import { Command, InvalidArgumentError } from "commander";
import { numberFrom, wholeFrom } from "../lib/options.ts";
import { SCENARIOS } from "./scenarios/index.ts";
import type { Options } from "./scenarios/scenario.ts";
import { SYSTEMS } from "./systems/index.ts";

interface BenchOptions extends Options {
  only: string[];
  systems: string[];
  runs: number;
  json: boolean;
}

const listOf = (known: readonly string[]) => (text: string) => {
  const names = [...new Set(text.split(","))];
  if (!names.every((name) => known.includes(name))) throw new InvalidArgumentError(`Choose from ${known.join(", ")}.`);
  return names;
};

export function parseOptions(): BenchOptions {
  const names = Object.keys(SCENARIOS);
  const usual = names.filter((name) => !["memory", "snapshot", "vectors"].includes(name));
  return new Command("npm run bench --")
    .description("Measures Weir beside graphile-worker and pg-boss, on a PostgreSQL of its own.")
    .option(
      "--only <names>",
      "scenarios, separated by commas; memory, snapshot and vectors run only when named",
      listOf(names),
      usual,
    )
    .option("--systems <names>", "systems, separated by commas", listOf(SYSTEMS), [...SYSTEMS])
    .option("--runs <n>", "runs of each trial", wholeFrom(1), 3)
    .option("--scale <factor>", "multiplies the sizes; the targets are meant for 1", numberFrom(0.001), 1)
    .option("--cap <seconds>", "cuts a peer's drain short; doubled for the large queue", numberFrom(1), 6)
    .option("--duration <seconds>", "length of memory (600) and snapshot (180)", numberFrom(4))
    .option("--data <folder>", "chats for main-job, laid out as for npm run eval; by default the project's own")
    .option("--json", "prints the report as JSON", false)
    .parse()
    .opts<BenchOptions>();
}
