import { isGrammar } from "../model-calls/support/languages.js";
import { termsIn } from "../speech/terms.js";
import { englishWords } from "../speech/words.js";

/** Its content words' stems, without accents. */
export function subjectTerms(text: string): string[] {
  const words = englishWords(text).filter((word) => !isGrammar(word));
  const bare = words.map((word) => word.normalize("NFKD").replace(/[\u0300-\u036f]/g, ""));
  return [...new Set(termsIn(bare.map((word) => word.normalize())))];
}

/** A question of these words alone is about a peer as a whole. */
const BROAD = new Set(
  subjectTerms(`know known remember recall memory tell say said mention mentioned learn learned learnt describe
  summarize summarise summary overview profile fact facts information details important main key anything everything
  user users person people peer peers workspace session conversation chat discuss discussed talk talked far recently
  lately give please short brief briefly sentence sentences one two three max kind things
  was wer weißt wissen über erzähl qué quién sabes sabe cuéntame sobre mí mir acerca qui sais savez quoi sur moi chi sai quem`),
);

/** The terms of a question's subject, apart from the peers' names. None if it is about a peer as a whole. */
export function topicOf(query: string, peerIds: string[]): string[] {
  const named = subjectTerms(peerIds.join(" "));
  return subjectTerms(query).filter((term) => !BROAD.has(term) && !named.includes(term) && !/^\d$/.test(term));
}
