import { createParser } from "eventsource-parser";
import { Failure } from "./failure.js";

export const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;

/** Some servers ignore the request for a stream. */
export function isEventStream(reply: { ok: boolean; headers: { get(name: string): string | null } }): boolean {
  return reply.ok && /^text\/event-stream/i.test(reply.headers.get("content-type") ?? "");
}

/** The data of each event. The libraries' own readers cannot tell a stream that is complete from one that is not. */
export async function* dataIn(reply: Response): AsyncGenerator<string> {
  const events: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => data.trim() && events.push(data.trim()) });
  const decoder = new TextDecoder();
  let bytes = 0;
  for await (const chunk of (reply.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > MAX_RESPONSE_BYTES) {
      throw new Failure("breakdown", "The model's stream does not end", { billable: true });
    }
    parser.feed(decoder.decode(chunk, { stream: true }));
    yield* events.splice(0);
  }
  parser.feed("\n\n");
  yield* events;
}

export function endedEarly(): Failure {
  return new Failure("breakdown", "The model's stream ended before its reply did", { billable: true });
}
