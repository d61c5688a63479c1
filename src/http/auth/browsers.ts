import type { Socket } from "node:net";
import cors from "@koa/cors";
import type { Context, Middleware } from "koa";
import { WeirError } from "../../core/errors.js";
import { hostName, isLoopback, type AccessSettings } from "../../core/settings/access.js";

export function allowOrigins(settings: AccessSettings): Middleware {
  return cors({
    origin: (ctx) => (lists(settings.WEIR_CORS_ORIGINS, ctx.get("origin")) ? ctx.get("origin") : ""),
    // The wildcard holds because keys travel in a header, never in cookies.
    exposeHeaders: "*",
    maxAge: 600,
  });
}

/**
 * Without keys, any web page could use the API through its visitor's browser: by sending a request from its own
 * origin, or by pointing its own host name at this machine.
 */
export function refuseForeign(settings: AccessSettings, exemptPaths: string[]): Middleware {
  return async (ctx, next) => {
    if (!exemptPaths.includes(ctx.path)) checkHostAndOrigin(ctx, settings);
    await next();
  };
}

/** The Host last accepted on each connection. Checking it anew would take a twentieth of a small request's time. */
const acceptedHosts = new WeakMap<Socket, string>();

function checkHostAndOrigin(ctx: Context, settings: AccessSettings): void {
  const host = ctx.get("host");
  const checksHost = !settings.AUTH_USE_AUTH || settings.WEIR_ALLOWED_HOSTS !== undefined;
  if (checksHost && acceptedHosts.get(ctx.socket) !== host) {
    if (!isOwnHost(hostName(host), ctx.socket.localAddress, settings)) {
      throw new WeirError("forbidden", "This server does not answer to that Host; add it to WEIR_ALLOWED_HOSTS");
    }
    acceptedHosts.set(ctx.socket, host);
  }
  const { origin } = ctx.headers;
  if (settings.AUTH_USE_AUTH || origin === undefined) return;
  if (!isSameOrigin(origin, host) && !lists(settings.WEIR_CORS_ORIGINS, origin)) {
    throw new WeirError("forbidden", "Requests from that Origin are refused; add it to WEIR_CORS_ORIGINS");
  }
}

function isOwnHost(name: string | undefined, localAddress = "", settings: AccessSettings): boolean {
  if (name === undefined) return false;
  const own = [settings.HOST, localAddress.replace(/^::ffff:/, "")].map(hostName);
  return isLoopback(name) || own.includes(name) || lists(settings.WEIR_ALLOWED_HOSTS, name);
}

/** The scheme is the page's, because a proxy may have taken TLS off. */
function isSameOrigin(origin: string, host: string): boolean {
  const page = /^https?:/.test(origin) ? URL.parse(origin) : null;
  return page !== null && URL.parse(`${page.protocol}//${host}`)?.origin === origin;
}

function lists(allowed: string[] | undefined, value: string): boolean {
  return allowed?.some((entry) => entry === "*" || entry === value) ?? false;
}
