import { createLogger } from "../../core/log.js";
import { checkAccess } from "../../core/settings/access.js";
import { loadSettings } from "../../core/settings/load.js";
import type { Settings } from "../../core/settings/schema.js";
import { openPool } from "../../db/server.js";
import { modelUsesOf } from "../../features/feature.js";
import { features } from "../../features/index.js";
import { loadTasks } from "../../library/load.js";
import { checkModels } from "../../models/check.js";
import { reserveSlots } from "../../queue/slots.js";
import { EXIT } from "../commands/exit.js";
import { count, print, show } from "../commands/terminal.js";
import { checkDatabase } from "./database.js";
import { ok, problem, problemOf, skipped, warning, type Finding } from "./finding.js";
import { checkSearch } from "./search.js";

export interface DoctorOptions {
  json?: boolean;
  tasks?: string[];
}

type Subject = "settings" | "database" | "models" | "search";

/** Checks what `weir serve` would need in this environment, and changes nothing. */
export async function runDoctor(options: DoctorOptions): Promise<void> {
  const findings: (Finding & { subject: Subject })[] = [];
  // Printed as they come, since a server that does not answer takes a while.
  const check = async (subject: Subject, find: () => Iterable<Finding> | AsyncIterable<Finding>): Promise<void> => {
    const add = (finding: Finding): void => {
      findings.push({ subject, ...finding });
      if (!options.json) print(linesOf(subject, finding));
    };
    try {
      for await (const finding of find()) add(finding);
    } catch (error) {
      add(problemOf(error));
    }
  };

  let settings: Settings | undefined;
  await check("settings", async function* () {
    const loaded = loadSettings(process.env);
    ({ settings } = loaded);
    yield* loaded.warnings.map(warning);
    yield* checkSettings(settings, options.tasks ?? []);
  });
  const unknown = [skipped("Mend the settings first")];
  await check("database", () => (settings ? checkDatabase(settings) : unknown));
  await check("models", () => (settings ? checkProviders(settings) : unknown));
  await check("search", () => (settings ? checkSearch(settings) : unknown));

  const problems = findings.filter(({ level }) => level === "problem").length;
  const verdict = problems === 0 ? "No problem found." : `${count(problems, "problem")} found.`;
  show(options, { ok: problems === 0, findings }, ["", verdict]);
  if (problems > 0) process.exitCode = EXIT.error;
}

function linesOf(subject: Subject, { level, message }: Finding): string[] {
  const head = level.padEnd(9) + subject.padEnd(10);
  return message.split("\n").map((line, at) => (at === 0 ? head : " ".repeat(head.length)) + line);
}

async function* checkSettings(settings: Settings, taskFiles: string[]): AsyncIterable<Finding> {
  if (!settings.DERIVER_ENABLED) yield warning("DERIVER_ENABLED is false: this process derives nothing");
  yield* checkAccess(settings).map(warning);
  const own = await loadTasks(taskFiles);
  // Only the task types' names are needed, so this pool never connects.
  const log = createLogger("silent");
  const db = openPool(settings.DATABASE_URL ?? "postgresql://", settings, log);
  const builtIn = features.flatMap((feature) => feature.tasks?.({ db, settings, features, models: {}, log }) ?? []);
  await db.close();
  const types = [...builtIn, ...own.map(({ name }) => ({ name }))];
  if (settings.DERIVER_ENABLED) reserveSlots(settings.DERIVER_WORKERS, types, settings.DERIVER_RESERVED_SLOTS);
  yield ok("Valid");
}

async function* checkProviders(settings: Settings): AsyncIterable<Finding> {
  const checks = await checkModels(settings, modelUsesOf(features));
  if (checks.length === 0) yield ok("None is set, so the built-in deriver does the work");
  for (const check of checks) {
    const name = `${check.model} at ${check.baseUrl} (${check.fallback ? "fallback " : ""}for ${check.purposes.join(", ")})`;
    yield check.problem === undefined ? ok(`${name} answered in ${check.ms} ms`) : problem(`${name}\n${check.problem}`);
  }
}
