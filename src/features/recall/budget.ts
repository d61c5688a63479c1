import { countTokens } from "../../core/tokens.js";

/** What a part keeps of itself, and what that costs. */
export interface Fitted<Kept> {
  kept: Kept;
  tokens: number;
  cut: boolean;
}

export interface Demand {
  /** The tokens that it would take if there were room. */
  need: number;
  weight: number;
}

/** One demand's part of a budget that is shared by weight, where what a demand does not need goes to the others. */
export function shareOf(demand: Demand, rivals: Demand[], budget: number): number {
  let left = Math.max(budget, 0);
  let weights = rivals.reduce((sum, { weight }) => sum + weight, demand.weight);
  for (const { need, weight } of rivals.toSorted((a, b) => a.need / a.weight - b.need / b.weight)) {
    if (need > (left * weight) / weights) break;
    left -= need;
    weights -= weight;
  }
  return Math.min(demand.need, Math.floor((left * demand.weight) / weights));
}

/** As many of the first items as there is room for. */
export async function keepFirst<Item>(
  items: Item[],
  toText: (items: Item[]) => string,
  room: number,
): Promise<Fitted<Item[]>> {
  let best = { kept: [] as Item[], tokens: 0 };
  let most = items.length;
  // Bisects, after trying the usual case that all of them fit.
  for (let count = most; count > best.kept.length; count = Math.ceil((best.kept.length + most) / 2)) {
    const kept = items.slice(0, count);
    const tokens = await countTokens(toText(kept), room);
    if (tokens <= room) best = { kept, tokens };
    else most = count - 1;
  }
  return { ...best, cut: best.kept.length < items.length };
}

/** Text may be cut after a match. */
export const BREAKS = {
  line: /\n+/g,
  sentence: /[.!?…।؟]["'”’)\]]*\s+|[。！？\n]\s*/g,
  word: /\s+/g,
  character: /[^]\p{M}*/gu,
};

/** The longest end of the text that starts at a break and fits, with `mark` before it. Empty if none does. */
export async function keepEnd(text: string, breaks: RegExp, room: number, mark = ""): Promise<Fitted<string>> {
  const starts = Array.from(text.matchAll(breaks), (match) => match.index + match[0].length);
  const toText = (some: number[]): string => (some.length > 0 ? mark + text.slice(some.at(-1)) : "");
  const end = text.trimEnd().length;
  const { kept, tokens } = await keepFirst(starts.filter((start) => start < end).reverse(), toText, room);
  return { kept: toText(kept), tokens, cut: true };
}
