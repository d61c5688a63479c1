import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname } from "node:path";
import type Router from "@koa/router";

// Addresses are relative, so that the page also works under a proxy's path prefix.
const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Weir API</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="docs/swagger-ui.css">
  </head>
  <body>
    <noscript>This page needs JavaScript. It shows <a href="openapi.json">openapi.json</a>.</noscript>
    <div id="api"></div>
    <script src="docs/swagger-ui-bundle.js"></script>
    <script src="docs/start.js"></script>
  </body>
</html>
`;

const START = `SwaggerUIBundle({ url: "openapi.json", dom_id: "#api", deepLinking: true, validatorUrl: null });\n`;

const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

const packaged = (name: string) => () => readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`));

const FILES: Record<string, () => string | Promise<Buffer>> = {
  "/docs": () => PAGE,
  "/docs/start.js": () => START,
  "/docs/swagger-ui.css": packaged("swagger-ui.css"),
  "/docs/swagger-ui-bundle.js": packaged("swagger-ui-bundle.js"),
};

/** Shows /openapi.json in Swagger UI. These are pages and hold no one's data, so they are not in the spec. */
export function serveDocs(router: Router): void {
  for (const [path, read] of Object.entries(FILES)) {
    router.get(path, async (ctx) => {
      ctx.body = await read();
      ctx.type = extname(path) || "html";
      ctx.set("Content-Security-Policy", POLICY);
    });
  }
}
