import { pace } from "../../core/pace.js";
import { guessLanguage } from "../speech/language.js";
import { BACK_REFERENCES, countContent, FIRST_PLURAL, SECOND_PERSON } from "../speech/lexicon.js";
import { anyOf, countIn, englishWords, wordSet } from "../speech/words.js";
import { BUILTIN } from "../model-calls/ask.js";
import { byStatement, type CurrentConclusion } from "./current.js";
import { indexTerms, termsOf } from "./similar.js";
import { wordingOf } from "./wording.js";

const CARD_LINES = 20;
const MAX_LINE_LENGTH = 200;
const MAX_OVERLAP = 0.6;

/** A person has one of each, so the card shows only the latest. */
const SINGLE = /^(?:i (?:now |still )?(live in|work as|work (?:at|for))|(my name is)|i am \d+ (years old))\b/;
const FORMS: readonly (readonly [form: RegExp, weight: number])[] = [
  [SINGLE, 4],
  [new RegExp(`\\bi am ${anyOf("an? (?!bit|little|lot), from, allergic, married, single, vegan, vegetarian")}\\b`), 3],
  [
    new RegExp(
      `\\bi ${anyOf("live, work, study, teach, speak, own, grew up, was born, have (?:an?|two|three|four|\\d+)")}\\b`,
    ),
    3,
  ],
  [/\bmy (?:favou?rite|fave?)\b|\bis my (?:passion|hobby)\b|\bfor (?:\w+ ){1,2}years\b| since i was\b/, 2],
  [
    new RegExp(
      `\\bi (?:do not |no longer )?${anyOf("love, like, enjoy, prefer, hate, play, eat, drink, always, never, usually")}\\b`,
    ),
    1.5,
  ],
  [/^my (?:\w+ ){1,2}(?:is|are|lives|works)\b|^i am (?:passionate|into|interested|keen)\b/, 1],
];
const PASSING = wordSet("yesterday today tonight tomorrow last next lately soon here excited");

/** The conclusions for a card: undated ones that read as lasting, the best supported first, and no two much alike. */
export async function pickLasting(conclusions: CurrentConclusion[], given: string[]): Promise<CurrentConclusion[]> {
  const index = await indexTerms(conclusions);
  const candidates = new Map<string, { conclusion: CurrentConclusion; terms: Set<string>; score: number }>();
  for (const conclusion of conclusions.toSorted(byStatement)) {
    await pace();
    if (conclusion.period !== null || conclusion.content.length > MAX_LINE_LENGTH) continue;
    const wording = wordingOf(conclusion.content);
    const form = formWeight(conclusion, wording);
    if (form === undefined) continue;
    // A subject that the peer keeps coming back to is support too.
    const terms = termsOf(conclusion.content);
    const recurrence = [...terms].reduce((sum, term) => sum + Math.log(index.get(term)?.length ?? 1), 0);
    const score = form + 2 * Math.log2(conclusion.support) + recurrence / (2 * terms.size + 2);
    candidates.set(SINGLE.exec(wording)?.slice(1).join() ?? conclusion.id, { conclusion, terms, score });
  }

  const covered = given.map(termsOf);
  const picked: CurrentConclusion[] = [];
  for (const { conclusion, terms } of [...candidates.values()].sort(
    (a, b) => b.score - a.score || byStatement(b.conclusion, a.conclusion),
  )) {
    await pace();
    if (given.includes(conclusion.content) || covered.some((line) => overlap(terms, line) > MAX_OVERLAP)) continue;
    covered.push(terms);
    if (picked.push(conclusion) === CARD_LINES) break;
  }
  return picked;
}

/** Undefined for what does not belong on a card. */
function formWeight({ content, derivedBy, support }: CurrentConclusion, wording: string): number | undefined {
  // The forms know only English in the first person. Other text is ranked by its support alone.
  const language = guessLanguage(content);
  if (language === "other") return 1;
  const words = englishWords(content);
  if (countIn(words, PASSING) > 0 || countContent(words) === 0) return undefined;
  const weight = FORMS.find(([form]) => form.test(wording))?.[1];
  if (derivedBy !== BUILTIN) return weight ?? 2;
  if (countIn(words, BACK_REFERENCES) + countIn(words, SECOND_PERSON) > 0) return undefined;
  const mayBeForeign = language === "unknown" && countIn(words, FIRST_PLURAL) === 0;
  return weight ?? (support > 1 || mayBeForeign ? 0 : undefined);
}

function overlap(terms: Set<string>, line: Set<string>): number {
  return [...terms].filter((term) => line.has(term)).length / Math.max(terms.size, 1);
}
