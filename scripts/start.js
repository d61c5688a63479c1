// Builds when needed, then becomes `weir serve`: in this very process, so that signals reach it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DIST } from "./lib/compile.js";
import { prepare } from "./lib/prepare.js";
import { main } from "./lib/script.js";

await main(() => prepare({ devTools: false }));

if (!process.exitCode) {
  const cli = join(DIST, "cli/main.js");
  process.argv.splice(1, 1, cli, "serve");
  await import(pathToFileURL(cli).href);
}
