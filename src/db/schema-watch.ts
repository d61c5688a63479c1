import { Duty } from "../core/duty.js";
import type { SetupError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import { only, type Sql } from "./database.js";
import { listMigrations, newerSchema } from "./migrate.js";

/** Calls `refuse` once a later Weir has migrated the database: this version may misuse the changed tables. */
export function createSchemaWatch(db: Sql, settings: Settings, log: Logger, refuse: (error: SetupError) => void): Duty {
  let known: number | undefined;
  return new Duty("schema watch", log, async () => {
    known ??= (await listMigrations()).length;
    const { version } = only(
      await db.query<{ version: number }>("select max(version) as version from weir.migrations"),
    );
    if (version <= known) return settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
    refuse(newerSchema(version, known));
    return Infinity;
  });
}
