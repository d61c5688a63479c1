/** The package's public types. This file imports nothing, so that users need no typings of Weir's dependencies. */

/** A zod schema, or any other that follows Standard Schema. */
export interface Schema<Input, Output> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validation<Output> | Promise<Validation<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

type Validation<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A pg client or pool. */
export interface Connection {
  query(text: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
}

export interface Progress {
  stage: string;
  processed?: number;
  total?: number;
}

export type Write = (tx: Connection) => Promise<unknown>;

export interface TaskContext {
  workspace: string;
  /** What the task's `key` gave. */
  key: string;
  /** One for each payload; the same in every attempt. */
  operationIds: string[];
  /** Starts at 1. */
  attempt: number;
  /** Fires on a timeout, a forced cancel, a lost lease or a shutdown. Nothing is stored after that. */
  signal: AbortSignal;
  /** Shows on the operation. */
  progress: (progress: Progress) => void;
  /** Runs `write` once the handler has returned, in the transaction that completes the task. It commits once. */
  write: (write: Write) => void;
}

export interface Schedule<Input> {
  /** Five fields, or six with the seconds first. */
  cron: string;
  /** An IANA name; UTC by default. */
  timeZone?: string;
  workspace?: string;
  payload: Input;
}

export interface TaskOptions<Input, Payload> {
  name: string;
  payload: Schema<Input, Payload>;
  /** Tasks with one key run in order, one at a time; different keys run in parallel. */
  key: (payload: Payload) => string;
  /** DERIVER_MAX_ATTEMPTS by default. */
  maxAttempts?: number;
  /** For one attempt; no limit by default. */
  timeoutSeconds?: number;
  /** What the tasks behind one that has finally failed do: go on (the default), or wait until it is retried. */
  onFailure?: "skip" | "block";
  schedules?: Schedule<NoInfer<Input>>[];
}

export interface TaskDefinition<Input, Payload, Result> extends TaskOptions<Input, Payload> {
  /** What it returns is kept as the operation's result. */
  run: (payload: Payload, context: TaskContext) => Result | Promise<Result>;
}

export interface BatchOptions<Payload> {
  /** 1 by default. */
  weight?: (payload: Payload) => number;
  /** A key's tasks wait until their weights add up to this, and a batch ends there. By default nothing waits. */
  threshold?: number;
  /** The longest wait for the threshold; 60 by default, 0 = no limit. */
  maxAgeSeconds?: number;
  /** 100 by default. */
  maxItems?: number;
}

export interface BatchTaskDefinition<Input, Payload, Result>
  extends TaskOptions<Input, Payload>, BatchOptions<Payload> {
  run: (payloads: Payload[], context: TaskContext) => Result | Promise<Result>;
}

/** What `defineTask` and `defineBatchTask` return. */
export interface Task<Input = unknown, Result = unknown> {
  readonly name: string;
  /** Never set: it carries the types. */
  readonly "~types"?: { input: Input; result: Result };
}

export interface EnqueueOptions {
  /** "default" by default. */
  workspace?: string;
  /** Adds nothing while unfinished work of this type and workspace has the same one. */
  idempotencyKey?: string;
  /** A Date or an ISO 8601 time. Later tasks with the same key wait behind this one. */
  runAfter?: Date | string;
  maxAttempts?: number;
  /** Adds nothing if a task with the same key and an equal payload waits. */
  coalesce?: boolean;
}

export interface ConnectOptions {
  /** By default DATABASE_URL, or else the embedded PostgreSQL in WEIR_DATA_DIR. */
  databaseUrl?: string;
  /** Weir's settings by the names of their environment variables, which they override. */
  settings?: Record<string, string | number | boolean | undefined>;
}

/** A pool on Weir's database. */
export interface Weir extends Connection {
  /** For a pool of your own. */
  readonly databaseUrl: string;
  /** Stops the worker, if there is one, and closes the connections. */
  close(): Promise<void>;
}
