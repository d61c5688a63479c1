import { readFile } from "node:fs/promises";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { joinEmbedded } from "../../dist/db/embedded/index.js";
import { withScratch } from "../lib/scratch.js";
import { main, ScriptError, STOP_SIGNALS } from "../lib/script.js";
import { Lab } from "./lab.ts";
import { parseOptions } from "./options.ts";
import { buildReport, formatReport, type Report } from "./report.ts";
import { runRounds } from "./rounds.ts";
import { SCENARIOS } from "./scenarios/index.ts";
import type { Check } from "./scenarios/scenario.ts";
import { log } from "./sql.ts";

const DURABILITY = ["fsync", "synchronous_commit", "full_page_writes"];

const options = parseOptions();
const shutdown = new AbortController();

async function describeSetup(lab: Lab): Promise<Report["setup"]> {
  const rows = await lab.admin.query<{ name: string; value: string }>(
    "select name, current_setting(name) as value from unnest($1::text[]) as name",
    [["server_version", "shared_buffers", "max_wal_size", ...DURABILITY]],
  );
  const off = rows.find(({ name, value }) => DURABILITY.includes(name) && value !== "on");
  if (off) throw new ScriptError(`Commits are not durable: ${off.name} is ${off.value}.`);
  const manifest = await readFile(new URL("package.json", import.meta.url), "utf8");
  return {
    machine: `${availableParallelism()} x ${cpus()[0]?.model ?? "unknown"}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    ...(JSON.parse(manifest) as { dependencies: Record<string, string> }).dependencies,
    node: process.versions.node,
    ...Object.fromEntries(rows.map(({ name, value }) => [name, value])),
    runs: options.runs,
    scale: options.scale,
    "cap seconds": options.cap,
  };
}

async function bench(lab: Lab): Promise<void> {
  const checks = options.only.flatMap((name) =>
    (SCENARIOS[name]?.(options) ?? []).map((check): [string, Check] => [name, check]),
  );
  const named = checks.flatMap(([, { figure, against }]) => [...figure.trials, ...(against?.trials ?? [])]);
  const trials = new Map(named.filter(({ system }) => options.systems.includes(system)).map((t) => [t.name, t]));
  if (trials.size === 0) throw new ScriptError("None of these scenarios runs any of these systems.");
  const setup = await describeSetup(lab);
  const results = await runRounds(lab, [...trials.values()], options.runs, shutdown.signal);
  const report = buildReport({ ...setup, "took seconds": Math.round(process.uptime()) }, checks, results);
  console.log(options.json ? JSON.stringify(report, null, 2) : formatReport(report));
  if (results.some(({ error }) => error !== undefined)) throw new ScriptError("Some trials failed: see their notes.");
}

await main(async () => {
  let lab: Lab | undefined;
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      shutdown.abort(new ScriptError("Stopped."));
      void lab?.stop();
    });
  }
  await withScratch("weir-bench-", async (scratch) => {
    const server = await joinEmbedded(join(scratch, "data"), log);
    lab = new Lab(server.url);
    try {
      await bench(lab);
    } finally {
      await lab.stop();
      await lab.admin.close();
      await server.leave();
    }
  });
});
