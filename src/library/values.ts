/** How payloads and results are checked on their way into the database, and read back. */
import { z } from "zod";
import { toError, WeirError } from "../core/errors.js";
import { isJsonObject, type Json } from "../core/json.js";
import { abbreviate, cleanText } from "../core/text.js";
import type { Issue, Schema } from "./types.js";

/** A worker moves 1,000 staged payloads in one statement, and a jsonb value holds 256 MB. */
const MAX_BYTES = 64 * 1024;
const MAX_LEVELS = 64;
const DIGITS = new Intl.NumberFormat("en", { useGrouping: false });

export const workspace = z
  .string()
  .regex(/^[\w-]{1,512}$/, "must be 1 to 512 letters, digits, _ and -")
  .default("default");

export const maxAttempts = z.int().min(1).max(1000).optional();

export function check<T>(what: string, schema: z.ZodType<T>, given: unknown): T {
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw invalid(what, parsed.error.issues);
  return parsed.data;
}

function invalid(what: string, issues: readonly Issue[]): WeirError {
  const problems = issues.slice(0, 5).map(({ path = [], message }) => {
    const place = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    return abbreviate(place ? `${place}: ${message}` : message, 200);
  });
  return new WeirError("invalid", `Invalid ${what}: ${problems.join("; ")}`);
}

/** The value as it will come back from the database. It refuses what JSON would silently lose. */
export function toStored(what: string, value: unknown): Json {
  try {
    const text = JSON.stringify(value ?? null, refuseLoss);
    if (Buffer.byteLength(text) > MAX_BYTES) throw new Error(`it has more than ${MAX_BYTES} bytes as JSON`);
    return clean(JSON.parse(text) as Json, 0);
  } catch (error) {
    throw invalid(what, [toError(error)]);
  }
}

function refuseLoss(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`JSON cannot hold ${value}`);
  if (["bigint", "function", "symbol"].includes(typeof value)) throw new Error(`JSON cannot hold a ${typeof value}`);
  if (value instanceof Map || value instanceof Set || value instanceof Promise) {
    throw new Error(`JSON cannot hold a ${value.constructor.name}`);
  }
  return value;
}

function clean(value: Json, level: number): Json {
  if (typeof value === "string") return cleanText(value);
  if (level > MAX_LEVELS) throw new Error(`it nests more than ${MAX_LEVELS} levels deep`);
  if (Array.isArray(value)) return value.map((member) => clean(member, level + 1));
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value);
  const cleaned = new Map(entries.map(([key, member]) => [cleanText(key), clean(member, level + 1)]));
  if (cleaned.size < entries.length)
    throw new Error("it has keys that differ only in characters that cannot be stored");
  return Object.fromEntries(cleaned);
}

/** What a handler is given for a stored payload. */
export async function parsePayload<T>(what: string, schema: Schema<unknown, T>, stored: Json): Promise<T> {
  const { validate } = schema["~standard"];
  const parsed = await validate(withNumbers(stored));
  if (!parsed.issues) return parsed.value;
  // JSON has one word for null and undefined.
  const absent = stored === null ? await validate(undefined) : parsed;
  if (absent.issues) throw invalid(what, parsed.issues);
  return absent.value;
}

/** A copy in which large numbers, which Weir's own parser reads as bigints, are numbers again. */
function withNumbers(value: Json): Json {
  // One that was enqueued over HTTP may have more digits than a number keeps.
  if (typeof value === "bigint") return DIGITS.format(Number(value)) === String(value) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(withNumbers);
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withNumbers(member)]));
}
