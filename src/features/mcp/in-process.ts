import { once } from "node:events";
import { createServer, request, type IncomingMessage } from "node:http";
import { duplexPair } from "node:stream";
import { text } from "node:stream/consumers";
import type Koa from "koa";
import { onePer } from "../../core/one-per.js";
import type { Send } from "./api.js";

/** It listens on no port, and is handed its connections. */
const serverOf = onePer((app: Koa) => {
  const handle = app.callback();
  return createServer((req, res) => void handle(req, res));
});

/** Sends requests through the whole app without a socket, so that they meet every check and limit of any other. */
export function sendInProcess(app: Koa, authorization: string): Send {
  return async ({ method, path, headers, body, signal }) => {
    const [near, far] = duplexPair();
    // This is how a route that waits learns that its caller has gone.
    near.once("close", () => far.destroy());
    serverOf(app).emit("connection", far);
    try {
      const sent = request({
        method,
        path,
        signal,
        headers: { ...headers, host: "localhost", authorization, "content-type": "application/json" },
        createConnection: () => near,
      }).end(JSON.stringify(body));
      const [reply] = (await once(sent, "response")) as [IncomingMessage];
      const json = await text(reply);
      return { status: reply.statusCode ?? 500, body: json === "" ? undefined : JSON.parse(json) };
    } finally {
      near.destroy();
    }
  };
}
