import { createLogger } from "../../core/log.js";
import type { Settings } from "../../core/settings/schema.js";
import { inspectSchema } from "../../db/check.js";
import { inspectServer, type Inspection } from "../../db/requirements.js";
import type { Database } from "../../db/database.js";
import { findEmbedded } from "../../db/embedded/find.js";
import { listenerFor } from "../../db/listener.js";
import { openPool } from "../../db/server.js";
import { ok, problem, skipped, warning, type Finding } from "./finding.js";

interface Logged {
  msg: string;
  err?: { message: string; cause?: string };
}

export async function* checkDatabase(settings: Settings): AsyncIterable<Finding> {
  const url = settings.DATABASE_URL ?? (await findEmbedded(settings.WEIR_DATA_DIR));
  if (url === undefined) {
    yield skipped(
      `DATABASE_URL is not set, and the embedded server in ${settings.WEIR_DATA_DIR} starts only with Weir`,
    );
    return;
  }
  const warnings: string[] = [];
  const log = createLogger("warn", { write: (line) => warnings.push((JSON.parse(line) as Logged).msg) });
  const db = openPool(url, settings, log);
  try {
    const server = await inspectServer(db);
    yield* findingsOf(server);
    yield* warnings.map(warning);
    yield* findingsOf(await inspectSchema(db));
    const listening = await checkListening(settings, url, db);
    yield* listening.filter(({ message }) => !warnings.includes(message));
  } finally {
    await db.close();
  }
}

function findingsOf({ summary, problems }: Inspection): Finding[] {
  return problems.length > 0 ? problems.map(problem) : [ok(summary)];
}

/** Runs a listener until it has heard its own probe, or has logged why not. */
async function checkListening(settings: Settings, url: string, db: Database): Promise<Finding[]> {
  const warnings: Finding[] = [];
  let conclude: (finding: Finding) => void;
  const verdict = new Promise<Finding>((resolve) => (conclude = resolve));
  const write = (line: string): void => {
    const { msg, err } = JSON.parse(line) as Logged;
    const source = settings.DB_LISTEN_URL === undefined ? "" : "DB_LISTEN_URL: ";
    if (err) conclude(problem(source + (err.cause ?? err.message)));
    else warnings.push(warning(source + msg));
  };
  const listener = listenerFor(settings, { url, sql: db, log: createLogger("warn", { write }) });
  if (!listener) return [skipped("LISTEN is turned off, so workers poll")];
  listener.on("weir_work", () => {
    conclude(ok("LISTEN works"));
  });
  listener.start();
  const finding = await verdict;
  await listener.stop();
  return [finding, ...warnings];
}
