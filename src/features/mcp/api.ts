import type { Problem } from "../../core/errors.js";

interface ApiRequest {
  method: "get" | "post" | "put" | "delete";
  /** With its query. */
  path: string;
  headers?: Record<string, string>;
  body?: object;
  signal: AbortSignal;
}

/** How a transport reaches the API, with its caller's key. */
export type Send = (request: ApiRequest) => Promise<{ status: number; body: unknown }>;

export interface Connection {
  workspaceId: string;
  send: Send;
}

interface Options extends Pick<ApiRequest, "headers" | "body"> {
  query?: Record<string, string | number | boolean | undefined>;
}

/** Calls a route, and returns its reply's body. */
export type Api = (method: ApiRequest["method"], path: string, options?: Options) => Promise<unknown>;

/** A route's refusal, worded for the agent. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string | Problem[],
  ) {
    const text = typeof detail === "string" ? detail : detail.map(describe).join("; ");
    super(status === 401 ? `Not allowed: ${text}` : text);
  }
}

/** The tools' arguments have the names of the routes' fields. */
function describe({ loc, msg }: Problem): string {
  return `${loc.findLast((part) => typeof part === "string") ?? "input"} ${msg}`;
}

export function apiOver(send: Send, signal: AbortSignal): Api {
  return async (method, path, { query = {}, ...rest } = {}) => {
    const search = new URLSearchParams();
    for (const [name, value] of Object.entries(query)) if (value !== undefined) search.set(name, String(value));
    const target = search.size > 0 ? `${path}?${search.toString()}` : path;
    const { status, body } = await send({ method, path: target, signal, ...rest });
    if (status >= 300) throw new Refusal(status, (body as { detail: string | Problem[] }).detail);
    return body;
  };
}
