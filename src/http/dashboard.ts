import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";
import type Router from "@koa/router";
import type { Context } from "koa";
import { packageRoot } from "../core/package.js";

const FOLDER = new URL("dist/dashboard/", packageRoot);
const PAGE = "index.html";
const PARSER = "eventsource-parser";

// With Trusted Types required and no policy allowed, the browser refuses to parse any string as HTML.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
  "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

async function reply(ctx: Context, name: string, file = new URL(name, FOLDER)): Promise<void> {
  ctx.body = await readFile(file);
  ctx.type = extname(name);
  ctx.set({ "Content-Security-Policy": POLICY, "Cache-Control": "no-cache" });
}

/** The files hold no one's data, so they need no key and are not in the spec. The page gets its data from the API. */
export function serveDashboard(router: Router): void {
  router.get("/", (ctx) => {
    // Relative, so that it also works under a proxy's path prefix.
    ctx.redirect("dashboard");
  });
  router.get("/dashboard", (ctx) => reply(ctx, PAGE));
  router.get(`/dashboard/${PARSER}.js`, (ctx) => reply(ctx, `${PARSER}.js`, new URL(import.meta.resolve(PARSER))));
  router.get("/dashboard/:file", async (ctx) => {
    const name = (await readdir(FOLDER)).find((file) => file === ctx.params.file && file !== PAGE);
    if (name !== undefined) await reply(ctx, name);
  });
}
