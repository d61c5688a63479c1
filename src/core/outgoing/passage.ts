import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import tls from "node:tls";
import { errorCode } from "../errors.js";
import { explainCode, OutgoingError } from "./errors.js";
import { bareHost, portOf, type Proxy } from "./proxies.js";

/** How requests to one origin get through a proxy. */
export interface Passage {
  /** A connection that is ready for a request. `signal` ends only the wait for it. */
  connect: (signal: AbortSignal) => Promise<net.Socket>;
  /** Set if the proxy reads the requests. Each must then have a whole URL as its path, and these headers. */
  forwarding?: { headers: Record<string, string> };
}

/**
 * With `addresses`, the proxy is told those and never the name, which it might resolve differently.
 * Otherwise plain HTTP is forwarded, since most proxies open tunnels only to port 443.
 */
export function passageTo(target: URL, proxy: Proxy, addresses?: string[]): Passage {
  if (target.protocol === "http:" && !addresses) {
    return { connect: (signal) => reach(proxy, signal), forwarding: { headers: proxy.headers } };
  }
  return {
    async connect(signal) {
      const socket = await tunnelToAny(proxy, addresses ?? [bareHost(target)], portOf(target), signal);
      return target.protocol === "https:" ? secure(target, signal, socket) : socket;
    },
  };
}

export function proxyRefusal({ variable }: Proxy, status: number): OutgoingError {
  const remedy =
    status === 407
      ? `check the user and password in ${variable}`
      : `check that it ${status >= 500 ? "can reach" : "allows"} the host, or name the host in NO_PROXY`;
  return new OutgoingError(`PROXY_${status}`, `The proxy in ${variable} answered ${status}: ${remedy}`);
}

/** It has no cause, so that the proxy's fault is not taken for that of the server behind it. */
function unreachable({ variable }: Proxy, thrown: unknown, signal: AbortSignal): OutgoingError {
  const why = explainCode(signal.aborted ? "no answer" : errorCode(thrown));
  return new OutgoingError("PROXY_UNREACHABLE", `The proxy in ${variable} cannot be reached ${why}`);
}

async function reach(proxy: Proxy, signal: AbortSignal): Promise<net.Socket> {
  const { url } = proxy;
  try {
    if (url.protocol === "https:") return await secure(url, signal);
    return await ready(net.connect(portOf(url), bareHost(url)), "connect", signal);
  } catch (thrown) {
    throw unreachable(proxy, thrown, signal);
  }
}

async function tunnelToAny(proxy: Proxy, hosts: string[], port: number, signal: AbortSignal): Promise<net.Socket> {
  let status = 502;
  for (const host of hosts) {
    const socket = await reach(proxy, signal);
    const path = `${net.isIPv6(host) ? `[${host}]` : host}:${port}`;
    const headers = { ...proxy.headers, host: path, connection: "keep-alive" };
    const request = http.request({ method: "CONNECT", path, headers, createConnection: () => socket });
    try {
      const [reply] = (await once(request.end(), "connect", { signal })) as [http.IncomingMessage];
      status = reply.statusCode ?? 0;
    } catch (thrown) {
      request.on("error", () => undefined).destroy();
      throw unreachable(proxy, thrown, signal);
    }
    if (status >= 200 && status < 300) return socket;
    socket.destroy();
    // Only a failure to reach this address leaves hope for the next.
    if (status < 500) break;
  }
  throw proxyRefusal(proxy, status);
}

function secure(url: URL, signal: AbortSignal, socket?: net.Socket): Promise<net.Socket> {
  const host = bareHost(url);
  const servername = net.isIP(host) ? undefined : host;
  return ready(tls.connect({ socket, host, port: portOf(url), servername }), "secureConnect", signal);
}

async function ready(socket: net.Socket, event: string, signal: AbortSignal): Promise<net.Socket> {
  // A socket has no other listener while it changes hands, and an error then would end the process.
  socket.on("error", () => undefined);
  try {
    await once(socket, event, { signal });
    // Without keep-alive packets, a firewall may drop the connection while a model thinks.
    return socket.setNoDelay().setKeepAlive(true, 60_000);
  } catch (thrown) {
    socket.destroy();
    throw thrown;
  }
}
