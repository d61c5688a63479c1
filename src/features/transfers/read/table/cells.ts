import { JsonLimitError, parseJson } from "../../../../core/json.js";

/** A row's cells, by the key of their column. */
export type Cells = Map<string, unknown>;

const LIMITS = { depth: 32, values: 100_000 };
/** What databases and data frames write for no value. Nobody is called by the first, but "None" could be an id. */
const NULL = /^(NULL|null|\\N|\(null\))$/;
const NO_VALUE = /^(null|none|nil|nan|nat|n\/a|#n\/a|<na>|undefined)$/i;
const PYTHON_TOKEN = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|\b(?:True|False|None)\b|['"][^]*/g;
const PYTHON_WORDS = new Map([
  ["True", "true"],
  ["False", "false"],
  ["None", "null"],
]);
const MAX_PYTHON_LENGTH = 1024 * 1024;

export function asText(value: unknown): unknown {
  return typeof value === "number" || typeof value === "bigint" ? String(value) : value;
}

/** A name or an id, trimmed. Nothing for an empty cell. */
export function asLabel(value: unknown): unknown {
  if (typeof value !== "string") return asText(value) ?? undefined;
  const text = value.trim();
  return text === "" || NULL.test(text) ? undefined : text;
}

/** Empty unless the cell holds a label. */
export function textOf(value: unknown): string {
  const label = asLabel(value);
  return typeof label === "string" ? label : "";
}

/** A date without the midnight that a spreadsheet adds to it. */
export function dayOf(text: string): string {
  return text.replace(/[T ]0?0:00(:00(\.0+)?)?$/, "");
}

/** Like `asLabel`, for a time or an object, which no word can be. */
export function asValue(value: unknown): unknown {
  const label = asLabel(value);
  return typeof label === "string" && NO_VALUE.test(label) ? undefined : label;
}

/** A cell holds an object as JSON, or as Python prints it. Other text stays as it is, for the check to refuse. */
export function asJson(value: unknown): unknown {
  if (typeof value !== "string") return value;
  return parsed(value) ?? (value.length < MAX_PYTHON_LENGTH ? parsed(fromPython(value)) : undefined) ?? value;
}

function parsed(text: string): unknown {
  try {
    return parseJson(text, LIMITS);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof JsonLimitError) return undefined;
    throw error;
  }
}

function fromPython(text: string): string {
  return text.replace(PYTHON_TOKEN, (token, single?: string, double?: string) => {
    const inner = single ?? double;
    if (inner === undefined) return PYTHON_WORDS.get(token) ?? token;
    const escaped = inner.replace(
      /"|\\(?:x([\da-f]{2})|U(000[\da-f]{5})|.)/g,
      (escape, byte?: string, wide?: string) => {
        const code = byte ?? wide;
        if (code) return JSON.stringify(String.fromCodePoint(parseInt(code, 16))).slice(1, -1);
        return escape === '"' ? '\\"' : escape === "\\'" ? "'" : escape;
      },
    );
    return `"${escaped}"`;
  });
}
