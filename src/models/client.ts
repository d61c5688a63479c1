import { z } from "zod";
import { createFetch } from "../core/outgoing/fetch.js";
import { MAX_TIMER_MS } from "../core/time.js";
import type { Endpoint } from "./endpoint.js";
import { isEventStream, MAX_RESPONSE_BYTES } from "./stream.js";

interface ClientOptions {
  apiKey: string;
  baseURL: string;
  maxRetries: number;
  timeout: number;
  logLevel: "off";
  fetch: typeof fetch;
}

/** Hides OPENAI_* and ANTHROPIC_* variables meanwhile: both SDKs' constructors read them, whatever their options. */
export function createClient<Client>(
  Library: new (options: ClientOptions) => Client,
  endpoint: Pick<Endpoint, "baseUrl" | "apiKey">,
  streams = false,
): Client {
  const hidden = Object.entries(process.env).filter(([name]) => /^(OPENAI|ANTHROPIC)_/.test(name));
  for (const [name] of hidden) Reflect.deleteProperty(process.env, name);
  try {
    return new Library({
      // Both SDKs require a key, which a local server ignores.
      apiKey: endpoint.apiKey ?? "none",
      baseURL: endpoint.baseUrl,
      maxRetries: 0,
      timeout: MAX_TIMER_MS,
      logLevel: "off",
      // Node's own gives up after 300 s, which a local model can need, and would take the chat along a redirect.
      fetch: createFetch(
        MAX_RESPONSE_BYTES,
        { ...process.env },
        streams ? isEventStream : undefined,
      ) as unknown as typeof fetch,
    });
  } finally {
    Object.assign(process.env, Object.fromEntries(hidden));
  }
}

/** A count in a reply's usage. A missing or absurd one does not spoil the reply. */
export const reportedTokens = z.int().min(1).max(1e8).optional().catch(undefined);
