import { createRequire } from "node:module";
import type { z } from "zod";
import { SetupError } from "../../core/errors.js";
import { integer } from "../../core/settings/fields.js";
import { baseUrl, key } from "../../core/settings/models.js";
import type { Settings } from "../../core/settings/schema.js";
import { locateModel, type LocalModel } from "./local/locate.js";

export interface RemoteModel {
  name: string;
  id: string;
  baseUrl: string;
  apiKey: string | undefined;
  dimensions: number | undefined;
}

export type Choice =
  | ({ provider: "local" } & LocalModel)
  | ({ provider: "openai" } & RemoteModel)
  /** `off` was asked for. The others were not: the runtime is missing, or the settings cannot work. */
  | { provider: "none"; cause: "off" | "runtime" | "settings"; why: string };

const OPENAI = { baseUrl: "https://api.openai.com/v1", model: "text-embedding-3-small" };
const RUNTIME = "onnxruntime-node";
const NO_RUNTIME =
  `the local model's runtime is not installed. Run "npm install --ignore-scripts ${RUNTIME}" where Weir is ` +
  "installed and restart, or set EMBEDDING_PROVIDER to openai or none";

/** Each setting and Honcho's name for it. The first that is set counts. */
const NAMES = {
  provider: ["EMBEDDING_PROVIDER", "EMBEDDING_MODEL_CONFIG__TRANSPORT"],
  model: ["EMBEDDING_MODEL", "EMBEDDING_MODEL_CONFIG__MODEL"],
  baseUrl: ["EMBEDDING_BASE_URL", "EMBEDDING_MODEL_CONFIG__OVERRIDES__BASE_URL"],
  apiKey: ["EMBEDDING_API_KEY", "EMBEDDING_MODEL_CONFIG__OVERRIDES__API_KEY"],
  dimensions: ["EMBEDDING_DIMENSIONS", "EMBEDDING_VECTOR_DIMENSIONS"],
} as const;
const KEY_VARIABLE = "EMBEDDING_MODEL_CONFIG__OVERRIDES__API_KEY_ENV";

const choices = new WeakMap<Settings, Choice>();

/** What embeds under these settings. It reads no LLM_ setting, so that none of those sends text to be embedded. */
export function choiceOf(settings: Settings): Choice {
  let choice = choices.get(settings);
  try {
    choice ??= choose(settings);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    choice = none("settings", error.message);
  }
  choices.set(settings, choice);
  return choice;
}

function none(cause: "off" | "runtime" | "settings", reason: string): Choice {
  return { provider: "none", cause, why: `Search is by words alone: ${reason}.` };
}

function choose(settings: Settings): Choice {
  const named = NAMES.provider.find((name) => settings[name]);
  const hasServer = [...NAMES.baseUrl, ...NAMES.apiKey, KEY_VARIABLE as typeof KEY_VARIABLE].some(
    (name) => settings[name],
  );
  const provider = (named && settings[named]?.toLowerCase()) ?? (hasServer ? "openai" : "local");
  const spelt = named ?? NAMES.provider[0];
  if (provider === "none") return none("off", `${spelt} is none`);
  if (provider === "openai") return { provider, ...remoteModel(settings) };
  if (provider !== "local") throw new SetupError(`${spelt} must be local, openai (for any compatible server) or none`);
  // Honcho's name is that of a remote model, which EMBEDDING_PROVIDER=local overrules.
  const model = settings.EMBEDDING_MODEL ?? (named === NAMES.provider[0] ? undefined : settings[NAMES.model[1]]);
  const located = locateModel(model, settings);
  return isInstalled(RUNTIME) ? { provider, ...located } : none("runtime", NO_RUNTIME);
}

function remoteModel(settings: Settings): RemoteModel {
  const read = <T>(setting: keyof typeof NAMES, schema: z.ZodType<T>): T | undefined => {
    const name = NAMES[setting].find((each) => settings[each]);
    return name && checked(name, settings[name], schema);
  };
  const url = read("baseUrl", baseUrl)?.replace(/\/+$/, "");
  const apiKey = read("apiKey", key) ?? keyInVariable(settings[KEY_VARIABLE]);
  const dimensions = read("dimensions", integer(1, 16_000));
  if (!url && !apiKey) {
    throw new SetupError(
      "the embedding provider openai needs EMBEDDING_API_KEY or EMBEDDING_BASE_URL, since it uses no LLM_ setting",
    );
  }
  const name = settings.EMBEDDING_MODEL ?? settings.EMBEDDING_MODEL_CONFIG__MODEL ?? OPENAI.model;
  const id = `openai:${name}${dimensions ? `:${dimensions}` : ""}`;
  return { name, id, baseUrl: url ?? OPENAI.baseUrl, apiKey, dimensions };
}

function keyInVariable(variable: string | undefined): string | undefined {
  if (!variable) return undefined;
  const value = process.env[variable]?.trim();
  if (!value) throw new SetupError(`${KEY_VARIABLE} names a variable that is not set`);
  return checked(`the variable that ${KEY_VARIABLE} names`, value, key);
}

function checked<T>(name: string, value: unknown, schema: z.ZodType<T>): T {
  const { data, error } = schema.safeParse(value);
  if (error) throw new SetupError(`${name} ${error.issues[0]?.message ?? "is invalid"}`);
  return data;
}

function isInstalled(name: string): boolean {
  try {
    createRequire(import.meta.url).resolve(name);
    return true;
  } catch {
    return false;
  }
}
