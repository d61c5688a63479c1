import { serveStdio as serve } from "@modelcontextprotocol/server/stdio";
import type { Connection } from "./api.js";
import { callerOf, type Given } from "./caller.js";
import { createServer } from "./server.js";

/** Serves until standard input ends. */
export function serveStdio(given: Given, key: string | undefined, connect: () => Promise<Connection>): void {
  serve(() => createServer(callerOf(given, key), connect));
}
