import { get, send, workspacePath, type Schemas } from "./api.js";
import { createParser, type EventSourceMessage } from "./eventsource-parser.js";

export type LifecycleEvent = Schemas["LifecycleEvent"];

const KEPT = 100;
const RETRY_MS = 2000;

/** Follows a workspace's events. Not with EventSource, which cannot send a key. */
export class Feed {
  /** Newest first. */
  events: LifecycleEvent[] = [];
  isOpen = false;
  private lastId: string | undefined;
  private connection: AbortController | undefined;

  constructor(
    readonly workspace: string,
    private readonly onChange: () => void,
  ) {}

  /** Goes on from the last event seen. */
  start(): void {
    if (this.connection) return;
    this.connection = new AbortController();
    void this.follow(this.connection.signal);
  }

  stop(): void {
    this.connection?.abort();
    this.connection = undefined;
  }

  private async follow(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      // The page says so itself when the server is away or refuses the key.
      await this.read(signal).catch(() => undefined);
      this.isOpen = false;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  private async read(signal: AbortSignal): Promise<void> {
    const path = `${workspacePath(this.workspace)}/lifecycle`;
    if (this.lastId === undefined) {
      const recent = await get<Schemas["LifecyclePage"]>(path, { reverse: true, limit: KEPT });
      signal.throwIfAborted();
      [this.events, this.lastId] = [recent.items, recent.last_id];
    }
    const { body } = await send(`${path}/stream`, { headers: { "last-event-id": this.lastId }, signal });
    if (!body) return;
    this.isOpen = true;
    this.onChange();
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    const frames: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (frame) => frames.push(frame) });
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      // The parser drops a frame without data, but a heartbeat's id moves the resume point. So each gets blank data.
      parser.feed(chunk.value.replaceAll("\n", "\ndata:\n"));
      for (const frame of frames.splice(0)) {
        if (frame.event === "gap") {
          // The log no longer has the resume point, so start over from its newest events.
          this.lastId = undefined;
          return reader.cancel();
        }
        this.lastId = frame.id ?? this.lastId;
        if (frame.data.trim()) this.add(JSON.parse(frame.data) as LifecycleEvent);
      }
    }
  }

  private add(event: LifecycleEvent): void {
    this.events.unshift(event);
    this.events.splice(KEPT);
    this.onChange();
  }
}
