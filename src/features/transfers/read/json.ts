import { isJsonObject, JsonLimitError, parseJson } from "../../../core/json.js";
import { MAX_ROW_CHARACTERS, TOO_LONG, unreadable, type RawRow } from "./source.js";

const LIMITS = { depth: 32, values: 500_000 };

/** Collects a row's text, and stops keeping it once it is too long. */
class Collector {
  private text = "";
  private tooLong = false;

  add(piece: string): void {
    this.tooLong ||= this.text.length + piece.length > MAX_ROW_CHARACTERS;
    this.text = this.tooLong ? "" : this.text + piece;
  }

  take(line: number): RawRow[] {
    const { text, tooLong } = this;
    this.text = "";
    this.tooLong = false;
    if (tooLong) return [{ line, problem: TOO_LONG }];
    // Trimming also removes the byte-order marks of files that were joined.
    const trimmed = text.trim().replace(/,$/, "");
    return trimmed === "" ? [] : [parse(trimmed, line)];
  }
}

function parse(text: string, line: number): RawRow {
  try {
    const fields = parseJson(text, LIMITS);
    return isJsonObject(fields) ? { line, fields } : { line, problem: "is not a JSON object" };
  } catch (error) {
    return {
      line,
      problem: error instanceof JsonLimitError ? "is nested too deeply, or too large" : "is not valid JSON",
    };
  }
}

/** One row a line, so a broken line harms no other. */
export async function* jsonLineRows(texts: AsyncIterable<string>): AsyncGenerator<RawRow> {
  const collector = new Collector();
  let line = 1;
  for await (const text of texts) {
    for (const [index, piece] of text.split("\n").entries()) {
      if (index > 0) yield* collector.take(line++);
      collector.add(piece);
    }
  }
  yield* collector.take(line);
}

/** The members of an array, or objects that follow one another, however they are spread over lines. */
export async function* jsonRows(texts: AsyncIterable<string>): AsyncGenerator<RawRow> {
  const collector = new Collector();
  let [line, start, depth] = [1, 0, 0];
  let [inArray, inString, escaped] = [false, false, false];
  for await (const text of texts) {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      if (inString) {
        if (character === "\n") throw unreadable(line, "a JSON string is not closed, so the rows cannot be told apart");
        inString = escaped || character !== '"';
        escaped = !escaped && character === "\\";
        continue;
      }
      if (character === "\n") line++;
      if (depth === 0 && (",\n]".includes(character) || (character === "[" && !inArray && start === 0))) {
        if (start > 0) collector.add(text.slice(from, at));
        yield* collector.take(start);
        start = 0;
        if ("[]".includes(character)) inArray = character === "[";
        continue;
      }
      if (start === 0 && character.trim() === "") continue;
      if (start === 0) [start, from] = [line, at];
      if (character === '"') inString = true;
      else if (character === "{" || character === "[") depth++;
      else if (character === "}" || character === "]") depth = Math.max(depth - 1, 0);
    }
    if (start > 0) collector.add(text.slice(from));
  }
  if (inArray || inString || depth > 0) {
    throw unreadable(start || line, "the JSON is not closed; the file may have been cut short");
  }
  yield* collector.take(start);
}
