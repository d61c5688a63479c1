import type { Middleware } from "koa";
import { WeirError } from "../../core/errors.js";
import type { Telemetry } from "./telemetry.js";
import { monitoringRoutes } from "./routes.js";

const PATHS = monitoringRoutes.map(({ path }) => path);
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** Goes outside the middleware that turns errors into replies, so that it sees their statuses. */
export function measureRequests(telemetry: Telemetry): Middleware {
  return (ctx, next) =>
    telemetry.request(
      {
        method: METHODS.includes(ctx.method) ? ctx.method : "_OTHER",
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

export const refuseAllButMonitoring: Middleware = async (ctx, next) => {
  if (!PATHS.includes(ctx.path)) throw new WeirError("not_found", `This is a worker: it serves ${PATHS.join(", ")}`);
  await next();
};
