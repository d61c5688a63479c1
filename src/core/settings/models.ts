import { z } from "zod";
import { integer, number } from "./fields.js";

const provider = z
  .string()
  .toLowerCase()
  .pipe(z.enum(["openai", "anthropic", "builtin"], "must be openai (for any compatible server), anthropic or builtin"));

export const baseUrl = z.string().refine((given) => {
  const url = URL.parse(given);
  return url !== null && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash);
}, "must be a URL like http://127.0.0.1:11434/v1, without a user, a password or a query");

export const key = z.string().regex(/^[ -~]+$/, "must be one line of ASCII");
const temperature = number(0, 2);
const outputTokens = integer(16, 1e6);
const outputMode = z.enum(["json_schema", "json_object", "none"], "must be json_schema, json_object or none");

const overrides = {
  TRANSPORT: provider.optional(),
  MODEL: z.string().optional(),
  TEMPERATURE: temperature.optional(),
  MAX_OUTPUT_TOKENS: outputTokens.optional(),
  STRUCTURED_OUTPUT_MODE: outputMode.optional(),
  OVERRIDES__BASE_URL: baseUrl.optional(),
  OVERRIDES__API_KEY: key.optional(),
  OVERRIDES__API_KEY_ENV: z.string().optional(),
};

type Group<Prefix extends string> = {
  [Name in keyof typeof overrides as `${Prefix}${Name}`]: (typeof overrides)[Name];
};

function group<Prefix extends string>(prefix: Prefix): Group<Prefix> {
  const entries = Object.entries(overrides).map(([name, schema]) => [`${prefix}${name}`, schema]);
  return Object.fromEntries(entries) as Group<Prefix>;
}

function overridesFor<Prefix extends string>(
  prefix: Prefix,
): Group<`${Prefix}_MODEL_CONFIG__`> & Group<`${Prefix}_MODEL_CONFIG__FALLBACK__`> {
  return { ...group(`${prefix}_MODEL_CONFIG__` as const), ...group(`${prefix}_MODEL_CONFIG__FALLBACK__` as const) };
}

export const modelSettings = {
  LLM_PROVIDER: provider.optional(),
  LLM_BASE_URL: baseUrl.optional(),
  LLM_API_KEY: key.optional(),
  LLM_MODEL: z.string().optional(),
  LLM_TIMEOUT_SECONDS: number(0.05, 86_400).default(600),
  LLM_DEFAULT_MAX_TOKENS: outputTokens.default(4096),
  LLM_REASONING_TOKENS: integer(0, 1e6).default(8192),
  LLM_TEMPERATURE: temperature.optional(),
  LLM_STRUCTURED_OUTPUT_MODE: outputMode.default("json_schema"),
  LLM_MAX_TOKENS_PARAMETER: z
    .enum(["max_tokens", "max_completion_tokens", "none"], "must be max_tokens, max_completion_tokens or none")
    .optional(),
  LLM_REQUESTS_PER_MINUTE: integer(0, 1e9).default(0),
  LLM_TOKENS_PER_MINUTE: integer(0, 1e12).default(0),

  LLM_FALLBACK_PROVIDER: provider.optional(),
  LLM_FALLBACK_BASE_URL: baseUrl.optional(),
  LLM_FALLBACK_API_KEY: key.optional(),
  LLM_FALLBACK_MODEL: z.string().optional(),

  LLM_OPENAI_API_KEY: key.optional(),
  LLM_OPENAI_BASE_URL: baseUrl.optional(),
  LLM_ANTHROPIC_API_KEY: key.optional(),
  LLM_ANTHROPIC_BASE_URL: baseUrl.optional(),
  LLM_GEMINI_API_KEY: key.optional(),
  ...overridesFor("DERIVER"),
  ...overridesFor("SUMMARY"),
  ...overridesFor("DREAM_DEDUCTION"),
  ...overridesFor("WIKI"),
  ...overridesFor("CHAT"),
  CHAT_TIMEOUT_SECONDS: number(0.05, 86_400).default(120),
};

/** Names from Honcho's earlier versions. Ignoring one could send chat to the default vendor. */
export const MODEL_ALIASES = {
  LLM_OPENAI_COMPATIBLE_BASE_URL: "LLM_BASE_URL",
  LLM_OPENAI_COMPATIBLE_API_KEY: "LLM_API_KEY",
  DERIVER_PROVIDER: "DERIVER_MODEL_CONFIG__TRANSPORT",
  DERIVER_MODEL: "DERIVER_MODEL_CONFIG__MODEL",
  SUMMARY_PROVIDER: "SUMMARY_MODEL_CONFIG__TRANSPORT",
  SUMMARY_MODEL: "SUMMARY_MODEL_CONFIG__MODEL",
} as const;
