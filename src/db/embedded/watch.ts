import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "../../core/log.js";
import type { Folder } from "./folder.js";
import { findPostmaster } from "./postmaster.js";
import { withLock } from "./roster.js";
import { ensureServer } from "./server.js";

const INTERVAL_MS = 500;
const MAX_INTERVAL_MS = 15_000;

/** Starts the server again whenever it is gone. Returns the function that ends the watch. */
export function watchServer(folder: Folder, log: Logger): () => Promise<void> {
  const ending = new AbortController();
  const { signal } = ending;

  async function watch(): Promise<void> {
    let interval = INTERVAL_MS;
    while (await sleep(interval, true, { signal, ref: false }).catch(() => false)) {
      try {
        await reviveIfGone(folder, log);
        interval = INTERVAL_MS;
      } catch (err) {
        log.error({ err }, "cannot start the embedded PostgreSQL again; will keep trying");
        interval = Math.min(interval * 2, MAX_INTERVAL_MS);
      }
    }
  }

  const watching = watch();
  return () => {
    ending.abort();
    return watching;
  };
}

async function reviveIfGone(folder: Folder, log: Logger): Promise<void> {
  if (await findPostmaster(folder)) return;
  // A new, empty database would hide the loss, and would refuse the password that running processes use.
  if (!existsSync(folder.cluster)) throw new Error(`${folder.cluster} has been removed: restart Weir.`);
  log.warn("embedded PostgreSQL is gone; starting it again");
  await withLock(folder, () => ensureServer(folder, log));
}
