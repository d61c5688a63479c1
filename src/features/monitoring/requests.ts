import type { Middleware } from "koa";
import { monitoringRoutes } from "./routes.js";
import type { Telemetry } from "./telemetry.js";

const PATHS = monitoringRoutes.map(({ path }) => path);
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export function measureRequests(telemetry: Telemetry): Middleware {
  return (ctx, next) =>
    telemetry.request(
      {
        method: METHODS.includes(ctx.method) ? ctx.method : "_OTHER",
        originalMethod: ctx.method,
        path: ctx.path,
        scheme: ctx.protocol,
        httpVersion: ctx.req.httpVersion,
        traceparent: ctx.get("traceparent"),
        tracestate: ctx.get("tracestate"),
        traced: !PATHS.includes(ctx.path),
      },
      async () => {
        await next();
        const matched: unknown = ctx._matchedRoute;
        return { route: typeof matched === "string" ? toTemplate(matched) : undefined, status: ctx.status };
      },
    );
}

function toTemplate(routerPath: string): string {
  return routerPath.replace(/:(\w+)/g, "{$1}").replace(/(.)\/$/, "$1");
}
