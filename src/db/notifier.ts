import { setTimeout as sleep } from "node:timers/promises";

/** `weir_events` says that events have been written, and `weir_log` that they have their positions. */
export const CHANNELS = ["weir_work", "weir_intake", "weir_leases", "weir_events", "weir_log"] as const;
export type Channel = (typeof CHANNELS)[number];

const QUIET_MS = 10;
/** Events get their positions only about this often, so more frequent hints would gain nothing. */
const QUIET_MS_OF: Partial<Record<Channel, number>> = { weir_events: 50 };

/**
 * Sends NOTIFY outside the writers' transactions, where it would queue every commit on one server-wide lock.
 * The first hint goes at once; those that follow within the quiet time become one.
 */
export class Notifier {
  private readonly wanted = new Set<Channel>();
  private readonly sending = new Map<Channel, Promise<void>>();

  constructor(private readonly send: (channel: Channel) => Promise<unknown>) {}

  hint(channel: Channel): void {
    this.wanted.add(channel);
    if (!this.sending.has(channel)) this.sending.set(channel, this.drain(channel));
  }

  async close(): Promise<void> {
    await Promise.all(this.sending.values());
  }

  private async drain(channel: Channel): Promise<void> {
    while (this.wanted.delete(channel)) {
      // A lost hint costs only time: listeners also poll, and look again whenever they reconnect.
      await this.send(channel).catch(() => undefined);
      await sleep(QUIET_MS_OF[channel] ?? QUIET_MS);
    }
    this.sending.delete(channel);
  }
}
