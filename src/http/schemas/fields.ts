import { z } from "zod";
import { isJsonObject, type Json, type JsonObject } from "../../core/json.js";
import { laxTime } from "../../core/lax.js";
import { cleanText } from "../../core/text.js";
import { parseTime } from "../../core/time.js";
import { paramNames } from "../route.js";

export const id = z
  .string()
  .min(1, "must not be empty")
  .max(512, "must have at most 512 characters")
  .regex(/^[a-zA-Z0-9_-]+$/, "may hold only ASCII letters, digits, _ and -");

export function pathSchema(path: string): z.ZodObject {
  return z.object(Object.fromEntries(paramNames(path).map((name) => [name, id])));
}

export const text = z.string().overwrite(cleanText);

export const time = z.string().meta({ format: "date-time" });

const ISO_RULE = "must be an ISO 8601 time, such as 2026-01-02T03:04:05Z";
export const TIME_RULE = `${ISO_RULE}, or Unix time`;

/** For files, where a bare number may as well be a spreadsheet's count of days. */
export const isoTime = z.string().transform(parseTime).pipe(z.string(ISO_RULE));

export const timeInput = z
  .union([time, z.number()], TIME_RULE)
  .describe("ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds");

export const givenTime = timeInput.transform((value, ctx) => {
  const parsed = laxTime(value);
  if (parsed === undefined) ctx.addIssue(TIME_RULE);
  return parsed ?? "";
});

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
    // In place, so that a problem's path leads to its value.
    for (const [alias, name] of Object.entries(aliases)) Object.assign(body, { [name]: body[name] ?? body[alias] });
    return body;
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

/** Query values arrive as text, which `validate` converts. The spec shows a default that is given by `prefault`. */
export function queryInt(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int(error).min(min, error).max(max, error);
}

export const queryFlag = z.boolean("must be true or false");
