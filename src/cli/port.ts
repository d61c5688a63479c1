import type Koa from "koa";
import type { Settings } from "../core/settings/schema.js";
import { listen, type HttpServer } from "../http/server.js";

const WORKER_PORTS = Array.from({ length: 10 }, (_, index) => 9480 + index);

/** A worker that was given no port takes the first that is free, so that several can share a machine. */
export async function openPort(app: Koa, settings: Settings, api: boolean): Promise<HttpServer> {
  const { HOST: host, WEIR_WORKER_PORT: given } = settings;
  if (api) return listen(app, host, settings.PORT);
  for (const port of given === undefined ? WORKER_PORTS : []) {
    const server = await listen(app, host, port).catch(() => undefined);
    if (server) return server;
  }
  return listen(app, host, given ?? 0, "WEIR_WORKER_PORT");
}
