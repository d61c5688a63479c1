import type { Context } from "../features/chat/resource.js";
import type { Logger } from "../core/log.js";
import type { Models } from "../models/model.js";

/** What the handlers work with. */
export interface Deriver extends Context {
  models: Models;
  log: Logger;
}

/** The `derived_by` of what was made without a model. */
export const BUILTIN = "builtin";
