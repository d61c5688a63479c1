import { SetupError } from "../core/errors.js";
import { loadSettings } from "../core/settings/load.js";
import { ALIASES, settingsSchema, type Settings } from "../core/settings/schema.js";
import type { ConnectOptions } from "./types.js";

/** The environment is the host application's, whose PORT or model keys need not be valid as Weir's. */
const CONCERNS_WORKER = /^(DATABASE_URL$|LOG_LEVEL$|DB_|WEIR_|DERIVER_)/;

/** The settings of `weir`, under those given in code. */
export function librarySettings({ databaseUrl, settings = {} }: ConnectOptions): Settings {
  if (databaseUrl?.trim() === "") throw new SetupError("databaseUrl is empty: give a URL, or leave it out");
  const overrides = new Map<string, string>();
  for (const [name, value] of [...Object.entries(settings), ["DATABASE_URL", databaseUrl] as const]) {
    if (!(name in settingsSchema.shape || name in ALIASES)) throw new SetupError(`${name} is not a Weir setting`);
    if (value !== undefined) overrides.set(ALIASES[name] ?? name, String(value));
  }
  // The environment's listener URL leads to the environment's database.
  if (overrides.has("DATABASE_URL") && !overrides.has("DB_LISTEN_URL")) overrides.set("DB_LISTEN_URL", "");
  const inherited = Object.entries(process.env).filter(
    ([name]) => CONCERNS_WORKER.test(name) && !overrides.has(ALIASES[name] ?? name),
  );
  return loadSettings(Object.fromEntries([...inherited, ...overrides])).settings;
}
