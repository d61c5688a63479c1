import { MASK, type Span } from "./spans.js";

const MIN_LENGTH = 4;
/** Longer secrets are known by their shape. The bound limits the work at each place in the text. */
const MAX_LENGTH = 100;

const INSIDE_WORD = /^[\p{sc=Latin}\p{sc=Cyrillic}\d]{2}$/u;

function isEdge(text: string, at: number): boolean {
  return at === 0 || !INSIDE_WORD.test(text.slice(at - 1, at + 1));
}

/** Where any of the secrets stands in the text, other than as a part of a longer word or number. */
export function repeatsOf(secrets: readonly string[], text: string): Span[] {
  const wanted = new Set(
    secrets.filter((secret) => secret.length >= MIN_LENGTH && secret.length <= MAX_LENGTH && !MASK.includes(secret)),
  );
  if (wanted.size === 0) return [];
  const lengthsByStart = new Map<string, Set<number>>();
  for (const secret of wanted) {
    const opening = secret.slice(0, MIN_LENGTH);
    lengthsByStart.set(opening, (lengthsByStart.get(opening) ?? new Set<number>()).add(secret.length));
  }
  const spans: Span[] = [];
  for (let start = 0; start < text.length; start++) {
    const lengths = lengthsByStart.get(text.slice(start, start + MIN_LENGTH));
    if (!lengths || !isEdge(text, start)) continue;
    for (const length of lengths) {
      const end = start + length;
      if (wanted.has(text.slice(start, end)) && isEdge(text, end)) spans.push({ start, end });
    }
  }
  return spans;
}
