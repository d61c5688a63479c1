// Runs Weir under load and random faults, and checks the history. docs/guarantees.md describes what is checked.
import { Command } from "commander";
import { check } from "./chaos/check.js";
import { describe } from "./chaos/report.js";
import { runChaos } from "./chaos/run.js";
import { planFaults } from "./chaos/schedule.js";
import { wholeFrom } from "./lib/options.js";
import { main, STOP_SIGNALS } from "./lib/script.js";

await main(async () => {
  const { faults, ...size } = new Command("npm run chaos --")
    .description("Runs Weir under load and random faults, on a PostgreSQL of its own, and checks that nothing is lost.")
    .option("--seed <n>", "decides the messages and the faults", wholeFrom(0), 1)
    .option("--messages <n>", "how many messages to post", wholeFrom(1), 4000)
    .option("--faults <n>", "how many faults to spread over them", wholeFrom(0), 16)
    .option("--apis <n>", "API processes", wholeFrom(1), 2)
    .option("--workers <n>", "worker processes", wholeFrom(1), 3)
    .parse()
    .opts<Record<"seed" | "messages" | "faults" | "apis" | "workers", number>>();

  const interrupt = new AbortController();
  for (const name of STOP_SIGNALS)
    process.on(name, () => {
      interrupt.abort();
    });
  const schedule = planFaults(size.seed, faults);
  const history = await runChaos({ ...size, schedule, signal: interrupt.signal, say: console.error });
  const violations = check(history);
  console.log(describe(history, violations));
  process.exitCode = violations.length > 0 ? 1 : 0;
});
