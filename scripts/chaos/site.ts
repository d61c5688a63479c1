import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "#weir/db/database.js";
import type { Journal } from "./history.js";
import type { Model } from "./model.js";
import type { WeirProcess } from "./weir-process.js";

/** Everything that a run has set up. */
export interface Site {
  seed: number;
  dataDir: string;
  /** Straight to the database, past every relay. */
  db: Database;
  model: Model;
  processes: WeirProcess[];
  journal: Journal;
  /** Ends every loop of the run. */
  signal: AbortSignal;
}

export function pause({ signal }: Site, ms: number): Promise<void> {
  return sleep(ms, undefined, { signal });
}

type Answer<T> = T | false | undefined;

/** Asks again and again, also while the database is away, until the answer is not undefined or false. */
export async function until<T>(site: Site, ask: () => Promise<Answer<T>> | Answer<T>): Promise<T> {
  for (;;) {
    try {
      const answer = await ask();
      if (answer !== undefined && answer !== false) return answer;
    } catch (error) {
      if (!(error instanceof Error && "code" in error && ["unavailable", "ENOENT"].includes(String(error.code)))) {
        throw error;
      }
    }
    await pause(site, 50);
  }
}

export async function postmasterPid({ dataDir }: Site): Promise<number | undefined> {
  return Number.parseInt(await readFile(join(dataDir, "postgres/postmaster.pid"), "utf8")) || undefined;
}
