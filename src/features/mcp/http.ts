import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createMcpHandler } from "@modelcontextprotocol/server";
import type { Context } from "koa";
import type { Logger } from "../../core/log.js";
import { callerOf, type Given } from "./caller.js";
import { sendInProcess } from "./in-process.js";
import { createServer } from "./server.js";

/** Answers one request with a server of its own, so that the next may go to any process. */
export async function serveHttp(
  ctx: Context,
  body: unknown,
  given: Given & { workspaceId: string },
  log: Logger,
): Promise<void> {
  const authorization = ctx.get("authorization");
  const caller = callerOf(given, authorization.split(" ").at(-1));
  const connection = { workspaceId: given.workspaceId, send: sendInProcess(ctx.app, authorization) };
  const handler = createMcpHandler(() => createServer(caller, () => connection), {
    // The tools never change, so there is nothing to listen for.
    maxSubscriptions: 0,
    onerror: (err) => {
      log.debug({ error: err.name }, "an MCP request was refused");
    },
  });
  const reply = await handler.fetch(toRequest(ctx), { parsedBody: body });

  ctx.status = reply.status;
  ctx.set(Object.fromEntries(reply.headers));
  ctx.respond = false;
  // It fails only if the client has gone.
  await pipeline(reply.body ?? Readable.from([]), ctx.res).catch(() => undefined);
}

/** Without the body, which has been read. Its signal fires when the client hangs up. */
function toRequest({ req, res, path }: Context): Request {
  const gone = new AbortController();
  if (res.closed) gone.abort();
  res.once("close", () => {
    gone.abort();
  });
  const headers = Object.entries(req.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Request(`http://localhost${path}`, { method: "POST", headers, signal: gone.signal });
}
