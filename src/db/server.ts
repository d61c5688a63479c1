import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import { Database } from "./database.js";
import { joinEmbedded, type Membership } from "./embedded/index.js";

/** The server at DATABASE_URL, or else the embedded one. */
export async function joinServer({ DATABASE_URL: url, WEIR_DATA_DIR }: Settings, log: Logger): Promise<Membership> {
  return url === undefined ? joinEmbedded(WEIR_DATA_DIR, log) : { url, leave: () => Promise.resolve() };
}

/** The pool that the settings ask for. */
export function openPool(url: string, settings: Settings, log: Logger): Database {
  return new Database({ url, poolSize: settings.DB_POOL_SIZE, poolTimeoutMs: settings.DB_POOL_TIMEOUT * 1000, log });
}
