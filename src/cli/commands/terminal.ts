import { errorCode } from "../../core/errors.js";
import { EXIT } from "./exit.js";

/** C0, DEL, C1, line and paragraph separators, and the marks that reorder text. */
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const SHORT: Partial<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Escapes control characters as JSON does, so that a line of JSON keeps its meaning. */
export function visible(text: string): string {
  return text.replace(CONTROL, (mark) => SHORT[mark] ?? `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function joined(lines: string[]): string {
  return lines.map((line) => `${visible(line)}\n`).join("");
}

/** Results, on standard output. Control characters within a line are escaped. */
export function print(lines: string[]): void {
  process.stdout.write(joined(lines));
}

/** A result that keeps its line ends and tabs, and may come in pieces. */
export function printProse(text: string): void {
  process.stdout.write(text.replace(/[^\n\t]+/g, visible));
}

/** Everything else, on standard error. */
export function note(lines: string[]): void {
  process.stderr.write(joined(lines));
}

export function show({ json }: { json?: boolean }, value: unknown, lines: string[]): void {
  print(json ? [JSON.stringify(value)] : lines);
}

/** It is not an error if a reader such as `head` closes the pipe early. */
export function leaveWhenOutputCloses(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: Error) => {
    if (errorCode(error) === "EPIPE") process.exit();
    note([`weir: Cannot write the output: ${error.message}`]);
    process.exit(EXIT.error);
  });
}

export type Cell = string | number | null | undefined;

/** Columns that hold a number are aligned right. Free text belongs in the last, which is not padded. */
export function table(rows: Cell[][]): string[] {
  const texts = rows.map((row) => row.map((cell) => (typeof cell === "number" ? figure(cell) : visible(cell ?? "-"))));
  const columns = (rows[0] ?? []).map((_, at) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
    numeric: rows.some((row) => typeof row[at] === "number"),
  }));
  return texts.map((row) =>
    columns
      .map(({ width, numeric }, at) => (row[at] ?? "")[numeric ? "padStart" : "padEnd"](width))
      .join("  ")
      .trimEnd(),
  );
}

export function figure(number: number): string {
  return number.toLocaleString("en-US");
}

export function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function clip(text: string, length = 80): string {
  const characters = Array.from(text);
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

export function megabytes(bytes: number): string {
  return `${(Math.ceil(bytes / 100_000) / 10).toFixed(1)} MB`;
}
