import { SetupError, toError } from "../../core/errors.js";
import { createLogger } from "../../core/log.js";
import { loadSettings } from "../../core/settings/load.js";
import { isRefusal, isUnavailable } from "../../db/faults.js";
import { migrate } from "../../db/migrate.js";
import { joinServer, openPool } from "../../db/server.js";
import { CommandError } from "./exit.js";
import { note, show } from "./terminal.js";

/** Needs no server: it takes the database from the same settings as `weir serve`. */
export async function migrateDatabase(options: { json?: boolean }): Promise<void> {
  const { settings, warnings } = loadSettings(process.env);
  note(warnings.map((warning) => `weir: ${warning}`));
  const server = await joinServer(settings, createLogger("silent"));
  const write = (line: string): void => {
    note([`weir: ${(JSON.parse(line) as { msg: string }).msg}`]);
  };
  const db = openPool(server.url, settings, createLogger("warn", { write }));
  try {
    const applied = await migrate(db);
    show(options, { applied }, [...applied.map((name) => `Applied ${name}`), "The database is up to date."]);
  } catch (error) {
    const cause = isUnavailable(error) ? error.cause : error;
    const why = `${toError(cause).message || "no connection"}. Check DATABASE_URL.`;
    if (isRefusal(cause)) throw new SetupError(`The database refused Weir: ${why}`);
    throw isUnavailable(error) ? new CommandError("unreachable", `Cannot reach the database: ${why}`) : error;
  } finally {
    await db.close();
    await server.leave();
  }
}
