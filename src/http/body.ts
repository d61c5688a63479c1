import { setImmediate as nextTurn } from "node:timers/promises";
import type { Context, Request } from "koa";
import getRawBody from "raw-body";
import { FieldError, WeirError } from "../core/errors.js";
import { JsonLimitError, parseJson, type Json } from "../core/json.js";
import { countedBody, isSmall } from "./admission.js";

export const MIB = 1024 * 1024;
export const DEFAULT_BODY_BYTES = MIB;
/** Room for 100 messages of 25,000 characters, even with every character escaped. */
export const BULK_BODY_BYTES = 32 * MIB;

const UTF8 = new TextDecoder("utf-8", { fatal: true });
const LIMITS = { depth: 32, values: 100_000 };
const LIMIT_MESSAGES = {
  depth: `must nest at most ${LIMITS.depth} levels deep`,
  values: `must hold at most ${LIMITS.values} JSON values`,
};

/** The request's JSON, or undefined if it has no body. */
export async function readJson(ctx: Context, maxBytes: number): Promise<Json | undefined> {
  const bytes = await readBytes(ctx, maxBytes);
  if (bytes.length === 0) return undefined;
  if (ctx.get("content-type") && !ctx.is("json", "+json")) {
    throw new WeirError("unsupported_media", "Send the body as JSON, with Content-Type: application/json");
  }
  // Yield to the event loop between decoding, parsing and validating a large body, so that other requests can run.
  if (bytes.length > MIB) await nextTurn();
  const text = decode(bytes);
  if (bytes.length > MIB) await nextTurn();
  const json = parse(text);
  if (bytes.length > MIB) await nextTurn();
  return json;
}

/** A form field that holds JSON text, under the same limits as a JSON body. */
export function parseJsonField(fields: Record<string, string>, name: string): Json | undefined {
  return fields[name] === undefined ? undefined : parse(fields[name], [name]);
}

export function refuseCompressed(request: Request): void {
  if (!["", "identity"].includes(request.get("content-encoding"))) {
    throw new WeirError("unsupported_media", "Compressed request bodies are not supported");
  }
}

async function readBytes(ctx: Context, maxBytes: number): Promise<Buffer> {
  refuseCompressed(ctx.request);
  try {
    const body = isSmall(ctx.req) ? ctx.req : countedBody(ctx.req);
    return await getRawBody(body, { limit: maxBytes, length: ctx.get("content-length") || null });
  } catch (error) {
    if (error instanceof WeirError) throw error;
    throw (error as getRawBody.RawBodyError).status === 413
      ? new WeirError("too_large", `The request body must have at most ${maxBytes / MIB} MiB`)
      : new WeirError("bad_request", "The request body ended early");
  }
}

function decode(bytes: Buffer): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw FieldError.inBody([], "json_invalid", "must be encoded as UTF-8");
  }
}

function parse(text: string, path: string[] = []): Json {
  try {
    return parseJson(text, LIMITS);
  } catch (error) {
    if (error instanceof JsonLimitError) throw FieldError.inBody(path, "too_long", LIMIT_MESSAGES[error.limit]);
    // The parser's own message quotes the text, which must stay out of error replies.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    throw FieldError.inBody(path, "json_invalid", `is not valid JSON${position ? ` at position ${position}` : ""}`);
  }
}
