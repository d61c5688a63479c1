import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs } from "../core/backoff.js";
import { errorCode } from "../core/errors.js";
import { Semaphore } from "../core/semaphore.js";
import type { Destination } from "./connect/dial.js";
import { readOnly } from "./connect/failure.js";
import { WRITABLE } from "./connect/greeting.js";
import { breaksConnection, classify, isCollision, isLockWait } from "./faults.js";
import { Notifier, type Channel } from "./notifier.js";
import { Pool } from "./pool.js";
import { Primary, type Connection } from "./primary.js";
import { INDEXES_ONLY, prepared, SAME_RESULTS, setStatements, type Prepared, type SessionSettings } from "./session.js";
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

interface DatabaseOptions extends Destination {
  poolSize: number;
  /** How long to wait for a free connection. */
  poolTimeoutMs?: number;
  /** How long to wait for a reply before giving the connection up; 0 = for ever. */
  queryTimeoutMs?: number;
  /** How long a frozen process may keep its locks. */
  idleTransactionMs?: number;
  /** Runs every statement under INDEXES_ONLY. */
  indexesOnly?: boolean;
  /** For users' statements, which run without SAME_RESULTS and in no transaction of Weir's. */
  forUsers?: boolean;
}

interface TransactionOptions {
  settings?: SessionSettings;
  /** The statements before its first wait write nothing, so they need not wait for BEGIN to be confirmed. */
  readsFirst?: boolean;
  /** Waits for locks in short tries, on a share of the pool, so that stuck rows cannot take every connection. */
  givesWay?: boolean;
}

const POOL_TIMEOUT_MS = 5000;
const LOCK_TIMEOUT_MS = 15_000;
const GIVE_WAY = { firstTryMs: 50, laterTryMs: 250, poolShare: 0.25 };
const COLLISION_TRIES = 5;
const PLAN_LIFE_MS = 5000;
const IN_FAILED_TRANSACTION = "25P02";
const NOTIFY = prepared("select pg_notify($1, '')");

export class Database implements Sql {
  private readonly pool: Pool;
  private readonly notifier: Notifier;
  private readonly connections: Semaphore;
  private readonly lockWaiters: Semaphore;
  private readonly settings: SessionSettings;
  private readonly plannedAt = new WeakMap<Connection, number>();

  constructor(
    private readonly options: DatabaseOptions,
    readonly primary = new Primary(options),
  ) {
    this.settings = {
      default_transaction_isolation: "read committed",
      lock_timeout: LOCK_TIMEOUT_MS,
      idle_in_transaction_session_timeout: Math.ceil(options.idleTransactionMs ?? 30_000),
      // It would spend a second compiling a claim that runs in a millisecond.
      jit: "off",
      ...(!options.forUsers && SAME_RESULTS),
      ...(options.indexesOnly && INDEXES_ONLY),
    };
    const config = { pipeline: true, query_timeout: options.queryTimeoutMs ?? 30_000, types: typeParsers };
    this.pool = new Pool(primary, config, async ({ client, direct }) => {
      if (direct) await client.query(setStatements("session", this.settings));
    });
    this.connections = new Semaphore(options.poolSize, options.poolTimeoutMs ?? POOL_TIMEOUT_MS);
    this.lockWaiters = new Semaphore(Math.ceil(options.poolSize * GIVE_WAY.poolShare), LOCK_TIMEOUT_MS);
    this.notifier = new Notifier((channel) => this.query(NOTIFY, [channel]));
  }

  /** A separate pool on the same database, for work that must not queue behind this one's. */
  sibling(options: Partial<Omit<DatabaseOptions, keyof Destination>>): Database {
    return new Database({ ...this.options, ...options }, this.primary);
  }

  query<Row>(statement: string | Prepared, values?: unknown[]): Promise<Row[]> {
    return this.withConnection((connection) => this.runAlone(connection, statement, values));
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

  /** Whether the database answers, and takes writes. */
  isUp(): Promise<boolean> {
    return this.withConnection(async (connection) => {
      const { writable } = only(await this.run<{ writable: boolean }>(connection, `select ${WRITABLE} as writable`));
      return writable || rethrow(readOnly());
    }).catch(() => false);
  }

  async close(): Promise<void> {
    await this.notifier.close();
    await this.pool.close();
  }

  private withConnection<T>(use: (connection: Connection) => Promise<T>): Promise<T> {
    return this.connections.run(async () => {
      const connection = await this.pool.borrow().catch(rethrow);
      let broken = false;
      try {
        return await use(connection);
      } catch (error) {
        broken = breaksConnection(error);
        throw error;
      } finally {
        this.pool.giveBack(connection, broken);
      }
    });
  }

  private async runAlone<Row>(
    connection: Connection,
    statement: string | Prepared,
    values?: unknown[],
  ): Promise<Row[]> {
    if (connection.direct || this.options.forUsers) return this.run(connection, statement, values);
    // Behind a pooler, only a transaction can have settings. It takes one round trip: after a failure, COMMIT rolls back.
    const sent = [
      this.run<Row>(connection, this.begin(connection)),
      this.run<Row>(connection, statement, values),
      this.run<Row>(connection, "commit"),
    ] as const;
    await Promise.allSettled(sent);
    return (await Promise.all(sent))[1];
  }

  /** A transaction-mode pooler would hand session settings to others, so there each transaction sets its own. */
  private begin({ direct }: Connection, own: SessionSettings = {}): string {
    const settings = setStatements("local", direct ? own : { ...this.settings, ...own });
    return `begin isolation level read committed; ${settings}`;
  }

  private async transact<T>(work: (tx: Transaction) => Promise<T>, options: TransactionOptions): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.withConnection((connection) => this.transactOnce(connection, work, options));
      } catch (error) {
        if (!isCollision(error) || tries === COLLISION_TRIES) throw error;
        await sleep(backoffMs(tries, { baseMs: 10, maxMs: 200 }));
      }
    }
  }

  private async run<Row>(connection: Connection, statement: string | Prepared, values?: unknown[]): Promise<Row[]> {
    const { client, direct } = connection;
    // Statements that are started together leave in one packet: a write costs about as much as a small statement.
    const { stream } = client.connection;
    stream.cork();
    process.nextTick(() => {
      stream.uncork();
    });
    const { name, text, expires }: Partial<Prepared> & { text: string } =
      typeof statement === "string" ? { text: statement } : statement;
    if (expires && direct) this.expirePlans(connection);
    const result = await client.query({ name: direct ? name : undefined, text, values }).catch(rethrow);
    return result.rows as Row[];
  }

  /** PostgreSQL would keep a plan that suits a small table, also for a foreign key, until the next analyze. */
  private expirePlans(connection: Connection): void {
    const [now, plannedAt] = [performance.now(), this.plannedAt.get(connection)];
    if (plannedAt !== undefined && now < plannedAt + PLAN_LIFE_MS) return;
    this.plannedAt.set(connection, now);
    // Whatever makes this fail also fails the statement behind it.
    if (plannedAt !== undefined) connection.client.query("discard plans").catch(() => undefined);
  }

  private async transactOnce<T>(
    connection: Connection,
    work: (tx: Transaction) => Promise<T>,
    { settings: own = {}, readsFirst }: TransactionOptions,
  ): Promise<T> {
    const { client } = connection;
    const hints = new Set<Channel>();
    let open = true;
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
          ? this.run<Row>(connection, statement, values).catch(noteFailure)
          : Promise.reject(new Error("Transaction has ended")),
      hint: (channel) => hints.add(channel),
    };
    try {
      const begun = tx.query(this.begin(connection, own));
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
      if (!breaksConnection(error)) await client.query("rollback").catch(() => client.connection.stream.destroy());
      throw error;
    } finally {
      open = false;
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
