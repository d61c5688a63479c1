import type { Sql } from "../../../dist/db/database.js";
import type { Fill, Job } from "../workload.ts";

export type Handler = (jobs: Job[]) => Promise<void> | undefined;

export interface Tuning {
  /** Handlers that run at once. */
  concurrency: number;
  /** graphile-worker's localQueue, or pg-boss's batch. */
  fetch?: number;
  /** Weir's settings. */
  environment?: Record<string, string>;
  /** Weir adds jobs with the package's `enqueue`. */
  library?: boolean;
}

export interface Queue {
  add(jobs: Job[]): Promise<void>;
  work(handler: Handler): Promise<void>;
  /** Lets running handlers finish, and commits their completions. */
  close(): Promise<void>;
}

export interface System {
  /** Creates the tables if need be. */
  open(url: string, fill: Fill, tuning: Tuning): Promise<Queue>;
  /** Committed completions among `total` items, by the cheapest query: the clock waits for it. */
  completed(sql: Sql, total: number): Promise<number>;
  /** Throws unless the tables hold `total` items, of which exactly `handled` are complete. */
  audit(sql: Sql, total: number, handled: number): Promise<void>;
}

/** The peers are installed only for a benchmark, so each adapter declares the little that it uses of them. */
export const importPeer = (name: string): Promise<unknown> => import(name);
