import type { Context as KoaContext } from "koa";
import type { z } from "zod";
import type { Logger } from "../core/log.js";
import type { Context } from "../db/context.js";
import type { Listener } from "../db/listener.js";

import type { Observer } from "../queue/observer.js";
import type { Access } from "./auth/access.js";

type PathParams<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & PathParams<Rest>
  : unknown;

/** What a process that serves requests has. */
export interface ApiContext extends Context {
  /** Missing where LISTEN is turned off. Hints can be lost, so whoever waits also polls. */
  listener: Listener | undefined;
  log: Logger;

  /** Is told of the leases that end over HTTP. */
  observer: Observer;
  /** Fires when the process begins to shut down. */
  stopping: AbortSignal;
}

export interface Request<Params = unknown, Query = unknown, Headers = unknown, Body = unknown> {
  app: ApiContext;
  params: Params;
  query: Query;
  headers: Headers;
  body: Body;
  /** For a route with `rawBody`, which reads the body itself. */
  request: KoaContext["request"];
  /** For a status other than the route's first, and for headers. */
  response: KoaContext["response"];
  /** For a route that waits. The signal fires at shutdown, and once the client has hung up or has its reply. */
  ended: () => AbortSignal;
}

type ErrorStatus = 400 | 404 | 405 | 409 | 413 | 415 | 429 | 502 | 503;

/** One operation. The same object validates requests, serves them and is written into openapi.yaml. */
interface Definition<Path extends string, Query, Headers, Body, Reply> {
  /** The operationId, which generated clients use as a method name: never change it. */
  id: string;
  method: "get" | "post" | "put" | "delete";
  path: Path;
  /** Without it, only admin keys and the key of the workspace in the path are taken. */
  access?: Access<NoInfer<Query>, NoInfer<Body>>;
  tag: string;
  summary: string;
  description?: string;
  query?: z.ZodType<Query> & z.ZodObject;
  /** Validates a query parameter that is empty, which otherwise counts as left out. */
  keepsEmptyQuery?: boolean;
  headers?: z.ZodType<Headers> & z.ZodObject;
  body?: z.ZodType<Body>;
  maxBodyBytes?: number;
  /** In place of `body`: the media types that the handler reads itself, each with its schema for the spec. */
  rawBody?: Record<string, z.ZodType>;
  /** Left out when the reply has no body. */
  reply?: z.ZodType<Reply>;
  /** In place of `reply`, or beside it: the media types that the handler writes itself, each with its schema for the spec. */
  rawReply?: Record<string, z.ZodType>;
  /** The success statuses with their meanings. The lowest is the default. */
  statuses?: Record<number, string>;
  /** Errors beyond those that every route can give. */
  errors?: Partial<Record<ErrorStatus, string>>;
  /** Is refused while the workspace's backlog is at its limit. */
  ingests?: boolean;
  /** Stays open while it has nothing to do. */
  lingers?: boolean;
  /** Also served with a trailing slash, which other routes redirect. */
  trailingSlash?: boolean;
  /** A worker serves it too. */
  onWorkers?: boolean;
  /** Answers without the database. */
  standalone?: boolean;
  handle(request: Request<PathParams<Path>, Query, Headers, Body>): Promise<NoInfer<Reply>> | NoInfer<Reply>;
}

export type Route = Definition<string, unknown, unknown, unknown, unknown>;

export function route<Path extends string, Query, Headers, Body, Reply = void>(
  definition: Definition<Path, Query, Headers, Body, Reply>,
): Route {
  return definition;
}

export const WORKSPACE = "/v3/workspaces/{workspace_id}";
export const PEER = `${WORKSPACE}/peers/{peer_id}` as const;
export const SESSION = `${WORKSPACE}/sessions/{session_id}` as const;

export function statusesOf({ statuses, reply }: Route): Record<number, string> {
  return statuses ?? (reply ? { 200: "Success" } : { 204: "Done" });
}

export function paramNames(path: string): string[] {
  return [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => name);
}
