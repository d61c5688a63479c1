import { countTokens } from "../../core/tokens.js";
import { pace } from "../../core/pace.js";
import { renderExcerpt, type Excerpt } from "./excerpts.js";

const DAY_LINE_TOKENS = 9;
/** Each round lowers the bar by this factor, which comes close to always taking the best, in far less time. */
const STEP = 0.9;
/** What is left below this part of the best sentence's worth is small talk. */
const FLOOR = 0.1;
/** The opening of a chat usually says what it is for. */
const OPENING_WEIGHT = 1.5;
const MIN_OPENING_TERMS = 3;

/** Picks the sentences that add the most new terms for their length, best first, and says how many tokens they take. */
export async function choose(excerpts: Excerpt[], budget: number): Promise<{ chosen: Excerpt[]; tokens: number }> {
  const mentions = new Map<string, number>();
  const costs = new Map<Excerpt, number>();
  for (const excerpt of excerpts) {
    for (const term of excerpt.terms) mentions.set(term, (mentions.get(term) ?? 0) + 1);
    costs.set(excerpt, (await countTokens(renderExcerpt(excerpt), budget)) + 1);
  }

  const opening = excerpts.find(({ terms }) => terms.length >= MIN_OPENING_TERMS);
  const covered = new Set<string>();
  const worth = (excerpt: Excerpt): number => {
    const fresh = excerpt.terms.filter((term) => !covered.has(term));
    if (fresh.length * 3 <= excerpt.terms.length) return 0;
    // What the chat comes back to counts for more.
    const gain = fresh.reduce((sum, term) => sum + 1 + Math.log(Math.min(mentions.get(term) ?? 1, 4)) / 2, 0);
    return (gain * excerpt.weight * (excerpt === opening ? OPENING_WEIGHT : 1)) / (costs.get(excerpt) ?? 1) ** 0.7;
  };

  const chosen: Excerpt[] = [];
  const days = new Set<string | undefined>([undefined]);
  let tokens = 0;
  const takeFrom = async (pool: Excerpt[], most: number): Promise<void> => {
    const worths = new Map<Excerpt, number>();
    for (const excerpt of pool) {
      await pace();
      worths.set(excerpt, worth(excerpt));
    }
    const best = [...worths.values()].reduce((a, b) => Math.max(a, b), 0);
    for (let bar = best; bar > best * FLOOR; bar *= STEP) {
      for (const [excerpt, atMost] of worths) {
        const cost = (costs.get(excerpt) ?? 0) + (days.has(excerpt.day) ? 0 : DAY_LINE_TOKENS);
        if (atMost < bar || tokens + cost > budget) continue;
        await pace();
        const now = worth(excerpt);
        worths.set(excerpt, now);
        if (now < bar) continue;
        tokens += cost;
        days.add(excerpt.day);
        for (const term of excerpt.terms) covered.add(term);
        if (chosen.push(excerpt) >= most) return;
      }
    }
  };
  // The weights favour English, so one sentence in another language is sure of its place.
  await takeFrom(
    excerpts.filter(({ foreign }) => foreign),
    1,
  );
  await takeFrom(excerpts, Infinity);
  return { chosen, tokens };
}
