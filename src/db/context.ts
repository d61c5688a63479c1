import type { Settings } from "../core/settings/schema.js";
import type { Database } from "./database.js";

/** What routes, tasks and clean-up steps work with. The features add their list to it: see features/feature.ts. */
export interface Context {
  db: Database;
  settings: Settings;
}
