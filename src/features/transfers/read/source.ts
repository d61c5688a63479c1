import { WeirError } from "../../../core/errors.js";
import { decodeChunks } from "../../uploads/encoding.js";
import type { ImportFile, Reading } from "./reader.js";

/** A row as its file has it, or why it cannot be read. */
export type RawRow = { line: number } & ({ fields: Record<string, unknown> } | { problem: string });

export const FIELDS = new Set(["session_id", "peer_id", "role", "content", "created_at", "metadata", "configuration"]);

/** The longest row that is held in memory. */
export const MAX_ROW_CHARACTERS = 8 * 1024 * 1024;
export const TOO_LONG = `has more than ${MAX_ROW_CHARACTERS} characters`;

export function unreadable(line: number, problem: string): WeirError {
  return new WeirError("invalid", `Line ${line}: ${problem}. Nothing was imported.`);
}

/** "Session ID", "sessionId" and "session-id" are all `session_id`. */
export function fieldName(given: string): string {
  const name = given
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");
  return name.replace(/^(session|peer)(id)$|^(created)(at)$/, "$1$3_$2$4");
}

/** The same text with every line ending as a line feed. */
export async function* withLineFeeds(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const text of texts) {
    if (text === "") continue;
    yield (afterReturn ? text.replace(/^\n/, "") : text).replace(/\r\n?/g, "\n");
    afterReturn = text.endsWith("\r");
  }
}

/** A file's text in pieces, with line feeds. */
export function textsOf(file: ImportFile, _reading: Reading): AsyncGenerator<string> {
  return withLineFeeds(decodeChunks(file.content));
}
