import { ApiError, send, workspacePath, type Schemas } from "./api.js";

export type LifecycleEvent = Schemas["LifecycleEvent"];

const KEPT = 200;
const RETRY_MS = 2000;

/** Follows a workspace's events. Not with EventSource, which cannot send a key. */
export class Feed {
  /** Newest first. */
  readonly events: LifecycleEvent[] = [];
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
      await this.read(signal).catch((error: unknown) => {
        // A resume point that the server no longer knows would be refused for ever.
        if (error instanceof ApiError && [400, 410, 422].includes(error.status)) this.lastId = undefined;
      });
      this.isOpen = false;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  private async read(signal: AbortSignal): Promise<void> {
    const headers: Record<string, string> = this.lastId === undefined ? {} : { "last-event-id": this.lastId };
    const { body } = await send(`${workspacePath(this.workspace)}/lifecycle/stream`, { headers, signal });
    if (!body) return;
    this.isOpen = true;
    this.onChange();
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const frames = (rest + chunk.value).split("\n\n");
      rest = frames.pop() ?? "";
      for (const frame of frames) this.take(frame);
    }
  }

  private take(frame: string): void {
    const field = (name: string): string | undefined =>
      frame.split("\n").find((line) => line.startsWith(`${name}:`))?.slice(name.length + 1).trim();
    this.lastId = field("id") ?? this.lastId;
    const event = JSON.parse(field("data") ?? "{}") as Partial<LifecycleEvent>;
    if (event.created_at === undefined) return;
    this.events.unshift(event as LifecycleEvent);
    this.events.splice(KEPT);
    this.onChange();
  }
}
