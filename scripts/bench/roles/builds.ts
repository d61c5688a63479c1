import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

let statements = 0;

interface Driver {
  Client: { prototype: { query: (...args: unknown[]) => unknown } };
}

function countStatements(root: string): void {
  // Weir's own copy of the driver: the other queues bring another.
  const client = (createRequire(join(root, "package.json"))("pg") as Driver).Client.prototype;
  const { query } = client;
  client.query = function (...args) {
    statements++;
    return query.apply(this, args);
  };
}

/** The API and a worker of the Weir that is built in `root`. Returns its origin. */
export async function serveBuild(root: string, environment: Record<string, string>): Promise<string> {
  const load = (path: string): Promise<unknown> => import(pathToFileURL(join(root, "dist", path)).href);
  const { runService } = (await load("cli/service.js")) as typeof import("../../../dist/cli/service.js");
  const { createLogger } = (await load("core/log.js")) as typeof import("../../../dist/core/log.js");
  const { loadSettings } = (await load(
    "core/settings/load.js",
  )) as typeof import("../../../dist/core/settings/load.js");
  countStatements(root);
  const { settings } = loadSettings({ ...environment, PORT: "0" });
  const options = { settings, log: createLogger("error"), signal: new AbortController().signal };
  return new Promise((resolve, reject) => {
    const onReady = (origin = ""): void => {
      resolve(origin);
    };
    runService({ ...options, api: true, worker: true, onReady }).catch(reject);
  });
}

/** What this process has used so far. */
export function spent(): { cpuMs: number; statements: number } {
  const { user, system } = process.cpuUsage();
  return { cpuMs: (user + system) / 1000, statements };
}
