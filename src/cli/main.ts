#!/usr/bin/env node
import { Command } from "commander";
import { SetupError } from "../core/errors.js";
import { version } from "../core/package.js";

/** Loaded on demand, so that `--help` does not pay for the server. */
async function run(roles: { api: boolean; worker: boolean }): Promise<void> {
  const { runProcess } = await import("./run.js");
  await runProcess(roles);
  // A handler that ignored its signal must not keep the process alive.
  process.exit(0);
}

const program = new Command("weir")
  .description("Turns a chat app's messages into memory in the background. Settings come from the environment.")
  .version(version);

program
  .command("serve")
  .description("run the HTTP API and a worker")
  .option("--no-worker", "run the API alone")
  .action(({ worker }: { worker: boolean }) => run({ api: true, worker }));

program
  .command("worker")
  .description("run a worker without the HTTP API")
  .action(() => run({ api: false, worker: true }));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? `weir: ${error.message}` : error);
  process.exit(1);
}
