import assert from "node:assert/strict";
import { W } from "./api.js";
import { until } from "./wait.js";

export const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
export const parseLines = (text = "") => text.split("\n").filter(Boolean).map(JSON.parse);

export const sendFile = (app, file, { query = "", at = W, headers = {} } = {}) =>
  app.send("POST", `${at}/imports?${query}`, file, {
    ...(!(file instanceof FormData) && { "content-type": "application/octet-stream" }),
    ...headers,
  });

export async function startImport(app, file, options) {
  const { status, body, text } = await sendFile(app, file, options);
  assert.equal(status, 202, text);
  return body.operation_id;
}

/** Waits for the operation's end, which must be `expected`. */
export async function ended(app, id, { at = W, expected = "completed" } = {}) {
  const operation = await until(async () => {
    const now = await app.get(`${at}/operations/${id}`);
    return !["pending", "processing"].includes(now.status) && now;
  });
  assert.equal(operation.status, expected, operation.error_message);
  return operation;
}

/** Returns the import's result. */
export const importFile = async (app, file, options) =>
  (await ended(app, await startImport(app, file, options), options)).result_metadata;

export async function exportFile(app, body = {}, at = W) {
  const { operation_id } = await app.post(`${at}/exports`, body);
  await ended(app, operation_id, { at });
  return { id: operation_id, text: await app.get(`${at}/exports/${operation_id}`) };
}

export const erase = async (app, subject) => ended(app, (await app.post(`${W}/erasures`, subject)).operation_id);

/** The types of the events about an operation, in order. */
export async function eventTypes({ db }, id) {
  const events = await db.query(
    `select event ->> 'type' as type from weir.events, jsonb_array_elements(events) as event
     where event -> 'data' ->> 'operation_id' = $1 order by id`,
    [id],
  );
  return events.map(({ type }) => type);
}
