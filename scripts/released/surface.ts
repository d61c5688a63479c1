import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson } from "../lib/files.js";
import { readCommand } from "./commands.ts";
import { readExports, type Exports } from "./exports.ts";
import { readMigrations } from "./migrations.ts";
import { readRoutes } from "./routes.ts";
import { readServer } from "./server.ts";
import { readSettings } from "./settings.ts";
import { names, thing, type Entry, type Thing } from "./thing.ts";

interface Manifest {
  name: string;
  bin?: Record<string, string>;
  exports?: Exports;
}

/** All that programs can rely on in the built Weir at `root`. */
export async function readSurface(root: string): Promise<Thing> {
  const { name, bin = {}, exports = {} } = readJson(join(root, "package.json")) as Manifest;
  const cli = join(root, "dist/cli/main.js");
  const { command, variables } = await readCommand(cli);
  const server = await readServer(cli);
  const bins = Object.entries(bin)
    .filter(([, file]) => existsSync(join(root, file)))
    .map(([binName, file]): Entry => [`bin ${binName}`, thing(names([file]))]);
  return thing([
    ["commands", command],
    ["exports", thing(await readExports(root, exports))],
    ["metrics", thing(server.metrics)],
    ["migrations", thing(readMigrations(root))],
    ["package", thing([...names([`name ${name}`]), ...bins])],
    ["routes", thing([...server.routes, ...readRoutes(root)])],
    ["settings", thing(await readSettings(root, variables))],
  ]);
}
