import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import type { Destination } from "./connect/dial.js";
import { Database } from "./database.js";
import { joinEmbedded, type Membership } from "./embedded/index.js";

/** The server at DATABASE_URL, or else the embedded one. */
export async function joinServer({ DATABASE_URL: url, WEIR_DATA_DIR }: Settings, log: Logger): Promise<Membership> {
  return url === undefined ? joinEmbedded(WEIR_DATA_DIR, log) : { url, leave: () => Promise.resolve() };
}

/** The pool that the settings ask for. */
export function openPool(url: string, settings: Settings, log: Logger): Database {
  const size = { poolSize: settings.DB_POOL_SIZE, poolTimeoutMs: settings.DB_POOL_TIMEOUT * 1000 };
  return new Database({ url, env: variablesFor(settings.DATABASE_URL), log, ...size });
}

/** The PG* variables concern a URL that the user gave. They must not lead Weir away from its embedded server. */
export function variablesFor(givenUrl: string | undefined): Destination["env"] {
  return givenUrl === undefined ? { PGSSLMODE: "disable" } : process.env;
}
