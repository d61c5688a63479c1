import type { Middleware } from "koa";
import type { AccessSettings } from "../core/settings/access.js";
import { authenticate } from "./auth/authorize.js";

const UNSUPPORTED: [path: RegExp, detail: string][] = [
  [/^\/v3\/workspaces\/[^/]+\/scopes(\/|$)/, "Weir does not support scopes; limit a request by session instead"],
];

/** Honcho's routes that Weir lacks. They are not in openapi.yaml, so that no client is generated for them. */
export function refuseUnsupported(settings: AccessSettings): Middleware {
  return async (ctx, next) => {
    const [, detail] = UNSUPPORTED.find(([path]) => path.test(ctx.path)) ?? [];
    if (detail) {
      await authenticate(settings, ctx.get("authorization"));
      ctx.status = 501;
      ctx.body = { detail };
    } else await next();
  };
}
