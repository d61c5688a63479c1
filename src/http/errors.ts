import type { Middleware } from "koa";
import { FieldError, WeirError, type ErrorCode } from "../core/errors.js";
import type { Logger } from "../core/log.js";

const STATUS: Record<ErrorCode, number> = {
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  disabled: 405,
  conflict: 409,
  too_large: 413,
  unsupported_media: 415,
  invalid: 422,
  backlog_full: 429,
  limited: 429,
  bad_gateway: 502,
  unavailable: 503,
};

const RETRY_AFTER_SECONDS: Partial<Record<ErrorCode, string>> = { backlog_full: "5", unavailable: "1" };

/** The one place where errors become replies. Only a WeirError's message is ever shown. */
export function replyToErrors(log: Logger): Middleware {
  return async (ctx, next) => {
    try {
      await next();
      // What the router left unanswered.
      if (ctx.status >= 400 && ctx.body === undefined) {
        const { status } = ctx;
        ctx.body = { detail: status === 404 ? "No such route" : `This route does not take ${ctx.method}` };
        ctx.status = status === 404 ? 404 : 405;
      }
    } catch (err) {
      if (err instanceof WeirError) {
        ctx.status = STATUS[err.code];
        ctx.body = { detail: err instanceof FieldError ? err.problems : err.message };
        const retryAfter = err.retryAfterSeconds?.toString() ?? RETRY_AFTER_SECONDS[err.code];
        if (retryAfter) ctx.set("Retry-After", retryAfter);
        if (err.code === "unauthorized") ctx.set("WWW-Authenticate", "Bearer");
      } else {
        log.error({ err, method: ctx.method, path: ctx.path }, "request failed");
        ctx.status = 500;
        ctx.body = { detail: "Internal error; the server's log has the details" };
      }
    }
  };
}
