import { WeirError } from "../../../core/errors.js";
import { pace } from "../../../core/pace.js";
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

/** A file's name without its folder, its extension, and the number that a second download gets. */
export function titleOf(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return name.replace(/( ?\(\d{1,3}\))?(\.[a-z]{2,8})?$/i, "").trim();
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

/** Numbered from 1. A line of more than `max` characters makes the file unreadable. */
export async function* linesOf(
  texts: AsyncIterable<string>,
  max = MAX_ROW_CHARACTERS,
): AsyncGenerator<{ line: number; text: string }> {
  let line = 1;
  let text = "";
  for await (const piece of texts) {
    await pace();
    for (const [index, part] of piece.split("\n").entries()) {
      if (index > 0) yield { line: line++, text };
      text = index > 0 ? part : text + part;
      if (text.length > max) throw unreadable(line, `the line ${TOO_LONG}`);
    }
  }
  if (text !== "") yield { line, text };
}

/** A file's text in pieces, with line feeds. */
export function textsOf(file: ImportFile, reading: Reading): AsyncGenerator<string> {
  return withLineFeeds(decodeChunks(file.content, reading.options.charset));
}
