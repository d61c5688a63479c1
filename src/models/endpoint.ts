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
  prefix: "DERIVER" | "SUMMARY" | "DREAM_DEDUCTION";
}

const VENDORS = {
  openai: { prefix: "LLM_OPENAI", baseUrl: "https://api.openai.com/v1", model: "gpt-5.4-mini" },
  anthropic: { prefix: "LLM_ANTHROPIC", baseUrl: "https://api.anthropic.com", model: "claude-haiku-4-5" },
} as const;

/** Undefined means the built-in deriver. Settings that cannot work stop the start. */
export function resolveEndpoint(
  settings: Settings,
  { purpose, prefix }: ModelUse,
  environment: Environment,
): Endpoint | undefined {
  const own = `${prefix}_MODEL_CONFIG__` as const;
  const ownUrl = settings[`${own}OVERRIDES__BASE_URL`];
  const ownModel = settings[`${own}MODEL`];
  const keyVariable = settings[`${own}OVERRIDES__API_KEY_ENV`];
  const ownKey = settings[`${own}OVERRIDES__API_KEY`] ?? (keyVariable && environment[keyVariable]?.trim());
  if (keyVariable && !ownKey) throw new SetupError(`${own}OVERRIDES__API_KEY_ENV names a variable that is not set`);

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

  const url = (baseUrl ?? vendor.baseUrl).replace(/\/+$/, "");
  return {
    provider,
    // Anthropic's client adds the version itself.
    baseUrl: provider === "anthropic" ? url.replace(/\/v1$/, "") : url,
    apiKey,
    model,
    maxOutputTokens: settings[`${own}MAX_OUTPUT_TOKENS`],
    dialect: {
      format: settings[`${own}STRUCTURED_OUTPUT_MODE`] ?? settings.LLM_STRUCTURED_OUTPUT_MODE,
      temperature: settings[`${own}TEMPERATURE`] ?? settings.LLM_TEMPERATURE,
      // Ollama ignores the newer name without a word, whereas a server that wants it says so.
      limitName:
        settings.LLM_MAX_TOKENS_PARAMETER ?? (url === VENDORS.openai.baseUrl ? "max_completion_tokens" : "max_tokens"),
      reasoningTokens: 0,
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
