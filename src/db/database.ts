import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { backoffMs } from "../core/backoff.js";
import { errorCode } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import { Semaphore } from "../core/semaphore.js";
import { classify, isCollision, isLockWait, isUnavailable } from "./faults.js";
import { Notifier, type Channel } from "./notifier.js";
import { INDEXES_ONLY, isDirect, prepared, setStatements, type Prepared, type SessionSettings } from "./session.js";
import { typeParsers } from "./types.js";

/** A pool or a transaction. Statement functions take one first, so that they can join their caller's transaction. */
export interface Sql {
  query<Row>(statement: string | Prepared, values?: unknown[]): Promise<Row[]>;
  /** Tells listeners to look, once what was written has committed. */
  hint(channel: Channel): void;
}

/** Taken by functions that hold locks or run several statements that belong together. */
export interface Transaction extends Sql {
  readonly inTransaction: true;
}

interface DatabaseOptions {
  url: string;
  poolSize: number;
  /** How long to wait for a free connection. */
  poolTimeoutMs?: number;
  log: Logger;
  /** How long to wait for a reply before giving the connection up; 0 = for ever. */
  queryTimeoutMs?: number;
  /** How long a frozen process may keep its locks. */
  idleTransactionMs?: number;
  /** Runs every statement under INDEXES_ONLY. */
  indexesOnly?: boolean;
}

interface TransactionOptions {
  settings?: SessionSettings;
  /** The statements before its first wait write nothing, so they need not wait for BEGIN to be confirmed. */
  readsFirst?: boolean;
  /** Waits for locks in short tries, on a share of the pool, so that stuck rows cannot take every connection. */
  givesWay?: boolean;
}

const CONNECT_TIMEOUT_MS = 5000;
const LOCK_TIMEOUT_MS = 15_000;
const GIVE_WAY = { firstTryMs: 50, laterTryMs: 250, poolShare: 0.25 };
const COLLISION_TRIES = 5;
const IN_FAILED_TRANSACTION = "25P02";
const NOTIFY = prepared("select pg_notify($1, '')");

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: "weir",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  };
}

export class Database implements Sql {
  private readonly pool: pg.Pool;
  private readonly notifier: Notifier;
  private readonly connections: Semaphore;
  private readonly lockWaiters: Semaphore;

  private readonly settings: SessionSettings;
  private readonly seen = new WeakSet<pg.ClientBase>();
  /** The connections that have their settings already, and can keep prepared statements. */
  private readonly direct = new WeakSet<pg.ClientBase>();

  constructor(private readonly options: DatabaseOptions) {
    this.settings = {
      default_transaction_isolation: "read committed",
      lock_timeout: LOCK_TIMEOUT_MS,
      idle_in_transaction_session_timeout: Math.ceil(options.idleTransactionMs ?? 30_000),
      // It would spend a second compiling a claim that runs in a millisecond.
      jit: "off",
      ...(options.indexesOnly && INDEXES_ONLY),
    };
    this.pool = new pg.Pool({
      ...connectionConfig(options.url),
      pipeline: true,
      max: options.poolSize,
      idleTimeoutMillis: 60_000,
      query_timeout: options.queryTimeoutMs ?? 30_000,
      types: typeParsers,
    });
    // Without these listeners a dropped connection, idle or borrowed, would end the process.
    this.pool.on("error", (err) => {
      options.log.debug({ err }, "idle database connection lost");
    });
    this.pool.on("connect", (client) => client.on("error", () => undefined));
    this.connections = new Semaphore(options.poolSize, options.poolTimeoutMs ?? CONNECT_TIMEOUT_MS);
    this.lockWaiters = new Semaphore(Math.ceil(options.poolSize * GIVE_WAY.poolShare), LOCK_TIMEOUT_MS);
    this.notifier = new Notifier((channel) => this.query(NOTIFY, [channel]));
  }

  /** A separate pool on the same database, for work that must not queue behind this one's. */
  sibling(options: Partial<DatabaseOptions>): Database {
    return new Database({ ...this.options, ...options });
  }

  query<Row>(statement: string | Prepared, values?: unknown[]): Promise<Row[]> {
    return this.connections.run(() => this.queryAlone(statement, values));
  }

  hint(channel: Channel): void {
    this.notifier.hint(channel);
  }

  /** Runs `work` in one transaction, again if it deadlocks. So `work` must have no effect outside the database. */
  async transaction<T>(work: (tx: Transaction) => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    if (!options.givesWay) return this.transact(work, options);
    const deadline = performance.now() + LOCK_TIMEOUT_MS;
    const attempt = (lock_timeout: number): Promise<T> =>
      this.transact(work, { ...options, settings: { ...options.settings, lock_timeout } });
    for (let first = true; ; first = false) {
      try {
        return await (first ? attempt(GIVE_WAY.firstTryMs) : this.lockWaiters.run(() => attempt(GIVE_WAY.laterTryMs)));
      } catch (error) {
        if (!isLockWait(error) || performance.now() > deadline) throw error;
      }
    }
  }

  isUp(): Promise<boolean> {
    return this.query("select").then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    await this.notifier.close();
    await this.pool.end();
  }

  private async queryAlone<Row>(statement: string | Prepared, values?: unknown[]): Promise<Row[]> {
    const client = await this.connect();
    // Behind a pooler, only a transaction can have settings.
    if (this.options.indexesOnly && !this.direct.has(client))
      return this.transactOnce(client, (tx) => tx.query(statement, values));
    let broken = false;
    try {
      return await this.run(client, statement, values);
    } catch (error) {
      broken = isUnavailable(error);
      throw error;
    } finally {
      client.release(broken);
    }
  }

  private async transact<T>(work: (tx: Transaction) => Promise<T>, options: TransactionOptions): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.connections.run(async () => this.transactOnce(await this.connect(), work, options));
      } catch (error) {
        if (!isCollision(error) || tries === COLLISION_TRIES) throw error;
        await sleep(backoffMs(tries, { baseMs: 10, maxMs: 200 }));
      }
    }
  }

  private async connect(): Promise<pg.PoolClient> {
    const client = await this.pool.connect().catch(rethrow);
    if (this.seen.has(client)) return client;
    try {
      if (await isDirect(client)) {
        await client.query(setStatements("session", this.settings));
        this.direct.add(client);
      }
      this.seen.add(client);
      return client;
    } catch (error) {
      client.release(true);
      throw classify(error);
    }
  }

  private async run<Row>(client: pg.PoolClient, statement: string | Prepared, values?: unknown[]): Promise<Row[]> {
    // Statements that are started together leave in one packet: a write costs about as much as a small statement.
    const { stream } = client.connection;
    stream.cork();
    process.nextTick(() => {
      stream.uncork();
    });
    const { name, text } = typeof statement === "string" ? { name: undefined, text: statement } : statement;
    const result = await client
      .query({ name: this.direct.has(client) ? name : undefined, text, values })
      .catch(rethrow);
    return result.rows as Row[];
  }

  private async transactOnce<T>(
    client: pg.PoolClient,
    work: (tx: Transaction) => Promise<T>,
    { settings: own = {}, readsFirst }: TransactionOptions = {},
  ): Promise<T> {
    const hints = new Set<Channel>();
    let open = true;
    let broken = false;
    let firstFailure: unknown;
    const noteFailure = (error: unknown): never => {
      firstFailure ??= error;
      // Of statements sent together, those after a failed one only say that the transaction is aborted.
      throw errorCode(error) === IN_FAILED_TRANSACTION ? firstFailure : error;
    };
    const tx: Transaction = {
      inTransaction: true,
      // Once released, the connection may be in someone else's transaction.
      query: <Row>(statement: string | Prepared, values?: unknown[]) =>
        open
          ? this.run<Row>(client, statement, values).catch(noteFailure)
          : Promise.reject(new Error("Transaction has ended")),
      hint: (channel) => hints.add(channel),
    };
    try {
      // A transaction-mode pooler would hand session settings to others.
      const settings = setStatements("local", this.direct.has(client) ? own : { ...this.settings, ...own });
      const begun = tx.query(`begin isolation level read committed; ${settings}`);
      begun.catch(() => (open = false));
      if (!readsFirst) await begun;
      const [, result] = await Promise.all([begun, work(tx)]);
      const { command } = await client.query("commit").catch(rethrow);
      if (command !== "COMMIT") throw new Error("Transaction was rolled back: one of its statements had failed");
      for (const channel of hints) this.hint(channel);
      return result;
    } catch (error) {
      // Work that is still under way must not send statements after the rollback.
      open = false;
      // A connection that did not answer will not answer a rollback either; closing it rolls back too.
      broken = isUnavailable(error) && !(error.cause instanceof pg.DatabaseError);
      if (!broken) await client.query("rollback").catch(() => (broken = true));
      throw error;
    } finally {
      open = false;
      client.release(broken);
    }
  }
}

function rethrow(thrown: unknown): never {
  throw classify(thrown);
}

/** The row of a statement that always returns exactly one. */
export function only<Row>(rows: Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error("Expected a row, but the statement returned none");
  return row;
}
