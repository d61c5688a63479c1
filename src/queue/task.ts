import type { Json } from "../core/json.js";
import type { Transaction } from "../db/database.js";
import type { NewEvent } from "../events/log.js";

/** What a unit can be filtered by. The engine gives the labels no meaning. */
export interface Labels {
  sessionId: string | null;
  observerId: string | null;
  observedId: string | null;
}

export interface Unit extends Labels {
  id: number;
  workspaceId: string;
  key: string;
  taskType: string;
}

export interface Item {
  id: number;
  payload: Json;
  weight: number;
  attempts: number;
  crashes: number;
}

/** The oldest items of one unit, leased to this worker for one attempt. */
export interface Batch {
  unit: Unit;
  leaseId: string;
  items: Item[];
}

export type Outcome =
  | {
      kind: "done";
      /** Runs in the transaction that completes the batch. It may run more than once, but commits once. */
      write?: (tx: Transaction) => Promise<void>;
      events?: NewEvent[];
    }
  /** Costs no attempt. */
  | { kind: "postpone"; ms: number; reason?: "scheduled" | "backoff" | "provider"; error?: Error }
  | { kind: "fail"; error: Error; retryable: boolean };

/** Holds a unit until its pending weight reaches the threshold, or its oldest item the age limit. */
export interface Gate {
  /** 0 = no gate. */
  threshold: number;
  /** 0 = never. */
  maxAgeSeconds: number;
  flushAll: boolean;
}

export interface TaskType {
  name: string;
  /** Whether status counts it without being asked to. */
  tracked?: boolean;
  gate?: Gate;
  /** A batch ends with the item that reaches either bound. By default it is one item. */
  cut?: { items: number; weight?: number };
  maxAttempts?: number;
  /** After an item has finally failed: move on (the default), or hold the unit until that item is retried. */
  onFailure?: "skip" | "block";
  /** `signal` fires when the lease is lost or the worker must stop. A throw is a retryable failure. */
  run(batch: Batch, signal: AbortSignal): Promise<Outcome>;
}
