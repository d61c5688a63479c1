import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type Koa from "koa";
import { errorCode, SetupError, toError } from "../core/errors.js";
import { limitBodyTime } from "./deadline.js";

export interface HttpServer {
  url: string;
  /** Takes no new requests, and lets those under way finish for up to `graceMs`. */
  stop(graceMs: number): Promise<void>;
}

/** Longer than clients' and load balancers' usual idle limits, so that they are the ones to close. */
const KEEP_ALIVE_MS = 75_000;
/** Node's 16 KiB would cut off queries that the spec allows, such as 1,000 session ids of 512 characters. */
const MAX_HEAD_BYTES = 1024 * 1024;
const HEAD_MS = 60_000;
const BODY_MS = 300_000;

export async function listen(app: Koa, host: string, port: number, portSetting = "PORT"): Promise<HttpServer> {
  const handle = app.callback();
  const options = { keepAliveTimeout: KEEP_ALIVE_MS, maxHeaderSize: MAX_HEAD_BYTES };
  const server = createServer({ ...options, requestTimeout: 0, headersTimeout: HEAD_MS }, (req, res) => {
    limitBodyTime(req, BODY_MS);
    void handle(req, res);
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const reason = errorCode(error) === "EADDRINUSE" ? "it is in use" : toError(error).message;
    throw new SetupError(`Cannot listen on ${host} port ${port}: ${reason}. Set HOST or ${portSetting}.`);
  }
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async stop(graceMs) {
      const closed = once(server.close(), "close");
      const deadline = performance.now() + graceMs;
      const closer = setInterval(() => {
        if (performance.now() < deadline) server.closeIdleConnections();
        else server.closeAllConnections();
      }, 50);
      await closed;
      clearInterval(closer);
    },
  };
}
