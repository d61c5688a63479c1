import { createHash } from "node:crypto";
import { SetupError } from "../core/errors.js";
import type { Environment } from "../core/settings/load.js";
import type { Settings } from "../core/settings/schema.js";
import type { Dialect } from "./dialect.js";
import type { Purpose } from "./model.js";

type Provider = "openai" | "anthropic";

/** Where one purpose's calls go, and how they are first worded. */
export interface Endpoint {
  provider: Provider;
  baseUrl: string;
  apiKey: string | undefined;
  model: string;
  /** Wins over what a prompt asks for. */
  maxOutputTokens: number | undefined;
  dialect: Dialect;
}

/** A purpose, and how the names of its own settings begin. */
export interface ModelUse {
  purpose: Purpose;
  prefix: "DERIVER" | "SUMMARY" | "DREAM_DEDUCTION" | "WIKI" | "CHAT";
  /** Whose model serves it if it has no settings of its own, and the common ones are not enough for a model. */
  standIn?: ModelUse["prefix"];
  /** A client waits for its calls. */
  interactive?: boolean;
}

/** How the names of one model's own settings begin. */
type Group = `${ModelUse["prefix"]}_MODEL_CONFIG__${"" | "FALLBACK__"}`;

const VENDORS = {
  openai: { prefix: "LLM_OPENAI", baseUrl: "https://api.openai.com/v1", model: "gpt-5.4-mini" },
  anthropic: { prefix: "LLM_ANTHROPIC", baseUrl: "https://api.anthropic.com", model: "claude-haiku-4-5" },
} as const;

/** The model, and then its fallback if it has one. None means the built-in deriver. */
export function resolveEndpoints(settings: Settings, use: ModelUse, environment: Environment): Endpoint[] {
  try {
    const first = resolveEndpoint(settings, use, environment);
    const fallback = first && resolveFallback(settings, use, environment, first);
    return [first, fallback].filter((endpoint) => endpoint !== undefined);
  } catch (error) {
    const hasOwn = Object.keys(settings).some((name) => name.startsWith(`${use.prefix}_MODEL_CONFIG__`));
    if (!use.standIn || hasOwn) throw error;
    return resolveEndpoints(settings, { purpose: use.purpose, prefix: use.standIn }, environment);
  }
}

/** Equal for endpoints that are out together. */
export function endpointId({ provider, baseUrl, apiKey, model }: Endpoint): string {
  return createHash("sha256")
    .update(JSON.stringify([provider, baseUrl, apiKey, model]))
    .digest("base64url");
}

/** Undefined means the built-in deriver. Settings that cannot work stop the start. */
export function resolveEndpoint(
  settings: Settings,
  { purpose, prefix }: ModelUse,
  environment: Environment,
): Endpoint | undefined {
  const own = `${prefix}_MODEL_CONFIG__` as const;
  const ownUrl = settings[`${own}OVERRIDES__BASE_URL`];
  const ownModel = settings[`${own}MODEL`];
  const ownKey = keyIn(settings, own, environment);

  const common = settings.LLM_PROVIDER ?? impliedProvider(settings);
  const provider = settings[`${own}TRANSPORT`] ?? common ?? ((ownUrl ?? ownKey ?? ownModel) && providerOf(ownKey));
  if (!provider && settings.LLM_GEMINI_API_KEY) {
    throw new SetupError(
      "LLM_GEMINI_API_KEY is set, but Weir has no Gemini provider. Give its OpenAI-compatible address in LLM_BASE_URL, " +
        "with LLM_API_KEY and LLM_MODEL, or set LLM_PROVIDER=builtin.",
    );
  }
  if (!provider || provider === "builtin") return undefined;

  const vendor = VENDORS[provider];
  // The common key must not reach another vendor, so the common group serves only the provider that it was meant for.
  const meantFor = (common === "builtin" ? impliedProvider(settings) : common) ?? provider;
  const shared: Partial<Settings> = meantFor === provider ? settings : {};
  const baseUrl = ownUrl ?? shared.LLM_BASE_URL ?? settings[`${vendor.prefix}_BASE_URL`];
  const apiKey = ownKey ?? shared.LLM_API_KEY ?? settings[`${vendor.prefix}_API_KEY`];
  const model = ownModel ?? shared.LLM_MODEL ?? (shared.LLM_BASE_URL ? undefined : vendor.model);
  if (!baseUrl && !apiKey) {
    const names = meantFor === provider ? "LLM_API_KEY or LLM_BASE_URL" : `${vendor.prefix}_API_KEY`;
    throw new SetupError(`The ${purpose} model (${provider}) has neither a key nor an address: set ${names}`);
  }
  if (!model) throw new SetupError("LLM_BASE_URL is set, but no model is named: set LLM_MODEL");
  return endpointOf(settings, own, { provider, baseUrl, apiKey, model });
}

/**
 * A fallback that names only a model, or the same provider, is served by the first model's server. Otherwise it gets
 * nothing of the first's, so that no key goes to another address.
 */
function resolveFallback(
  settings: Settings,
  { purpose, prefix }: ModelUse,
  environment: Environment,
  first: Endpoint,
): Endpoint | undefined {
  const own = `${prefix}_MODEL_CONFIG__FALLBACK__` as const;
  const ownKey = keyIn(settings, own, environment);
  const ownUrl = settings[`${own}OVERRIDES__BASE_URL`];
  const ownProvider = settings[`${own}TRANSPORT`];
  const commonKey = settings.LLM_FALLBACK_API_KEY;
  const common =
    settings.LLM_FALLBACK_PROVIDER ??
    ((commonKey ?? settings.LLM_FALLBACK_BASE_URL) ? providerOf(commonKey) : undefined);
  const isOwn = ownUrl !== undefined || (ownProvider !== undefined && ownProvider !== (common ?? first.provider));
  const shared: Partial<Settings> = isOwn ? {} : settings;
  const baseUrl = ownUrl ?? shared.LLM_FALLBACK_BASE_URL;
  const apiKey = ownKey ?? shared.LLM_FALLBACK_API_KEY;
  const model = settings[`${own}MODEL`] ?? shared.LLM_FALLBACK_MODEL;
  const named = ownProvider ?? (isOwn ? undefined : common);
  if (named === "builtin" || !(named ?? baseUrl ?? apiKey ?? model)) return undefined;

  const provider = named ?? ((baseUrl ?? apiKey) ? providerOf(apiKey) : first.provider);
  const vendor = VENDORS[provider];
  const ofVendor = {
    baseUrl: settings[`${vendor.prefix}_BASE_URL`],
    apiKey: apiKey ?? settings[`${vendor.prefix}_API_KEY`],
  };
  const besideFirst = provider === first.provider && !baseUrl && !apiKey;
  const server = besideFirst ? first : baseUrl ? { baseUrl, apiKey } : ofVendor;
  if (!server.baseUrl && !server.apiKey) {
    throw new SetupError(
      `The ${purpose} fallback (${provider}) has neither a key nor an address: set LLM_FALLBACK_API_KEY or ${vendor.prefix}_API_KEY`,
    );
  }
  if (!model && server.baseUrl) {
    throw new SetupError(`The ${purpose} fallback names no model: set LLM_FALLBACK_MODEL or ${own}MODEL`);
  }
  return endpointOf(settings, own, { ...server, provider, model: model ?? vendor.model });
}

function keyIn(settings: Settings, group: Group, environment: Environment): string | undefined {
  const variable = settings[`${group}OVERRIDES__API_KEY_ENV`];
  const key = settings[`${group}OVERRIDES__API_KEY`] ?? (variable && environment[variable]?.trim());
  if (variable && !key) throw new SetupError(`${group}OVERRIDES__API_KEY_ENV names a variable that is not set`);
  return key;
}

function endpointOf(
  settings: Settings,
  group: Group,
  {
    provider,
    baseUrl,
    apiKey,
    model,
  }: Pick<Endpoint, "provider" | "apiKey" | "model"> & { baseUrl: string | undefined },
): Endpoint {
  const url = (baseUrl ?? VENDORS[provider].baseUrl).replace(/\/+$/, "");
  return {
    provider,
    // Anthropic's client adds the version itself.
    baseUrl: provider === "anthropic" ? url.replace(/\/v1$/, "") : url,
    apiKey,
    model,
    maxOutputTokens: settings[`${group}MAX_OUTPUT_TOKENS`],
    dialect: {
      format: settings[`${group}STRUCTURED_OUTPUT_MODE`] ?? settings.LLM_STRUCTURED_OUTPUT_MODE,
      // Anthropic documents that it refuses limits on items and lengths.
      bounds: provider === "anthropic" ? "enums" : "limits",
      temperature: settings[`${group}TEMPERATURE`] ?? settings.LLM_TEMPERATURE,
      // Ollama ignores the newer name without a word, whereas a server that wants it says so.
      limitName:
        settings.LLM_MAX_TOKENS_PARAMETER ?? (url === VENDORS.openai.baseUrl ? "max_completion_tokens" : "max_tokens"),
      reasoningTokens: 0,
      stream: "with_usage",
    },
  };
}

function impliedProvider(settings: Settings): Provider | undefined {
  const isSet = ({ prefix }: (typeof VENDORS)[Provider]): boolean =>
    (settings[`${prefix}_API_KEY`] ?? settings[`${prefix}_BASE_URL`]) !== undefined;
  if (settings.LLM_API_KEY) return providerOf(settings.LLM_API_KEY);
  if (isSet(VENDORS.openai)) return "openai";
  if (isSet(VENDORS.anthropic)) return "anthropic";
  return (settings.LLM_BASE_URL ?? settings.LLM_MODEL) ? "openai" : undefined;
}

function providerOf(apiKey: string | undefined): Provider {
  return apiKey?.startsWith("sk-ant-") ? "anthropic" : "openai";
}
