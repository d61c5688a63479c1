import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import pgListen, { type Subscriber } from "pg-listen";
import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import { connectionConfig, type Sql } from "./database.js";
import { CHANNELS, type Channel } from "./notifier.js";

// The package is CommonJS, and its function is both the module and the module's `default`.
const createSubscriber = pgListen.default;

interface ListenerOptions {
  url: string;
  /** Sends the probes, so that they take the same route as real notifications. */
  sql: Sql;
  log: Logger;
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
    const subscriber = createSubscriber(
      { ...connectionConfig(this.options.url), application_name: "weir listener", query_timeout: 5000 },
      { retryLimit: 1, paranoidChecking: false, parse: (payload) => payload },
    );
    subscriber.events.on("error", () => {
      if (this.subscriber !== subscriber) return;
      this.drop();
      this.duty.wake();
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

  private drop(): void {
    if (this.subscriber) close(this.subscriber);
    this.subscriber = undefined;
    this.health.hearing = false;
  }
}

/** Undefined where LISTEN is turned off. DB_LISTEN_URL replaces the URL that is given. */
export function listenerFor(settings: Settings, options: ListenerOptions): Listener | undefined {
  if (!settings.DB_LISTEN_ENABLED) return undefined;
  return new Listener({ ...options, url: settings.DB_LISTEN_URL ?? options.url });
}

// Not awaited: on a connection that has stopped answering, the close would never finish.
function close(subscriber: Subscriber): void {
  subscriber.close().catch(() => undefined);
}
