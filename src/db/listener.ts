import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import pgListen, { type Subscriber } from "pg-listen";
import { Duty, type Service } from "../core/duty.js";
import type { Settings } from "../core/settings/schema.js";
import { dial, hangUp, type Destination } from "./connect/dial.js";
import type { Database, Sql } from "./database.js";
import { CHANNELS, type Channel } from "./notifier.js";
import type { Primary } from "./primary.js";
import { variablesFor } from "./server.js";

// The package is CommonJS, and its function is both the module and the module's `default`.
const createSubscriber = pgListen.default;

interface ListenerOptions extends Destination {
  /** Sends the probes, so that they take the same route as real notifications. */
  sql: Sql;
  /** Tells when another server has taken over, which a silent connection would not. */
  primary?: Primary;
  probeIntervalMs?: number;
  probeTimeoutMs?: number;
}

/**
 * One LISTEN connection for the whole process. It proves that it works by hearing its own probes, and reconnects
 * without limit. Reconnecting is done here because pg-listen's own loop cannot be stopped and its check can hang.
 */
export class Listener implements Service {
  private readonly hints = new EventEmitter<Record<Channel, []>>().setMaxListeners(0);
  private readonly probeChannel = `weir_probe_${randomUUID().replaceAll("-", "")}`;
  private readonly duty: Duty;
  private subscriber: Subscriber | undefined;
  /** Whether it heard its last probe, and how many connections have worked so far. */
  readonly health = { hearing: false, connections: 0 };

  constructor(private readonly options: ListenerOptions) {
    this.duty = new Duty("listener", options.log, () => this.check());
    options.primary?.onMove(() => {
      this.reconnect();
    });
  }

  /** Calls `look` on each hint, and after each connect, since hints may have been missed. Returns how to stop that. */
  on(channel: Channel, look: () => void): () => void {
    this.hints.on(channel, look);
    return () => this.hints.off(channel, look);
  }

  start(): void {
    this.duty.start();
  }

  async stop(): Promise<void> {
    await this.duty.stop();
    this.drop();
  }

  private async check(): Promise<number> {
    try {
      const fresh = !this.subscriber;
      await this.probe(this.subscriber ?? (await this.connect()));
      this.health.hearing = this.subscriber !== undefined;
      if (fresh) {
        this.health.connections++;
        this.options.log.info("listening for notifications");
        for (const channel of CHANNELS) this.hints.emit(channel);
      }
      return this.options.probeIntervalMs ?? 15_000;
    } catch (error) {
      this.drop();
      throw error;
    }
  }

  private async connect(): Promise<Subscriber> {
    // pg-listen takes no ready connection, so one is made first, to find the server and the way to it.
    const { client, config } = await dial(this.options, { application_name: "weir listener", query_timeout: 5000 });
    hangUp(client);
    const subscriber = createSubscriber(config(), {
      retryLimit: 1,
      paranoidChecking: false,
      parse: (payload) => payload,
    });
    subscriber.events.on("error", () => {
      if (this.subscriber === subscriber) this.reconnect();
    });
    try {
      await subscriber.connect();
      for (const channel of CHANNELS) subscriber.notifications.on(channel, () => this.hints.emit(channel));
      for (const channel of [...CHANNELS, this.probeChannel]) await subscriber.listenTo(channel);
    } catch (error) {
      close(subscriber);
      throw error;
    }
    return (this.subscriber = subscriber);
  }

  private async probe(subscriber: Subscriber): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    let problem = "The database did not answer the listener's probe";
    await new Promise((resolve, reject) => {
      subscriber.notifications.once(this.probeChannel, resolve);
      // The limit covers the sending too: the pool's connections may have gone silent along with this one.
      timer = setTimeout(() => {
        reject(new Error(problem));
      }, this.options.probeTimeoutMs ?? 3000);
      this.options.sql.query("select pg_notify($1, '')", [this.probeChannel]).then(() => {
        problem = "LISTEN hears nothing. Behind a pooler, set DB_LISTEN_URL or DB_LISTEN_ENABLED=false";
      }, reject);
    }).finally(() => {
      clearTimeout(timer);
    });
  }

  private reconnect(): void {
    this.drop();
    this.duty.wake();
  }

  private drop(): void {
    if (this.subscriber) close(this.subscriber);
    this.subscriber = undefined;
    this.health.hearing = false;
  }
}

/** Undefined where LISTEN is turned off. DB_LISTEN_URL replaces the URL that is given. */
export function listenerFor(settings: Settings, options: Destination & { sql: Database }): Listener | undefined {
  if (!settings.DB_LISTEN_ENABLED) return undefined;
  const { DB_LISTEN_URL: own, DATABASE_URL } = settings;
  const env = variablesFor(own ?? DATABASE_URL);
  return new Listener({ ...options, url: own ?? options.url, env, primary: options.sql.primary });
}

// Not awaited: on a connection that has stopped answering, the close would never finish.
function close(subscriber: Subscriber): void {
  subscriber.close().catch(() => undefined);
}
