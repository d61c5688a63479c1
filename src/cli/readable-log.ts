import type { DestinationStream } from "pino";
import { version } from "../core/package.js";
import type { Settings } from "../core/settings/schema.js";
import { table, visible } from "./commands/terminal.js";

interface Entry extends Record<string, unknown> {
  level: string;
  time: string;
  msg?: string;
  err?: { message?: string; cause?: string; stack?: string };
}

/** Steps of every start, which say nothing that the welcome does not. */
const ROUTINE = ["starting", "embedded PostgreSQL started", "migrated the database", "listening for notifications"];
const MODEL_CHOICE = /^(\S+) (uses the model|uses the built-in deriver|falls back to the model) ?([^,].*)?/;
const LABELS: Partial<Record<string, string>> = { info: "", warn: "Warning: ", error: "Error: ", fatal: "Error: " };

/** Rewrites the JSON log for a person at a terminal: start-up becomes one welcome, and every other entry a line. */
export function readableLog(settings: Settings, output: DestinationStream): DestinationStream {
  const verbose = ["trace", "debug"].includes(settings.LOG_LEVEL);
  const routine = new Set(ROUTINE);
  const purposes = new Map<string, string[]>();
  let url = "";

  const linesOf = (entry: Entry): string[] => {
    const { level, msg = "" } = entry;
    if (level !== "info") return describe(entry);
    if (msg === "ready") return welcome(settings, url, entry.api === true, purposes);
    const [, purpose, verb, name = "built-in rules"] = MODEL_CHOICE.exec(msg) ?? [];
    if (purpose) {
      const model = verb?.startsWith("falls") ? `${name} as fallback` : name;
      purposes.set(model, [...(purposes.get(model) ?? []), purpose]);
    } else if (msg === "listening") url = String(entry.url);
    else if (!routine.delete(msg)) return describe(entry);
    return verbose ? describe(entry) : [];
  };
  return {
    write(json) {
      for (const line of linesOf(JSON.parse(json) as Entry)) output.write(`${visible(line)}\n`);
    },
  };
}

function welcome(settings: Settings, listening: string, api: boolean, purposes: Map<string, string[]>): string[] {
  // A browser cannot open the address that stands for all of them.
  const url = listening.replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:");
  const addresses = api
    ? [
        ["Dashboard", `${url}/dashboard`],
        ["API", `${listening} (${settings.AUTH_USE_AUTH ? "needs a key" : "auth is off"})`],
      ]
    : [["Metrics", `${url}/metrics`]];
  const rows = [
    ...addresses,
    ["Database", settings.DATABASE_URL ? "at DATABASE_URL" : `embedded, in ${settings.WEIR_DATA_DIR}`],
    ...[...purposes].map(([model, names], at) => [at === 0 ? "Models" : "", `${model} for ${names.join(", ")}`]),
  ];
  const title = `Weir ${version} is ready${api ? "" : ", as a worker"}. Ctrl-C stops it.`;
  return ["", title, "", ...table(rows).map((row) => `  ${row}`), ""];
}

function describe({ level, time, pid, msg = "", err, ...fields }: Entry): string[] {
  const clock = new Date(time).toTimeString().slice(0, 8);
  const said = [msg, err?.message, err?.cause].filter(Boolean).join(": ");
  const details = Object.entries(fields)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`)
    .join(", ");
  // An error is unforeseen, and its stack belongs in the bug report.
  const frames = LABELS[level] === "Error: " ? (err?.stack?.match(/^ {4}at .*/gm) ?? []) : [];
  return [`${clock} ${LABELS[level] ?? `${level}: `}${said}${details && ` (${details})`}`, ...frames];
}
