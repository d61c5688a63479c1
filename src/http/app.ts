import { setMaxListeners } from "node:events";
import type { ServerResponse } from "node:http";
import Router, { type RouterMiddleware } from "@koa/router";
import Koa, { type Middleware } from "koa";
import { WeirError } from "../core/errors.js";
import { stringifyJson } from "../core/json.js";
import type { Logger } from "../core/log.js";
import type { Context } from "../db/context.js";
import { Admission } from "./admission.js";
import { authorizer } from "./auth/authorize.js";
import { allowOrigins, refuseForeign } from "./auth/browsers.js";
import type { ScopedKey } from "./auth/keys.js";
import { DEFAULT_BODY_BYTES, readJson } from "./body.js";
import { serveDashboard } from "./dashboard.js";
import { discardUnread } from "./deadline.js";
import { serveDocs } from "./docs.js";
import { replyToErrors } from "./errors.js";
import { statusesOf, type ApiContext, type Route } from "./route.js";
import { pathSchema } from "./schemas/fields.js";
import { refuseUnsupported } from "./unsupported.js";
import { validate } from "./validate.js";

interface AppOptions {
  app: ApiContext;
  routes: Route[];
  /** Whether the peer is now a member of the session, whose id has not been validated. */
  isMember: (app: Context, key: ScopedKey, sessionId: string | undefined, peerId: string) => Promise<boolean>;
  /** Runs outside the middleware that turns errors into replies, so that it sees their statuses. */
  measure: Middleware;
  /** False until the database has been reached and migrated. */
  isPrepared: () => boolean;
  /** For a worker, which serves its probes and metrics and no API. */
  monitoringOnly?: boolean;
}

export function createApp(options: AppOptions): Koa {
  const { routes } = options;
  const router = new Router({ sensitive: true, strict: true });
  const admission = new Admission(options.app.settings);
  for (const route of routes) {
    const path = route.path.replace(/\{(\w+)\}/g, ":$1");
    const admit: RouterMiddleware = (ctx, next) => admission.run(ctx.req, next, route.lingers);
    const guards = route.standalone || route.access === "probe" ? [] : [admit];
    router[route.method](route.trailingSlash ? [path, `${path}/`] : path, ...guards, serve(route, options));
  }

  serveDocs(router);
  serveDashboard(router);

  const { settings, log, stopping } = options.app;
  setMaxListeners(0, stopping);
  const probes = routes.filter(({ access }) => access === "probe").map(({ path }) => path);
  const koa = new Koa();
  // Errors that no middleware can catch, such as a client that hangs up mid-reply.
  koa.on("error", (err: unknown) => {
    log.debug({ err }, "connection error");
  });
  koa.use(discardUnread).use(options.measure);
  koa.use(logRequests(log)).use(allowOrigins(settings)).use(replyToErrors(log));
  koa.use(refuseForeign(settings, probes));
  if (options.monitoringOnly) koa.use(refuseAllButWorkerRoutes(routes));
  koa
    .use(router.routes())
    .use(refuseUnsupported(settings))
    .use(redirectToBarePath(router))
    .use(router.allowedMethods());
  return koa;
}

function refuseAllButWorkerRoutes(routes: Route[]): Middleware {
  const paths = routes.filter(({ onWorkers }) => onWorkers).map(({ path }) => path);
  return async (ctx, next) => {
    if (!paths.includes(ctx.path)) throw new WeirError("not_found", `This is a worker: it serves ${paths.join(", ")}`);
    await next();
  };
}

/** Only to a path that is a route, so that `//host/` leads nowhere. */
function redirectToBarePath(router: Router): Middleware {
  return async (ctx, next) => {
    const bare = ctx.path.slice(0, -1);
    if (ctx.path.endsWith("/") && router.match(bare, ctx.method).path.length > 0) {
      ctx.status = 307;
      ctx.set("Location", bare + ctx.search);
    } else await next();
  };
}

function serve(route: Route, { app, isPrepared, isMember }: AppOptions): RouterMiddleware {
  const paramsSchema = pathSchema(route.path);
  const defaultStatus = Math.min(...Object.keys(statusesOf(route)).map(Number));
  const prepared = (): Context => {
    if (isPrepared()) return app;
    throw new WeirError("unavailable", "The database has not been reached yet; try again shortly");
  };
  const authorize = authorizer(route, app.settings, (key, sessionId) => isMember(prepared(), key, sessionId, key.id));
  return async (ctx) => {
    const checkRequest = await authorize(ctx.get("authorization"), ctx.params);

    const params = validate("path", paramsSchema, ctx.params);
    const query =
      route.query && validate("query", route.query, route.keepsEmptyQuery ? ctx.query : withoutEmpty(ctx.query));
    const headers = route.headers && validate("header", route.headers, headersFor(ctx, route.headers.shape));
    const body =
      route.body && validate("body", route.body, await readJson(ctx, route.maxBodyBytes ?? DEFAULT_BODY_BYTES));
    await checkRequest({ app: route.standalone ? app : prepared(), query, body });

    ctx.status = defaultStatus;
    const reply = await route.handle({
      app,
      params,
      query,
      headers,
      body,
      request: ctx.request,
      response: ctx.response,
      ended: () => endOf(ctx.res, app.stopping),
    });
    if (!route.reply || ctx.respond === false) return;
    ctx.type = "json";
    ctx.body = stringifyJson(reply);
  };
}

// Not AbortSignal.any, which on Node 20 leaves a reference on the long-lived signal for each request.
function endOf(res: ServerResponse, stopping: AbortSignal): AbortSignal {
  if (stopping.aborted || res.closed) return AbortSignal.abort();
  const controller = new AbortController();
  const end = (): void => {
    stopping.removeEventListener("abort", end);
    controller.abort();
  };
  stopping.addEventListener("abort", end);
  res.once("close", end);
  return controller.signal;
}

function withoutEmpty(query: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value !== ""));
}

function headersFor(ctx: Koa.Context, shape: object): Record<string, unknown> {
  return Object.fromEntries(Object.keys(shape).map((name) => [name, ctx.headers[name.toLowerCase()]]));
}

function logRequests(log: Logger): Middleware {
  return async (ctx, next) => {
    const started = performance.now();
    ctx.set("X-Content-Type-Options", "nosniff");
    await next();
    // The path only: a query can hold users' text.
    log.debug({ method: ctx.method, path: ctx.path, status: ctx.status, ms: performance.now() - started }, "request");
  };
}
