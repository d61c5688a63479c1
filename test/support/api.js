import assert from "node:assert/strict";
import { assertDescribed } from "./spec.js";
import { until } from "./wait.js";

/** The workspace and the session that tests use unless they need another. */
export const W = "/v3/workspaces/w";
export const S = `${W}/sessions/s`;

/** Text of exactly `count` tokens. */
export const tokens = (count) => " word".repeat(count);

/** An HTTP client that checks every reply against openapi.yaml. */
export function apiAt(url, defaultHeaders = {}) {
  /** Returns `{status, headers, body}`. A string, a Buffer or a FormData is sent as it is. */
  async function send(method, path, body, headers = {}) {
    const form = body instanceof FormData;
    const raw = body === undefined || form || typeof body === "string" || body instanceof Uint8Array;
    const target = new URL(url + path);
    const response = await fetch(target, {
      method,
      redirect: "manual",
      headers: {
        ...(body !== undefined && !form && { "content-type": "application/json" }),
        ...defaultHeaders,
        ...headers,
      },
      body: raw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get("content-type")?.startsWith("application/json");
    const reply = {
      status: response.status,
      headers: response.headers,
      text,
      body: text ? (isJson ? JSON.parse(text) : text) : undefined,
    };
    assertDescribed(method, target.pathname, reply);
    return reply;
  }

  const succeed = (method) => async (path, body, headers) => {
    const reply = await send(method, path, body, headers);
    assert.ok(reply.status < 300, `${method} ${path}: ${reply.status} ${reply.text}`);
    return reply.body;
  };
  const query = (filter) => `?${new URLSearchParams(filter)}`;

  const api = {
    url,
    send,
    // These return the body, and fail unless the status is a success.
    get: succeed("GET"),
    post: succeed("POST"),
    put: succeed("PUT"),
    delete: succeed("DELETE"),

    /** Posts one peer's messages to the session `s`, or to the one at `path`. */
    say: (peer_id, contents, path = S) =>
      api.post(`${path}/messages`, { messages: [contents].flat().map((content) => ({ peer_id, content })) }),
    status: (filter = {}) => api.get(`${W}/queue/status${query(filter)}`),
    units: async (filter = {}) => (await api.get(`${W}/queue/work-units${query({ size: 100, ...filter })}`)).items,
    /** Oldest first. */
    conclusions: async (filters) => (await api.post(`${W}/conclusions/list?size=100&reverse=true`, { filters })).items,
    /** Waits until nothing runs or could run, and returns the status. */
    quiet: (filter) =>
      until(async () => {
        const status = await api.status(filter);
        return status.in_progress_work_units + status.pending_ready_work_units === 0 && status;
      }, "the queue to go quiet"),
    async drain() {
      await api.post(`${W}/queue/flush`);
      return api.quiet();
    },
  };
  return api;
}
