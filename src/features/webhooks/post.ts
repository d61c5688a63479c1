import dns from "node:dns";
import http from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { errorCode } from "../../core/errors.js";
import { destinationProblem, guardLookup, RefusedDestination } from "./guard.js";

interface Post {
  url: string;
  /** For Basic authentication. Sent only to the origin of `url`. */
  credentials: string | null;
  headers: Record<string, string>;
  body: string;
}

interface PostOptions {
  allowedHosts: string[];
  /** For the whole exchange, with DNS and redirects. */
  timeoutMs: number;
  signal: AbortSignal;
  lookup?: LookupFunction;
}

const MAX_REDIRECTS = 3;
/** The other redirects ask for a GET, which would lose the event. */
const KEEPS_METHOD = [307, 308];

/** Returns the status of the last reply. Its errors name at most a host: the rest of a URL may be secret. */
export async function post(request: Post, options: PostOptions): Promise<number> {
  const deadline = AbortSignal.timeout(Math.ceil(options.timeoutMs));
  try {
    return await follow(request, { ...options, signal: AbortSignal.any([options.signal, deadline]) });
  } catch (cause) {
    if (cause instanceof RefusedDestination) throw cause;
    if (deadline.aborted) throw new Error(`The endpoint did not answer in ${options.timeoutMs / 1000} s`, { cause });
    throw new Error(`The request to the endpoint failed (${errorCode(cause) ?? "unknown cause"})`, { cause });
  }
}

async function follow(request: Post, options: PostOptions): Promise<number> {
  const first = new URL(request.url);
  for (let url = first, redirects = 0; ; redirects++) {
    const problem = destinationProblem(url, options.allowedHosts);
    if (problem) throw new RefusedDestination(redirects > 0 ? `Refused a redirect: ${problem}` : problem);
    const credentials = url.origin === first.origin ? request.credentials : null;
    const { status, location } = await exchange(url, { ...request, credentials }, options);
    const next = location && KEEPS_METHOD.includes(status) ? URL.parse(location, url.href) : null;
    if (!next || redirects === MAX_REDIRECTS) return status;
    if (url.protocol === "https:" && next.protocol === "http:") {
      throw new RefusedDestination("Refused a redirect from https to http");
    }
    url = next;
  }
}

function exchange(
  url: URL,
  { credentials, headers, body }: Post,
  { allowedHosts, signal, lookup = dns.lookup }: PostOptions,
): Promise<{ status: number; location: string | undefined }> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method: "POST",
      headers: { ...headers, ...(credentials !== null && { authorization: `Basic ${credentials}` }) },
      // A shared agent could offer a proxy, or a socket that the guard never saw.
      agent: false,
      lookup: guardLookup(lookup, allowedHosts),
      signal,
    });
    const answered = (reply: http.IncomingMessage): void => {
      resolve({ status: reply.statusCode ?? 0, location: reply.headers.location });
      // The body is never read, so its size does not matter.
      reply.socket.destroy();
    };
    request.on("response", answered).on("upgrade", answered).on("error", reject).end(body);
  });
}
