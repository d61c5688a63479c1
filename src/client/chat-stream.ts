import { createParser } from "eventsource-parser";
import { WeirStreamError } from "./errors.js";
import type { Schemas } from "./types.js";

/** A piece of an answer, or the last event, which says who answered and from what. */
export type ChatEvent =
  { done: false; delta: { content: string } } | ({ done: true } & Omit<Schemas["Answer"], "content">);

/** Sends the request once it is iterated. It ends only after the last event; leaving it early hangs up. */
export async function* readChat(
  request: () => Promise<ReadableStream<Uint8Array> | null>,
  signal?: AbortSignal,
): AsyncGenerator<ChatEvent, void> {
  const body = await request();
  try {
    for await (const data of body ? eventsIn(body) : []) {
      const event = JSON.parse(data) as ChatEvent | { error: string };
      if ("error" in event) throw new WeirStreamError(event.error);
      yield event;
      if (event.done) return;
    }
  } catch (cause) {
    if (cause instanceof WeirStreamError || signal?.aborted) throw cause;
    throw new WeirStreamError(cause instanceof SyntaxError ? "an event is not JSON" : "the connection was cut", cause);
  }
  // A proxy may end the reply normally although the server broke off.
  throw new WeirStreamError("the reply ended early");
}

async function* eventsIn(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const arrived: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => arrived.push(data) });
  const decoder = new TextDecoder();
  // Not every browser can iterate over a stream.
  const reader = body.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      parser.feed(decoder.decode(read.value, { stream: true }));
      yield* arrived.splice(0);
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
