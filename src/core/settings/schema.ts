import { z } from "zod";
import { DAY } from "../time.js";
import { accessSettings } from "./access.js";
import { parseConnectionString } from "./connection-string.js";
import { embeddingSettings } from "./embedding.js";
import { flag, integer, number } from "./fields.js";
import { MODEL_ALIASES, modelSettings } from "./models.js";
import { webhookSettings } from "./webhooks.js";

const databaseUrl = z
  .string()
  .transform((url) => url.replace(/^(postgres(?:ql)?)\+\w+:/, "$1:"))
  .refine(
    (url) => parseConnectionString(url) !== undefined,
    "must be a URL like postgresql://user:password@host:5432/database, with any / ? # in the password percent-encoded",
  );

const LEVEL_ALIASES: Record<string, string> = { warning: "warn", critical: "fatal" };
const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;
const logLevel = z
  .string()
  .toLowerCase()
  .transform((level) => LEVEL_ALIASES[level] ?? level)
  .pipe(z.enum(LEVELS, `must be one of ${LEVELS.join(", ")}`));

const YEAR = 365 * DAY;

/** Every setting, under the name of its environment variable. docs/configuration.md says what each one does. */
export const settingsSchema = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: integer(0, 65_535).default(8000),
  WEIR_WORKER_PORT: integer(0, 65_535).optional(),
  LOG_LEVEL: logLevel.default("info"),
  WEIR_SHUTDOWN_GRACE_SECONDS: number(0, 3600).default(5),

  WEIR_DATA_DIR: z.string().default(".weir"),
  DATABASE_URL: databaseUrl.optional(),
  DB_LISTEN_URL: databaseUrl.optional(),
  DB_LISTEN_ENABLED: flag.default(true),
  DB_POOL_SIZE: integer(1, 1000).default(10),
  DB_POOL_TIMEOUT: number(0.01, 3600).default(5),

  WEIR_MAX_BACKLOG: integer(0, 1e12).default(5_000_000),
  WEIR_MAX_REQUESTS: integer(1, 1e6).default(4096),
  WEIR_MAX_BUFFERED_BYTES: integer(1, 2 ** 36).default(128 * 1024 * 1024),

  MAX_MESSAGE_SIZE: integer(1, 1_000_000).default(25_000),
  MAX_FILE_SIZE: integer(1, 100 * 1024 * 1024).default(5 * 1024 * 1024),
  WEIR_MAX_IMPORT_BYTES: integer(1, 2 ** 36).default(2 ** 30),
  SESSION_OBSERVERS_LIMIT: integer(0, 1000).default(10),
  WEIR_IDEMPOTENCY_RETENTION_SECONDS: number(0, 10 * YEAR).default(DAY),
  WEIR_EXPORT_RETENTION_SECONDS: number(0, 10 * YEAR).default(DAY),
  WEIR_EVENT_RETENTION_SECONDS: number(0, 10 * YEAR).default(DAY),
  WEIR_STREAM_HEARTBEAT_SECONDS: number(0.01, 3600).default(15),
  WEIR_LAG_THRESHOLD: integer(0, 1e12).default(10_000),

  DERIVER_ENABLED: flag.default(true),
  DERIVER_WORKERS: integer(1, 10_000).default(10),
  DERIVER_RESERVED_SLOTS: z
    .string()
    .regex(/^(none|[\w-]+=\d{1,5}(\s*,\s*[\w-]+=\d{1,5})*)$/, "must be none, or a list like webhook=2,erasure=1")
    .optional(),
  DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: integer(0, 1e9).default(1024),
  DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS: number(0, YEAR).default(1800),
  DERIVER_FLUSH_ENABLED: flag.default(false),
  DERIVER_MAX_CUSTOM_INSTRUCTIONS_TOKENS: integer(0, 100_000).default(2000),
  DERIVER_LEASE_SECONDS: number(0.5, DAY).default(30),
  DERIVER_MAX_ATTEMPTS: integer(1, 1000).default(5),
  DERIVER_MAX_CRASHES: integer(1, 1000).default(15),
  DERIVER_RETRY_BASE_SECONDS: number(0, DAY).default(1),
  DERIVER_RETRY_MAX_SECONDS: number(0, DAY).default(300),
  DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: number(0.01, DAY).default(5),
  DERIVER_QUEUE_RETENTION_SECONDS: number(0, 10 * YEAR).default(DAY / 2),
  DERIVER_QUEUE_ERROR_RETENTION_SECONDS: number(0, 10 * YEAR).default(30 * DAY),
  DERIVER_MAX_INPUT_TOKENS: integer(1000, 1e7).default(25_000),

  SUMMARY_ENABLED: flag.default(true),
  SUMMARY_MESSAGES_PER_SHORT_SUMMARY: integer(1, 1e6).default(20),
  SUMMARY_MESSAGES_PER_LONG_SUMMARY: integer(1, 1e6).default(60),
  SUMMARY_MAX_TOKENS_SHORT: integer(50, 100_000).default(1000),
  SUMMARY_MAX_TOKENS_LONG: integer(50, 100_000).default(4000),
  GET_CONTEXT_MAX_TOKENS: integer(1, 1e7).default(100_000),

  DREAM_ENABLED: flag.default(true),
  DREAM_DOCUMENT_THRESHOLD: integer(1, 1e6).default(50),
  DREAM_IDLE_TIMEOUT_MINUTES: number(0, YEAR / 60).default(60),
  DREAM_MIN_HOURS_BETWEEN_DREAMS: number(0, YEAR / 3600).default(8),
  PEER_CARD_ENABLED: flag.default(true),

  WIKI_QUIET_SECONDS: number(0, 3600).default(5),
  WIKI_MIN_INTERVAL_SECONDS: number(0, YEAR).default(60),

  ...accessSettings,
  ...modelSettings,
  ...embeddingSettings,
  ...webhookSettings,
});

export type Settings = z.output<typeof settingsSchema>;

/** Other names that are understood, and the setting that each one stands for. */
export const ALIASES: Record<string, keyof Settings> = {
  DB_CONNECTION_URI: "DATABASE_URL",
  DERIVER_REPRESENTATION_BATCH_WORK_UNIT_TARGET_TOKENS: "DERIVER_REPRESENTATION_BATCH_MAX_TOKENS",
  ...MODEL_ALIASES,
};

/** A variable with one of these prefixes was probably meant for Weir. */
export const OWN_PREFIX =
  /^(WEIR|DERIVER|DB|LLM|SUMMARY|DREAM|CHAT_MODEL|CHAT_TIMEOUT|WIKI_(MODEL|QUIET|MIN)|AUTH|WEBHOOK|EMBEDDING|PEER_CARD)_/;
