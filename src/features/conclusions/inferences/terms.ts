import { hashedTerms } from "../retractions/terms.js";

/** Words that any inference may have, whatever it is about. */
const FRAME = hashedTerms(`
  likely probably perhaps possibly apparently seems appears tends may might often usually regularly
  enjoys likes loves prefers interested participant person says said both note
`);

/** Hashes of the words that tell one inference from another. */
export function tellingTerms(content: string, observedId: string): string[] {
  return [...hashedTerms(content, observedId)].filter((term) => !FRAME.has(term));
}
