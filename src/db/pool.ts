import type pg from "pg";
import { hangUp } from "./connect/dial.js";
import type { Connection, Primary } from "./primary.js";

const IDLE_MS = 60_000;

/**
 * Keeps idle connections; its caller limits how many are borrowed. It stands in for pg's pool, which can try only one
 * host, in one way, for each connection.
 */
export class Pool {
  private readonly idle: { connection: Connection; timer: NodeJS.Timeout }[] = [];
  private readonly closing = new AbortController();
  private borrowed = 0;
  private drained: (() => void) | undefined;

  constructor(
    private readonly primary: Primary,
    private readonly config: pg.ClientConfig,
    private readonly prepare: (connection: Connection) => Promise<unknown>,
  ) {}

  async borrow(): Promise<Connection> {
    if (this.closing.signal.aborted) throw new Error("The pool is closed");
    this.borrowed++;
    let connection = this.takeIdle();
    try {
      const fresh = !connection;
      connection ??= await this.open();
      connection.busySince = performance.now();
      if (fresh) await this.prepare(connection);
      return connection;
    } catch (error) {
      if (connection) hangUp(connection.client);
      this.countReturn();
      throw error;
    }
  }

  /** What broke one connection has most likely broken the idle ones, and each would fail a caller to show it. */
  giveBack(connection: Connection, broken: boolean): void {
    connection.busySince = undefined;
    if (broken) this.dropIdle();
    if (broken || this.closing.signal.aborted) hangUp(connection.client);
    else this.idle.push({ connection, timer: setTimeout(this.dropOldest, IDLE_MS) });
    this.countReturn();
  }

  /** Waits for the borrowed connections. */
  async close(): Promise<void> {
    this.closing.abort();
    this.dropIdle();
    if (this.borrowed > 0) await new Promise<void>((resolve) => (this.drained = resolve));
  }

  private async open(): Promise<Connection> {
    const connection = await this.primary.connect(this.config, this.closing.signal);
    // The server's last word may come before it closes the socket.
    connection.client.on("error", () => connection.client.connection.stream.destroy());
    return connection;
  }

  private takeIdle(): Connection | undefined {
    for (let entry; (entry = this.idle.pop());) {
      clearTimeout(entry.timer);
      if (entry.connection.client.connection.stream.writable) return entry.connection;
    }
    return undefined;
  }

  private readonly dropOldest = (): void => {
    const oldest = this.idle.shift();
    clearTimeout(oldest?.timer);
    if (oldest) hangUp(oldest.connection.client);
  };

  private dropIdle(): void {
    while (this.idle.length > 0) this.dropOldest();
  }

  private countReturn(): void {
    if (--this.borrowed === 0) this.drained?.();
  }
}
