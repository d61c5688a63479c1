import type { Json, JsonInput } from "../core/json.js";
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
  maxAttempts: number | null;
  parentId: number | null;
  /** As its last step left it. */
  progress: Progress | null;
  /** The traceparent of what enqueued it. */
  trace: string | null;
}

export interface Progress {
  stage: string;
  processed?: number;
  total?: number;
  detail?: Record<string, number>;
}

/** What a finished attempt leaves on its items. */
export interface Report {
  events?: NewEvent[];
  progress?: Progress;
  result?: JsonInput;
  /** Long work goes in steps: the item stays pending with this payload, and what the step wrote is committed. */
  next?: JsonInput;
}

/** Runs in the transaction that completes the batch. It may run more than once, but commits once. */
export type Write = (tx: Transaction) => Promise<Report | undefined> | Promise<void>;

/** The oldest items of one unit, leased to this worker for one attempt. */
export interface Batch {
  unit: Unit;
  leaseId: string;
  /** Of its first item. The batches of a slice share their lease, so this tells them apart. */
  position: number;
  items: Item[];
  /** How long the unit stood in line. Only a claim knows. */
  waitedSeconds?: number;
  /** How often the unit has crashed over these items, in batches of any size. */
  unitCrashes?: number | null;
  /** When it was cut, enough lay behind it for another batch. */
  more?: boolean;
}

/** What a lease says of its batch: that it has not begun, or that nothing else runs in its process. */
export type Standing = "waiting" | "alone";

/** How an attempt ended. */
export type Outcome =
  | ({ kind: "done"; write?: Write } & Report)
  /** Costs no attempt. */
  | { kind: "postpone"; ms: number; reason?: "scheduled" | "backoff" | "provider"; error?: Error }
  /** `retryInMs` replaces the usual backoff. */
  | { kind: "fail"; error: Error; retryable: boolean; retryInMs?: number }
  /** Its lease ran out. No handler returns this. `inCompany`: other work in its process may be to blame. */
  | { kind: "crash"; inCompany?: boolean };

/** Holds a unit until its pending weight reaches the threshold, or its oldest item the age limit. */
export interface Gate {
  /** 0 = no gate. */
  threshold: number;
  /** 0 = never. */
  maxAgeSeconds: number;
  flushAll: boolean;
}

/** What every process must know about a task type. */
export interface Declaration {
  name: string;
  /** Set for a type that only this workspace has. */
  workspaceId?: string;
  /** Set for users' own types, and kept for whoever reads the type back. */
  definition?: JsonInput;
  /** Whether status counts it without being asked to. */
  tracked?: boolean;
  /** A pause holds it only by naming its type or key. */
  essential?: boolean;
  /** Its work must not be left half done: it cannot be cancelled, and a failure stays until it is retried. */
  irrevocable?: boolean;
  /** It runs in so many slots beside the worker's, so it delays no other work. It is neither backlog nor lag. */
  backgroundSlots?: number;
  gate?: Gate;
  /** A batch ends with the item that reaches either bound. By default it is one item. */
  cut?: { items: number; weight?: number };
}

export interface TaskType extends Declaration {
  maxAttempts?: number;
  /** The most of a worker's slots that it may fill, as a fraction: for work whose pace others decide. */
  maxShare?: number;
  /** After an item has finally failed: move on (the default), or hold the unit until that item is retried. */
  onFailure?: "skip" | "block";
  /** Further events for an item that has finally failed. */
  failureEvents?(unit: Unit, item: Item): NewEvent[];
  /** Events for a unit whose last pending item has completed or finally failed. */
  emptyEvents?(unit: Unit): NewEvent[];
  /** `signal` fires when the lease is lost or the worker must stop. A throw is a retryable failure. */
  run(batch: Batch, signal: AbortSignal): Promise<Outcome>;
}
