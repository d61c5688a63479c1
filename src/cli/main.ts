#!/usr/bin/env node
import { Command } from "commander";
import { SetupError } from "../core/errors.js";
import { version } from "../core/package.js";
import type { KeyOptions } from "./key.js";

/** Loaded on demand, so that `--help` does not pay for the server. */
async function run(roles: { api: boolean; worker: boolean }, taskFiles?: string[]): Promise<void> {
  const { runProcess } = await import("./run.js");
  await runProcess(roles, taskFiles);
  // A handler that ignored its signal must not keep the process alive.
  process.exit(0);
}

const TASKS_OPTION = ["--tasks <file...>", "also run the task types that these modules export"] as const;

const program = new Command("weir")
  .description("Turns a chat app's messages into memory in the background. Settings come from the environment.")
  .version(version);

program
  .command("serve")
  .description("run the HTTP API and a worker")
  .option("--no-worker", "run the API alone")
  .option(...TASKS_OPTION)
  .action(({ worker, tasks }: { worker: boolean; tasks?: string[] }) => run({ api: true, worker }, tasks));

program
  .command("worker")
  .description("run a worker without the HTTP API")
  .option(...TASKS_OPTION)
  .action(({ tasks }: { tasks?: string[] }) => run({ api: false, worker: true }, tasks));

program
  .command("key")
  .description("print a key signed with AUTH_JWT_SECRET; needs no server")
  .option("--admin", "a key that reaches everything")
  .option("--workspace <id>", "a key for this workspace")
  .option("--peer <id>", "narrow it to one peer of the workspace")
  .option("--session <id>", "narrow it to one session of the workspace")
  .option("--expires <when>", "a span (90s, 15m, 12h, 30d) or an ISO 8601 time; by default never")
  .action(async (options: KeyOptions) => (await import("./key.js")).printKey(options));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? `weir: ${error.message}` : error);
  process.exit(1);
}
