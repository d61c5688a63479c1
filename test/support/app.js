import { runService } from "#weir/cli/service.js";
import { createLogger } from "#weir/core/log.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { apiAt } from "./api.js";
import { cleanUp } from "./clean-up.js";
import { connect, freshDatabase } from "./database.js";
import { signal } from "./wait.js";

/** A poll of an hour, so that a missing wake-up fails a test instead of slowing it. */
export const TEST_SETTINGS = {
  PORT: "0",
  WEIR_WORKER_PORT: "0",
  EMBEDDING_PROVIDER: "none",
  WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
  DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: "3600",
  DERIVER_RETRY_BASE_SECONDS: "0.01",
  WEIR_SHUTDOWN_GRACE_SECONDS: "0.2",
};

export function asEnvironment(settings) {
  return Object.fromEntries(Object.entries({ ...TEST_SETTINGS, ...settings }).map(([k, v]) => [k, String(v)]));
}

/**
 * Runs the whole service in this process, on a database of its own unless DATABASE_URL is among the settings.
 * Returns the client of api.js with `db`, `databaseUrl`, `logs` and `stop`.
 */
export async function startApp(t, { worker = true, ...given } = {}) {
  const databaseUrl = given.DATABASE_URL ?? (await freshDatabase(t));
  const { settings } = loadSettings(asEnvironment({ ...given, DATABASE_URL: databaseUrl }));
  const logs = [];
  const log = createLogger("debug", { write: (line) => logs.push(JSON.parse(line)) });
  const shutdown = new AbortController();
  const ready = signal();
  const running = runService({ settings, log, api: true, worker, signal: shutdown.signal, onReady: ready.resolve });
  const url = await Promise.race([ready, running]);

  const stop = () => {
    shutdown.abort();
    return running;
  };
  cleanUp(t, async () => {
    await stop();
    const errors = logs.filter(({ level }) => level === "error");
    if (errors.length > 0) throw new Error(`The service logged errors: ${JSON.stringify(errors.slice(0, 3), null, 2)}`);
  });
  return Object.assign(apiAt(url), { db: connect(t, databaseUrl), databaseUrl, logs, stop });
}
