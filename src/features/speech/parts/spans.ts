export type Kind = "own" | "pasted" | "injected";

export interface Span {
  kind: Kind;
  start: number;
  end: number;
}

/** Finds, in order, the stretches of a text that are not its speaker's. */
export type Finder = (text: string) => Span[];

export interface Line {
  /** Trimmed. */
  text: string;
  indented: boolean;
  start: number;
  end: number;
}

const LIST_MARKER = /^(?:[-*•–]|\d{1,3}[.)])\s+/;

export function linesOf(text: string): Line[] {
  let start = 0;
  return text.split("\n").map((raw) => {
    const line = { text: raw.trim(), indented: /^(?: {2}|\t)/.test(raw), start, end: start + raw.length };
    start = line.end + 1;
    return line;
  });
}

export function isListItem(line: string): boolean {
  return LIST_MARKER.test(line);
}

export function withoutListMarker(line: string): string {
  return line.replace(LIST_MARKER, "");
}

/** The index of the first line from `from` on that passes the test, or the number of lines. */
export function nextLine(lines: Line[], from: number, test: (line: Line, at: number) => boolean): number {
  for (let at = from; at < lines.length; at++) if (test(lines[at] as Line, at)) return at;
  return lines.length;
}

export const isBlank = ({ text }: Line): boolean => text === "";
export const isFilled = ({ text }: Line): boolean => text !== "";

/** From line `from` up to, but without, line `to`. */
export function spanOf(kind: Kind, lines: Line[], from: number, to: number): Span {
  return { kind, start: lines[from]?.start ?? 0, end: lines[to - 1]?.end ?? 0 };
}

/** The unbroken runs of lines that pass the test. */
export function runsOf(lines: Line[], test: (line: Line, at: number) => boolean): Line[][] {
  const runs: Line[][] = [];
  for (let from = nextLine(lines, 0, test); from < lines.length;) {
    const to = nextLine(lines, from + 1, (line, at) => !test(line, at));
    runs.push(lines.slice(from, to));
    from = nextLine(lines, to, test);
  }
  return runs;
}

export function spanOfRun(kind: Kind, run: Line[]): Span {
  return spanOf(kind, run, 0, run.length);
}
