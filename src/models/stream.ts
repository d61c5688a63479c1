import { createParser } from "eventsource-parser";
import { Failure } from "./failure.js";

export const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;

/** Some servers ignore the request for a stream. */
export function isEventStream(reply: { ok: boolean; headers: { get(name: string): string | null } }): boolean {
  return reply.ok && /^text\/event-stream/i.test(reply.headers.get("content-type") ?? "");
}

/** Reads the reply to a request for a stream by what it is: some proxies give a stream another type, or none. */
export async function readEither<T>(
  reply: Response,
  readStream: (reply: Response) => Promise<T>,
  readWhole: (json: unknown) => T,
): Promise<T> {
  if (isEventStream(reply)) return readStream(reply);
  const text = await reply.text();
  return /^\s*(data|event|id|retry|):/.test(text) ? readStream(new Response(text)) : readWhole(JSON.parse(text));
}

/**
 * The data of each event. The libraries' own readers cannot tell a stream that is complete from one that is not.
 * Once the reply `hasEnded`, only its usage is still to come, and a break loses nothing else.
 */
export async function* dataIn(reply: Response, hasEnded: () => boolean): AsyncGenerator<string> {
  try {
    yield* eventsIn(reply);
  } catch (error) {
    if (!hasEnded()) throw error;
  }
}

async function* eventsIn(reply: Response): AsyncGenerator<string> {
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
