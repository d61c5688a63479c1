import { z } from "zod";
import { flag } from "./fields.js";

/** Other programs use these names too, so no value stops the start: models/embedding/choice.ts judges them. */
const text = z.string().optional();

export const embeddingSettings = {
  EMBEDDING_PROVIDER: text,
  EMBEDDING_MODEL: text,
  EMBEDDING_BASE_URL: text,
  EMBEDDING_API_KEY: text,
  EMBEDDING_DIMENSIONS: text,
  EMBED_MESSAGES: flag.default(true).catch(true),

  EMBEDDING_MODEL_CONFIG__TRANSPORT: text,
  EMBEDDING_MODEL_CONFIG__MODEL: text,
  EMBEDDING_MODEL_CONFIG__OVERRIDES__BASE_URL: text,
  EMBEDDING_MODEL_CONFIG__OVERRIDES__API_KEY: text,
  EMBEDDING_MODEL_CONFIG__OVERRIDES__API_KEY_ENV: text,
  EMBEDDING_VECTOR_DIMENSIONS: text,

  HF_ENDPOINT: text,
  HF_HUB_OFFLINE: text,
  XDG_CACHE_HOME: text,
};

export function embeddingWarnings(environment: NodeJS.ProcessEnv): string[] {
  const given = environment.EMBED_MESSAGES?.trim();
  return given && !flag.safeParse(given).success ? ["EMBED_MESSAGES must be true or false, and is ignored"] : [];
}
