import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import { cleanUp } from "./clean-up.js";

/** Listens on loopback until the test ends, and returns the port. */
export async function listen(t, server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(t, () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

/**
 * A proxy to which every host is 127.0.0.1. `asked` lists its requests, such as "CONNECT model.test:443".
 * `refuse(request)` may return a status, "drop" or "hang". With `tls`, a key and a certificate, it speaks https.
 */
export async function startProxy(t, { refuse = () => undefined, tls } = {}) {
  const asked = [];
  const logins = [];
  function admits(request) {
    asked.push(`${request.method} ${request.url}`);
    logins.push(request.headers["proxy-authorization"]);
    request.socket.on("error", () => undefined);
    const refusal = refuse(request);
    if (refusal === "drop") request.socket.destroy();
    if (typeof refusal === "number") request.socket.end(`HTTP/1.1 ${refusal} No\r\nContent-Length: 2\r\n\r\nNo`);
    return !refusal;
  }
  const server = (tls ? https : http).createServer({ ...tls }, (request, response) => {
    if (!admits(request)) return;
    const { port, pathname, search } = new URL(request.url);
    const { method, headers } = request;
    const onward = http.request({ host: "127.0.0.1", port, path: pathname + search, method, headers, agent: false });
    onward.on("response", (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)));
    request.pipe(onward.on("error", () => response.destroy()));
  });
  server.on("connect", (request, socket) => {
    if (!admits(request)) return;
    socket.write("HTTP/1.1 200 Connection established\r\n\r\n");
    pipeline(socket, connect(Number(request.url.split(":").at(-1)), "127.0.0.1"), socket, () => undefined);
  });
  const port = await listen(t, server);
  return { url: tls ? `https://localhost:${port}` : `http://127.0.0.1:${port}`, asked, logins };
}
