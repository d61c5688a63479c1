import dns from "node:dns";
import http from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { errorCode } from "../../core/errors.js";
import { explainCode, OutgoingError } from "../../core/outgoing/errors.js";
import { passageTo, proxyRefusal } from "../../core/outgoing/passage.js";
import { proxyFor, type Proxy } from "../../core/outgoing/proxies.js";
import type { Environment } from "../../core/settings/load.js";
import { checkedAddresses, destinationProblem, guardLookup, RefusedDestination } from "./guard.js";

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
  /** Holds the proxy variables. */
  environment: Environment;
  lookup?: LookupFunction;
}

export interface Reply {
  status: number;
  headers: http.IncomingHttpHeaders;
}

const MAX_REDIRECTS = 3;
/** The other redirects ask for a GET, which would lose the event. */
const KEEPS_METHOD = [307, 308];

/** Returns the last reply. Its errors name at most a host: the rest of a URL may be secret. */
export async function post(request: Post, options: PostOptions): Promise<Reply> {
  const deadline = AbortSignal.timeout(Math.ceil(options.timeoutMs));
  try {
    return await follow(request, { ...options, signal: AbortSignal.any([options.signal, deadline]) });
  } catch (cause) {
    if (cause instanceof RefusedDestination || cause instanceof OutgoingError) throw cause;
    if (deadline.aborted) throw new Error(`The endpoint did not answer in ${options.timeoutMs / 1000} s`, { cause });
    throw new Error(`The request to the endpoint failed ${explainCode(errorCode(cause))}`, { cause });
  }
}

async function follow(request: Post, options: PostOptions): Promise<Reply> {
  const first = new URL(request.url);
  for (let url = first, redirects = 0; ; redirects++) {
    const problem = destinationProblem(url, options.allowedHosts);
    if (problem) throw new RefusedDestination(redirects > 0 ? `Refused a redirect: ${problem}` : problem);
    const credentials = url.origin === first.origin ? request.credentials : null;
    const headers = { ...request.headers, ...(credentials !== null && { authorization: `Basic ${credentials}` }) };
    const proxy = proxyFor(url, options.environment);
    const sent = { headers, body: request.body };
    const reply = await (proxy ? sendThrough(proxy, url, sent, options) : sendDirectly(url, sent, options));
    const { location } = reply.headers;
    const next = location && KEEPS_METHOD.includes(reply.status) ? URL.parse(location, url.href) : null;
    if (!next || redirects === MAX_REDIRECTS) return reply;
    if (url.protocol === "https:" && next.protocol === "http:") {
      throw new RefusedDestination("Refused a redirect from https to http");
    }
    url = next;
  }
}

type Sent = Pick<Post, "headers" | "body">;

function sendDirectly(url: URL, { headers, body }: Sent, options: PostOptions): Promise<Reply> {
  const { allowedHosts, signal, lookup = dns.lookup } = options;
  // A shared agent could offer a socket that the guard never saw.
  return exchange(url, body, { headers, signal, agent: false, lookup: guardLookup(lookup, allowedHosts) });
}

async function sendThrough(proxy: Proxy, url: URL, { headers, body }: Sent, options: PostOptions): Promise<Reply> {
  const { allowedHosts, signal, lookup = dns.lookup } = options;
  const addresses = await checkedAddresses(url, allowedHosts, lookup, signal);
  const { connect, forwarding } = passageTo(url, proxy, addresses);
  const socket = await connect(signal).catch((thrown: unknown) => {
    if (!addresses || errorCode(thrown) !== "PROXY_403") throw thrown;
    const remedy = `to ask for it by name, add ${url.hostname} to WEBHOOK_ALLOWED_HOSTS`;
    throw new OutgoingError("PROXY_403", `The proxy in ${proxy.variable} refused the host's address (403): ${remedy}`);
  });
  try {
    const reply = await exchange(url, body, {
      headers: { ...headers, ...forwarding?.headers, host: url.host },
      path: (forwarding ? url.origin : "") + url.pathname + url.search,
      createConnection: () => socket,
      signal,
    });
    if (forwarding && reply.status === 407) throw proxyRefusal(proxy, 407);
    return reply;
  } finally {
    socket.destroy();
  }
}

function exchange(url: URL, body: string, options: http.RequestOptions): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, { ...options, method: "POST" });
    const answered = (reply: http.IncomingMessage): void => {
      resolve({ status: reply.statusCode ?? 0, headers: reply.headers });
      // The body is never read, so its size does not matter.
      reply.socket.destroy();
    };
    request.on("response", answered).on("upgrade", answered).on("error", reject).end(body);
  });
}
