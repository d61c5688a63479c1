import { setMaxListeners } from "node:events";
import type pg from "pg";
import { dial, hangUp, type Destination, type Dialled } from "./connect/dial.js";

export interface Connection extends Dialled {
  /** When it was borrowed. Undefined while it is idle. */
  busySince?: number;
}

const LOOK_EVERY_MS = 2000;
const SUSPECT_AFTER_MS = 2000;

/**
 * Knows which server takes writes, for a pool and its siblings. Once a new connection arrives at another server, all
 * those to the former one are cut. A server that goes silent closes none, so while any connection is slow to come
 * back, a new one is made just to see where it arrives.
 */
export class Primary {
  private readonly connections = new Set<Connection>();
  private readonly followers = new Set<() => void>();
  private server: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private looking: AbortController | undefined;

  constructor(private readonly destination: Destination) {}

  async connect(config: pg.ClientConfig, signal: AbortSignal): Promise<Connection> {
    setMaxListeners(0, signal);
    const connection: Connection = await dial(this.destination, config, signal);
    this.arrivedAt(connection.server);
    this.connections.add(connection);
    this.timer ??= setInterval(() => void this.look(), LOOK_EVERY_MS).unref();
    connection.client.once("end", () => {
      this.connections.delete(connection);
      if (this.connections.size > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
      this.looking?.abort();
    });
    return connection;
  }

  /** Calls `follow` whenever the primary has changed. */
  onMove(follow: () => void): void {
    this.followers.add(follow);
  }

  private async look(): Promise<void> {
    const limit = performance.now() - SUSPECT_AFTER_MS;
    if (this.looking || ![...this.connections].some(({ busySince = Infinity }) => busySince < limit)) return;
    this.looking = new AbortController();
    const found = await dial(this.destination, {}, this.looking.signal).catch(() => undefined);
    this.looking = undefined;
    if (!found) return;
    hangUp(found.client);
    this.arrivedAt(found.server);
  }

  private arrivedAt(server: string): void {
    const former = this.server ?? server;
    this.server = server;
    if (former === server) return;
    this.destination.log.info("the database has restarted, or another server has taken over");
    for (const { client } of this.connections) client.connection.stream.destroy();
    for (const follow of this.followers) follow();
  }
}
