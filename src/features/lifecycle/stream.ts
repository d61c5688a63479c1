import { once } from "node:events";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { stringifyJson } from "../../core/json.js";
import type { Logger } from "../../core/log.js";
import { Turnstile } from "../../core/turnstile.js";
import type { Sql } from "../../db/database.js";
import { matches, readEvents, type EventFilter, type EventsRead, type LifecycleEvent } from "../../events/read.js";
import type { Stretch, Tail } from "../../events/tail.js";
import { gapAfter } from "./page.js";

interface StreamOptions {
  db: Sql;
  tail: Tail;
  log: Logger;
  workspaceId: string;
  filter: EventFilter;
  /** The position to go on from, and the log's end when the stream was asked for. */
  after: number;
  last: number;
  heartbeatMs: number;
  /** How long a full buffer may take to empty before the reader is dropped. */
  patienceMs?: number;
  signal: AbortSignal;
}

const BUFFER_BYTES = 256 * 1024;
const PATIENCE_MS = 10_000;
const RETRY_MS = 1000;
const STEP_EVENTS = 500;
/** Bounds the query of a filter that matches little. */
const STEP_POSITIONS = 50_000;

// A workspace's readers catch up in turn, so that a wave of reconnects leaves the pool to others.
const catchingUp = new Turnstile(15_000);
const frames = new WeakMap<LifecycleEvent, Buffer>();

/**
 * Writes server-sent events until the signal fires. Only events above `position` are ever written, and a stretch of the
 * tail is taken only if it joins on. Otherwise the stream reads the log itself, at its reader's pace, until one does.
 */
export class EventStream {
  private position: number;
  private tailPosition = 0;
  private live = true;

  constructor(
    private readonly out: Writable,
    private readonly options: StreamOptions,
  ) {
    this.position = options.after;
  }

  async run(): Promise<void> {
    const { tail, workspaceId, heartbeatMs, last, signal } = this.options;
    // An id without data moves the client's resume point, also past events that its filter left out.
    this.write(`retry: ${RETRY_MS}\nid: ${this.position}\n\n`);
    const heartbeat = setInterval(() => {
      if (!this.isFull()) this.write(`: heartbeat\nid: ${this.position}\n\n`);
    }, heartbeatMs);
    const unfollow = tail.follow(workspaceId, (stretch) => {
      this.take(stretch);
    });
    if (this.position !== last) void this.catchUp();
    if (!signal.aborted) await once(signal, "abort");
    unfollow();
    clearInterval(heartbeat);
    if (this.out.writableNeedDrain) this.out.destroy();
    else this.out.end(`id: ${this.position}\n\n`);
  }

  private take({ after, through, events, rewound }: Stretch): void {
    this.tailPosition = through;
    if (!this.live) return;
    if (rewound || this.position < after || !this.send(events, through)) void this.catchUp();
  }

  /** False if the buffer filled first. */
  private send(events: LifecycleEvent[], through: number): boolean {
    for (const event of events) {
      if (Number(event.id) <= this.position || !matches(event, this.options.filter)) continue;
      if (this.isFull()) return false;
      this.write(frameOf(event));
      this.position = Number(event.id);
    }
    this.position = Math.max(this.position, through);
    return true;
  }

  private async catchUp(): Promise<void> {
    this.live = false;
    while (!this.options.signal.aborted) {
      if (this.isFull() && !(await this.drained())) {
        this.out.destroy();
        return;
      }
      const read = await this.read();
      if (!read) continue;
      const gap = gapAfter(this.position, read);
      if (gap) {
        this.position = gap === "ahead" ? read.last : read.prunedThrough;
        this.write(`id: ${this.position}\nevent: gap\ndata: ${stringifyJson({ type: "gap", reason: gap })}\n\n`);
      } else if (this.send(read.events, read.next) && this.position >= Math.max(read.last, this.tailPosition)) break;
    }
    this.live = true;
  }

  /** Gives nothing, after a pause, while the database is away. */
  private async read(): Promise<EventsRead | undefined> {
    const { db, log, workspaceId, filter, signal } = this.options;
    const query = { after: this.position, through: this.position + STEP_POSITIONS, workspaceId, filter };
    try {
      return await catchingUp.pass(workspaceId, async () =>
        signal.aborted ? undefined : readEvents(db, { ...query, limit: STEP_EVENTS }),
      );
    } catch (err) {
      log.debug({ err }, "a stream could not catch up");
      return sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private drained(): Promise<boolean> {
    return once(this.out, "drain", { signal: AbortSignal.timeout(this.options.patienceMs ?? PATIENCE_MS) }).then(
      () => true,
      () => false,
    );
  }

  private isFull(): boolean {
    return this.out.writableNeedDrain && this.out.writableLength >= BUFFER_BYTES;
  }

  private write(chunk: string | Buffer): void {
    if (!this.options.signal.aborted) this.out.write(chunk);
  }
}

function frameOf(event: LifecycleEvent): Buffer {
  const frame =
    frames.get(event) ?? Buffer.from(`id: ${event.id}\nevent: ${event.type}\ndata: ${stringifyJson(event)}\n\n`);
  frames.set(event, frame);
  return frame;
}
