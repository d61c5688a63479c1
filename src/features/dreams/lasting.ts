import { pace } from "../../core/pace.js";
import { BUILTIN } from "../model-calls/ask.js";
import { MASK } from "../speech/secrets.js";
import type { CurrentConclusion } from "./current.js";
import type { Changes } from "./rules/changes.js";
import type { Assertion } from "./rules/assertion.js";
import type { Statement } from "./rules/reading.js";
import { termsOf } from "./similar.js";

const CARD_LINES = 20;
const MAX_LINE_LENGTH = 200;
/** The weight of what a model or a client thought worth keeping, where the rules see no reason of their own. */
const VOUCHED = 2;

export interface Line {
  /** The conclusion, or the one clause of it that still holds. */
  text: string;
  conclusion: CurrentConclusion;
}

interface Candidate extends Line {
  terms: string[];
  score: number;
}

/** The lines for a card: what reads as lasting and is not in doubt, the weightiest first. Statements come oldest first. */
export async function pickLasting(statements: Statement[], stale: Changes["stale"], given: string[]): Promise<Line[]> {
  const holders = new Map<string, number>();
  const candidates: Candidate[] = [];
  for (const statement of statements) {
    await pace();
    for (const { terms } of statement.assertions)
      for (const term of terms) holders.set(term, (holders.get(term) ?? 0) + 1);
    const candidate = candidateOf(statement, stale.get(statement));
    if (candidate) candidates.push(candidate);
  }
  // A subject that the peer keeps coming back to breaks ties.
  for (const candidate of candidates) {
    const topics = candidate.terms.filter((term) => !term.includes(" "));
    const recurrence = topics.reduce((sum, term) => sum + Math.log(holders.get(term) ?? 1), 0);
    candidate.score += Math.min(recurrence / (2 * topics.length + 2), 0.9);
  }

  const givenTerms = given.map(termsOf);
  const picked: Candidate[] = [];
  for (const candidate of candidates.reverse().sort((a, b) => b.score - a.score)) {
    await pace();
    if (picked.some(({ terms }) => candidate.terms.every((term) => terms.includes(term)))) continue;
    if (given.includes(candidate.text) || givenTerms.some((line) => isSame(line, termsOf(candidate.text)))) continue;
    if (picked.push(candidate) === CARD_LINES) break;
  }
  return picked;
}

function candidateOf(statement: Statement, stale: ReadonlySet<Assertion> | undefined): Candidate | undefined {
  const { conclusion, assertions, support, whole } = statement;
  if (!whole || conclusion.content.includes(MASK)) return undefined;
  const vouched = conclusion.derivedBy !== BUILTIN;
  const weightOf = ({ weight, changed }: Assertion): number => {
    if (weight === undefined || (conclusion.period !== null && !changed)) return 0;
    return weight || (vouched ? VOUCHED : support > 1 ? 0.5 : 0);
  };
  const lasting = assertions.filter((assertion) => weightOf(assertion) > 0 && !stale?.has(assertion));
  const fits = stale === undefined && assertions[0]?.alone === true && isLine(conclusion.content);
  const shown = fits
    ? lasting
    : lasting
        .filter(({ alone }) => alone)
        .sort((a, b) => weightOf(b) - weightOf(a))
        .slice(0, 1);
  const text = fits ? conclusion.content : shown[0]?.text;
  if (shown.length === 0 || text === undefined || !isLine(text)) return undefined;
  const score = Math.max(...shown.map(weightOf)) + Math.min(Math.log2(support), 1.5);
  return { text, conclusion, terms: shown.flatMap(({ terms }) => terms), score };
}

const isLine = (text: string): boolean => text.length <= MAX_LINE_LENGTH && !/[\r\n]/.test(text);

const isSame = (a: Set<string>, b: Set<string>): boolean =>
  a.size > 0 && a.size === b.size && [...a].every((term) => b.has(term));
