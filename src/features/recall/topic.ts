import type { Pair } from "../conclusions/pair.js";
import { looseTerms } from "./fit.js";

/** A question of these words alone is about a peer as a whole. */
const BROAD =
  looseTerms(`know known remember recall memory tell say said mention mentioned learn learned learnt describe
  summarize summarise summary overview profile fact facts information details important main key anything everything
  user users person people peer peers workspace session conversation chat discuss discussed talk talked far recently
  lately give please short brief briefly sentence sentences one two three max kind things`);

/** The terms of a question's subject, apart from the pair's names. None if it is about a peer as a whole. */
export function topicOf(query: string, pair: Pair | undefined): string[] {
  const named = looseTerms(`${pair?.observedId ?? ""} ${pair?.observerId ?? ""}`);
  return [...looseTerms(query)].filter((term) => !BROAD.has(term) && !named.has(term) && !/^\d$/.test(term));
}
