import { Agent, fetch, Response, type Dispatcher, type RequestInit } from "undici";
import { errorCode, toError } from "../errors.js";
import { explainCode, OutgoingError } from "./errors.js";
import { passageTo, proxyRefusal } from "./passage.js";
import { proxyFor, type Proxy } from "./proxies.js";

/** As long as undici waits for a direct connection. */
const CONNECT_MS = 10_000;

type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/**
 * A fetch that honours the proxy variables and reads the whole reply, up to `maxBytes` once decoded.
 * It follows no redirect, and the caller's signal is its only deadline once connected.
 */
export function createFetch(
  maxBytes: number,
  environment: NodeJS.ProcessEnv,
  leavesUnread?: (reply: Response) => boolean,
): Fetch {
  return createStreamingFetch(maxBytes, environment, (reply) =>
    leavesUnread?.(reply) ? Promise.resolve(reply) : readWhole(reply, maxBytes),
  );
}

/** Like `createFetch`, but without `read` the body is left to the caller. */
export function createStreamingFetch(maxBytes: number, environment: NodeJS.ProcessEnv, read?: typeof readWhole): Fetch {
  // The limit on bytes as they arrive stops a stream that never ends and decodes to nothing.
  const options = { headersTimeout: 0, bodyTimeout: 0, maxResponseSize: maxBytes };
  const dispatchers = new Map<string, Dispatcher>();
  return async (given, init) => {
    const url = new URL(given);
    const proxy = proxyFor(url, environment);
    const dispatcher = dispatchers.get(url.origin) ?? (proxy ? proxiedAgent(url, proxy, options) : new Agent(options));
    dispatchers.set(url.origin, dispatcher);
    try {
      const reply = await fetch(url, { ...init, dispatcher, redirect: "manual" });
      return read ? await read(reply, maxBytes) : reply;
    } catch (thrown) {
      init?.signal?.throwIfAborted();
      throw toOutgoingError(thrown, maxBytes);
    }
  };
}

function proxiedAgent(url: URL, proxy: Proxy, options: Agent.Options): Dispatcher {
  const { connect, forwarding } = passageTo(url, proxy);
  const agent = new Agent({
    ...options,
    connect(_origin, done) {
      const signal = AbortSignal.timeout(CONNECT_MS);
      connect(signal).then(
        (socket) => {
          done(null, socket);
        },
        (thrown: unknown) => {
          const isLate = signal.aborted && !(thrown instanceof OutgoingError);
          done(isLate ? failed("UND_ERR_CONNECT_TIMEOUT") : toError(thrown), null);
        },
      );
    },
  });
  if (!forwarding) return agent;
  return agent.compose((dispatch) => (request, handler) => {
    const headers = { ...(request.headers as Record<string, string>), ...forwarding.headers };
    return dispatch(
      { ...request, path: url.origin + request.path, headers },
      {
        onRequestStart: handler.onRequestStart?.bind(handler),
        onResponseData: handler.onResponseData?.bind(handler),
        onResponseEnd: handler.onResponseEnd?.bind(handler),
        onResponseError: handler.onResponseError?.bind(handler),
        onResponseStart(controller, status, ...rest) {
          // fetch would turn a 407 into an error that says nothing.
          if (status === 407) controller.abort(proxyRefusal(proxy, status));
          else handler.onResponseStart?.(controller, status, ...rest);
        },
      },
    );
  });
}

async function readWhole(reply: Response, maxBytes: number): Promise<Response> {
  if (!reply.body) return reply;
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of reply.body as AsyncIterable<Uint8Array>) {
      bytes += chunk.length;
      if (bytes > maxBytes) throw tooLarge(maxBytes);
      chunks.push(chunk);
    }
  } catch (thrown) {
    // An error's status says enough if its body breaks off.
    if (reply.ok || toOutgoingError(thrown, maxBytes).code === "REPLY_TOO_LARGE") throw thrown;
  }
  // Response takes no higher status, though a server can send one.
  return new Response(Buffer.concat(chunks), { status: Math.min(reply.status, 599), headers: reply.headers });
}

/** Brings up the code that fetch buries among its causes. */
export function toOutgoingError(thrown: unknown, maxBytes: number): OutgoingError {
  let code: string | undefined;
  for (let error = thrown; error instanceof Error; error = error.cause) {
    if (error instanceof OutgoingError) return error;
    code = errorCode(error) ?? code;
  }
  return code === "UND_ERR_RES_EXCEEDED_MAX_SIZE" ? tooLarge(maxBytes) : failed(code);
}

function failed(code = "no error code"): OutgoingError {
  return new OutgoingError(code, `The request failed ${explainCode(code)}`);
}

function tooLarge(maxBytes: number): OutgoingError {
  return new OutgoingError("REPLY_TOO_LARGE", `The reply is larger than ${maxBytes / 2 ** 20} MiB`);
}
