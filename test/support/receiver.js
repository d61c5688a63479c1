import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { cleanUp } from "./clean-up.js";
import { until } from "./wait.js";

/** A webhook receiver on loopback. `answer(call, response)` returns a status, or nothing to write the reply itself. */
export async function startReceiver(t, answer = () => 204) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const raw = await text(request).catch(() => undefined);
    if (raw === undefined) return;
    const call = { path: request.url, headers: request.headers, raw, body: JSON.parse(raw) };
    calls.push(call);
    const status = await answer(call, response);
    if (status) response.writeHead(status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(t, () => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address();
  const received = (count) => until(() => calls.length >= count && calls, `${count} webhook calls`);
  return { port, url: `http://127.0.0.1:${port}`, calls, received };
}
