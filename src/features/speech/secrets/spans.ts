/** What stands in a secret's place. */
export const MASK = "[redacted]";

export interface Span {
  start: number;
  end: number;
  /** The value is also an ordinary word, such as `postgres`, so its other uses stay. */
  onlyHere?: boolean;
}

/** Where a pattern with the flags `dg` matches: its group `secret` if it has one, or else the whole match. */
export function spansOf(
  text: string,
  pattern: RegExp,
  accepts: (value: string, match: RegExpExecArray) => boolean = () => true,
): Span[] {
  const spans: Span[] = [];
  for (const match of text.matchAll(pattern)) {
    const [start, end] = match.indices?.groups?.secret ?? [match.index, match.index + match[0].length];
    const value = text.slice(start, end);
    if (accepts(value, match)) spans.push({ start, end, onlyHere: /^\p{L}+$/u.test(value) });
  }
  return spans;
}

/** Spans that overlap become one mask. */
export function maskSpans(text: string, spans: readonly Span[]): string {
  let masked = "";
  let done = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start >= done) masked += text.slice(done, start) + MASK;
    done = Math.max(done, end);
  }
  return masked + text.slice(done);
}
