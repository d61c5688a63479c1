#!/usr/bin/env node
import { Command } from "commander";
import { SetupError } from "../core/errors.js";
import { version } from "../core/package.js";
import { explain } from "./commands/exit.js";
import { shieldIds } from "./commands/ids.js";
import { addServerCommands } from "./commands/index.js";
import { leaveWhenOutputCloses, note } from "./commands/terminal.js";
import type { DoctorOptions } from "./doctor/index.js";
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
  .version(version)
  .exitOverride()
  // Its complaints quote the arguments.
  .configureOutput({
    outputError: (text) => {
      note(
        text
          .replace(/^error:/, "weir:")
          .trimEnd()
          .split("\n"),
      );
    },
  });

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

program
  .command("migrate")
  .description("bring the database's schema up to date; needs no server")
  .option("--json", "print JSON")
  .action(async (options: { json?: boolean }) => (await import("./commands/migrate.js")).migrateDatabase(options));

program
  .command("doctor")
  .description("check the settings, the database and each model; needs no server, and changes nothing")
  .option("--tasks <file...>", "also load these modules, as serve would")
  .option("--json", "print JSON")
  .action(async (options: DoctorOptions) => (await import("./doctor/index.js")).runDoctor(options));

addServerCommands(program);

const isService = ["serve", "worker"].includes(process.argv[2] ?? "");
if (!isService) leaveWhenOutputCloses();
try {
  await program.parseAsync(shieldIds(process.argv));
} catch (error) {
  const { code, lines } = explain(error);
  // A service that dies of something unforeseen leaves a stack for its bug report.
  if (isService && lines.length > 0 && !(error instanceof SetupError)) console.error(error);
  else note(lines);
  process.exitCode = code;
  if (isService) process.exit();
}
