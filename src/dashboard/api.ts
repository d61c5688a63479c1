import { currentKey } from "./key.js";

export type { Schemas } from "../client/types.js";

const TIMEOUT_MS = 15_000;

type Query = Record<string, string | number | boolean | undefined>;
interface Problem {
  loc: (string | number)[];
  msg: string;
}
type Call = Omit<RequestInit, "headers"> & { headers?: Record<string, string> };

/** An error reply from the API. Status 0 means that no reply came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function workspacePath(workspace: string): string {
  return `v3/workspaces/${encodeURIComponent(workspace)}`;
}

export function toSearch(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

function unanswered(): never {
  throw new ApiError(0, "Weir is not answering");
}

/** The field comes first, since a form may have several. */
function describe({ loc, msg }: Problem): string {
  return loc.length > 1 ? `${String(loc[1]).replaceAll("_", " ")} ${msg}` : msg;
}

/** Someone else may have just deleted it, which is no reason to take the whole page away. */
export function ifFound<Reply>(request: Promise<Reply>): Promise<Reply | undefined> {
  return request.catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  });
}

export async function send(path: string, init: Call): Promise<Response> {
  const key = currentKey();
  const headers = { ...init.headers, ...(key !== undefined && { authorization: `Bearer ${key}` }) };
  const response = await fetch(path, { ...init, headers, cache: "no-store" }).catch(unanswered);
  if (response.ok) return response;
  const reply = (await response.json().catch(() => null)) as { detail?: string | Problem[] } | null;
  const detail = Array.isArray(reply?.detail) ? reply.detail.map(describe).join("; ") : reply?.detail;
  throw new ApiError(response.status, detail ?? `The server answered ${response.status}`);
}

async function call<Reply>(method: string, path: string, query: Query = {}, body?: object): Promise<Reply> {
  const response = await send(`${path}?${toSearch(query)}`, {
    method,
    signal: AbortSignal.timeout(TIMEOUT_MS),
    ...(body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
  });
  return (response.status === 204 ? undefined : await response.json().catch(unanswered)) as Reply;
}

export function get<Reply>(path: string, query?: Query): Promise<Reply> {
  return call("GET", path, query);
}

export function post<Reply>(path: string, body: object = {}, query?: Query): Promise<Reply> {
  return call("POST", path, query, body);
}

export function put<Reply>(path: string, body: object): Promise<Reply> {
  return call("PUT", path, {}, body);
}

export function remove<Reply>(path: string, query?: Query): Promise<Reply> {
  return call("DELETE", path, query);
}
