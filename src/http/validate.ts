import type { z } from "zod";
import { FieldError, type Problem } from "../core/errors.js";
import { laxBoolean, laxNumber } from "../core/lax.js";
import { abbreviate } from "../core/text.js";

type Place = "path" | "query" | "header" | "body";

const MAX_PROBLEMS = 20;
/** The fields whose values an error may quote, because they cannot hold message text or secrets. */
const QUOTABLE = /(^|_)(id|at)$|^(name|page|size|reverse|limit|top_k|tokens|task_type|waiting_reason)$/;

const LAX: Partial<Record<string, (value: unknown) => unknown>> = { number: laxNumber, boolean: laxBoolean };

/** Where the schema wants a number or a boolean, other spellings of one are replaced in `value` and accepted. */
export function validate<T>(place: Place, schema: z.ZodType<T>, value: unknown): T {
  const parse = (): z.ZodSafeParseResult<T> => schema.safeParse(value, { reportInput: true });
  let result = parse();
  if (result.error?.issues.filter((issue) => respell(value, issue)).length) result = parse();
  if (result.success) return result.data;
  throw new FieldError(result.error.issues.slice(0, MAX_PROBLEMS).map((issue) => toProblem(place, issue)));
}

/** Says whether it has mended the value that the issue is about. */
function respell(root: unknown, issue: z.core.$ZodIssue): boolean {
  const meant = issue.code === "invalid_type" ? LAX[issue.expected]?.(issue.input) : undefined;
  const key = issue.path.at(-1);
  if (meant === undefined || key === undefined) return false;
  const holder = issue.path.slice(0, -1).reduce(member, root);
  return member(holder, key) === issue.input && Reflect.set(holder as object, key, meant);
}

function member(holder: unknown, key: PropertyKey): unknown {
  return typeof holder === "object" && holder && Object.hasOwn(holder, key) ? Reflect.get(holder, key) : undefined;
}

function toProblem(place: Place, issue: z.core.$ZodIssue): Problem {
  const path = issue.path.map((key) => (typeof key === "number" ? key : abbreviate(String(key), 100)));
  const missing = issue.code === "invalid_type" && issue.input === undefined;
  const inner = issue.code === "invalid_key" ? issue.issues[0] : undefined;
  return {
    type: missing ? "missing" : typeOf(issue),
    loc: [place, ...path],
    msg: missing ? "is required" : abbreviate((inner ?? issue).message, 200),
    input: QUOTABLE.test(String(path.at(-1))) && !path.includes("metadata") ? quote(issue.input) : null,
  };
}

function quote(input: unknown): Problem["input"] {
  if (typeof input === "string") return abbreviate(input, 100);
  return typeof input === "boolean" || (typeof input === "number" && Number.isFinite(input)) ? input : null;
}

type Names = Partial<Record<string, string>>;
const TYPE_NAMES: Names = { object: "dict", record: "dict", array: "list", boolean: "bool" };
const TOO_SMALL: Names = { string: "string_too_short", array: "too_short" };
const TOO_BIG: Names = { string: "string_too_long", array: "too_long" };

/** The nearest of the error types that Honcho's clients know. */
function typeOf(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return `${TYPE_NAMES[issue.expected] ?? issue.expected}_type`;
    case "too_small":
      return TOO_SMALL[issue.origin] ?? "greater_than_equal";
    case "too_big":
      return TOO_BIG[issue.origin] ?? "less_than_equal";
    case "invalid_format":
    case "invalid_key":
      return "string_pattern_mismatch";
    case "invalid_value":
      return "enum";
    case "unrecognized_keys":
      return "extra_forbidden";
    default:
      return "value_error";
  }
}
