import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { cleanUp } from "./clean-up.js";
import { until } from "./wait.js";

/** Reads server-sent events as EventSource does: `lastId` moves with every whole frame that has an id. */
export async function openStream(t, url, headers = {}) {
  const request = get(url, { headers, agent: false });
  const [response] = await once(request, "response");
  assert.equal(response.statusCode, 200);
  const stream = {
    response,
    events: [],
    heartbeats: 0,
    lastId: undefined,
    closed: new Promise((resolve) => response.on("close", resolve)),
    close: () => request.destroy(),
    types: () => stream.events.map(({ type }) => type),
    sees: (count) => until(() => stream.events.length >= count, `${count} events`),
  };
  let rest = "";
  response.on("error", () => undefined);
  response.setEncoding("utf8").on("data", (chunk) => {
    const frames = (rest + chunk).split("\n\n");
    rest = frames.pop();
    for (const frame of frames) {
      const fields = Object.fromEntries(frame.split("\n").map((line) => /^(\w*): (.*)$/.exec(line).slice(1)));
      stream.lastId = fields.id ?? stream.lastId;
      if (fields[""]) stream.heartbeats++;
      if (fields.data) stream.events.push({ ...JSON.parse(fields.data), frame: [fields.id, fields.event] });
    }
  });
  cleanUp(t, stream.close);
  await until(() => stream.lastId, "the first frame");
  return stream;
}
