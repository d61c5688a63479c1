import { z } from "zod";
import { isJsonObject, type Json, type JsonObject } from "../../core/json.js";
import { cleanText } from "../../core/text.js";
import { parseTime } from "../../core/time.js";
import { paramNames } from "../route.js";

export const id = z
  .string()
  .min(1, "must not be empty")
  .max(512, "must have at most 512 characters")
  .regex(/^[a-zA-Z0-9_-]+$/, "may hold only letters, digits, _ and -");

export function pathSchema(path: string): z.ZodObject {
  return z.object(Object.fromEntries(paramNames(path).map((name) => [name, id])));
}

export const text = z.string().overwrite(cleanText);

export const time = z.string().meta({ format: "date-time" });

export const givenTime = z
  .string()
  .transform((value, ctx) => {
    const parsed = parseTime(value);
    if (parsed === undefined) ctx.addIssue("must be an ISO 8601 time, such as 2026-01-02T03:04:05Z");
    return parsed ?? "";
  })
  .meta({ format: "date-time", description: "ISO 8601. Without a zone it is UTC." });

/** Null means the same as leaving the field out. */
export function optional<T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}

/** Refuses too long an array before looking at any of its members. */
export function list<T>(member: z.ZodType<T>, min: number, max: number): z.ZodType<T[]> {
  return z.preprocess(
    (value, ctx) => {
      if (Array.isArray(value) && value.length > max) {
        ctx.addIssue({ code: "too_big", origin: "array", maximum: max, message: `must have at most ${max} entries` });
      }
      return value;
    },
    z.array(member).min(min, `must have at least ${min} entry`).max(max),
  );
}

/** Lets a body use an older name for a field. */
export function withAliases<T>(aliases: Record<string, string>, schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((body) => {
    if (!isJsonObject(body)) return body;
    return Object.entries(aliases).reduce<Record<string, unknown>>(
      (fields, [alias, name]) => ({ ...fields, [name]: fields[name] ?? fields[alias] }),
      body,
    );
  }, schema);
}

/** Any JSON object, with every string and key in it cleaned. */
export function freeObject(limits: { keys?: number; levels?: number } = {}): z.ZodType<JsonObject> {
  return z
    .unknown()
    .transform((value, ctx) => {
      if (!isJsonObject(value)) {
        ctx.addIssue({ code: "invalid_type", expected: "object", input: value, message: "must be an object" });
        return z.NEVER;
      }
      const problems = new Set<string>();
      if (Object.keys(value).length > (limits.keys ?? Infinity))
        problems.add(`must have at most ${limits.keys ?? 0} keys`);
      const cleaned = clean(value, 0, limits.levels ?? Infinity, problems) as JsonObject;
      for (const problem of problems) ctx.addIssue(problem);
      return cleaned;
    })
    .meta({ type: "object", additionalProperties: true, ...(limits.keys && { maxProperties: limits.keys }) });
}

function clean(value: Json, level: number, maxLevels: number, problems: Set<string>): Json {
  if (typeof value === "string") return cleanText(value);
  if (typeof value === "number" && !Number.isFinite(value)) problems.add("holds a number that is too large");
  if (Array.isArray(value)) return value.map((member) => clean(member, level, maxLevels, problems));
  if (!isJsonObject(value)) return value;
  if (level >= maxLevels) problems.add(`must nest objects at most ${maxLevels} levels deep`);
  const entries = Object.entries(value);
  const cleaned = new Map(
    entries.map(([key, member]) => [cleanText(key), clean(member, level + 1, maxLevels, problems)]),
  );
  if (cleaned.size < entries.length) problems.add("has keys that differ only in characters that cannot be stored");
  return Object.fromEntries(cleaned);
}

export const givenMetadata = freeObject({ keys: 100, levels: 5 });
export const metadata = z.record(z.string(), z.unknown()).meta({ id: "Metadata" });

/** Query values arrive as text; the spec shows the type that they stand for, and a default given by `prefault`. */
export function queryInt(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === "string" && /^-?\d+$/.test(value) ? Number(value) : value),
    z.int(error).min(min, error).max(max, error),
  );
}

const FLAGS: Record<string, boolean | undefined> = { true: true, 1: true, false: false, 0: false };

export const queryFlag = z.preprocess(
  (value) => (typeof value === "string" ? (FLAGS[value.toLowerCase()] ?? value) : value),
  z.boolean("must be true or false"),
);
