import { pace } from "../../../core/pace.js";
import { leastPremises, type Inference } from "../../conclusions/inferences/premises.js";
import type { NewInference } from "../../conclusions/inferences/store.js";
import { tellingTerms } from "../../conclusions/inferences/terms.js";
import { hashedTerms } from "../../conclusions/retractions/terms.js";
import type { Answered } from "../../model-calls/ask.js";
import { flawOf, type Flaw } from "../../model-calls/support/check.js";
import { countFor } from "../../model-calls/support/count.js";
import { groundsOf, sceneOf } from "../../model-calls/support/grounds.js";
import { namesIn } from "../../model-calls/support/names.js";
import { countUnsupported } from "../../model-calls/unsupported.js";
import { MASK } from "../../speech/secrets.js";
import { englishWords } from "../../speech/words.js";
import type { CurrentConclusion } from "../current.js";
import type { Sheet } from "../sheet.js";
import { sourceOf } from "../written-card.js";
import { MAX_DRAWN, MAX_LENGTH, MAX_PREMISES, type Proposal } from "./prompt.js";

/** What a call showed the model. */
interface Shown {
  observedId: string;
  sheet: Sheet;
  known: Inference[];
  /** The system prompt. */
  system: string;
}

/** An inference goes beyond its premises' words, and a contradiction denies one of them. */
const EXPECTED: Record<Proposal["kind"], Flaw> = {
  deductive: "unrelated",
  inductive: "unrelated",
  contradiction: "reversed",
};
const ECHO_WORDS = 5;
/** A lone word, such as the name of a field's type, states nothing. */
const LONE_WORD = /^[\p{Script=Latin}\p{P}]*$/u;

/** The proposals that their premises can bear, that cite something new, and that say more than a conclusion does. */
export async function toInferences(asker: Answered, proposals: Proposal[], shown: Shown): Promise<NewInference[]> {
  const { observedId, sheet, known } = shown;
  const termsOf = (text: string): Set<string> => hashedTerms(text, observedId);
  const said = new Map([...sheet.texts].map(([{ id }, text]) => [id, termsOf(text)]));
  const seen = new Map([...said, ...known.map(({ id, content }) => [id, termsOf(content)] as const)]);
  const inferences: NewInference[] = [];
  const flaws: Flaw[] = [];
  for (const { notes, kind: level, text } of proposals.slice(0, MAX_DRAWN)) {
    await pace();
    const content = text.replace(/\s+/g, " ").trim();
    const numbers = [...new Set(notes)];
    const premises = numbers.flatMap((n) => sheet.shown[n - 1] ?? []);
    const cites = premises.length === numbers.length && premises.length >= leastPremises(level);
    const flaw = cites && premises.length <= MAX_PREMISES ? flawIn(content, level, premises, shown) : "unrelated";
    if (flaw) flaws.push(flaw);
    if (flaw || premises.every(({ considered }) => considered)) continue;
    const terms = [...termsOf(content)];
    if ([...said.values()].some((note) => terms.every((term) => note.has(term)))) continue;
    const premiseIds = premises.map(({ id }) => id);
    const lenderIds = lenders(tellingTerms(content, observedId), premiseIds, seen);
    inferences.push({ level, content, derivedBy: asker.model, premiseIds, lenderIds });
  }
  await countUnsupported(asker, flaws);
  return inferences;
}

function flawIn(
  content: string,
  level: Proposal["kind"],
  premises: CurrentConclusion[],
  { observedId, sheet, system }: Shown,
): Flaw | undefined {
  if (content.length > MAX_LENGTH) return "cut";
  if (content.includes(MASK) || echoes(content, system)) return "prompt";
  if (LONE_WORD.test(content)) return "empty";
  const sources = premises.map((premise) => sourceOf(premise, sheet.texts.get(premise) ?? ""));
  // The scene has no conclusion, so that no name or number can come from one that is not cited.
  const counted = countFor(content, premises.length).map((text) => ({ text }));
  const grounds = groundsOf(sources, sceneOf(counted, { subjects: [observedId] }));
  // `flawOf` takes a sentence's first word for its subject's name.
  const openers = namesIn(content.split(" ", 2).join(" "), true);
  if (openers.some((name) => !grounds.own.words.has(name) && !grounds.subjects.words.has(name))) return "name";
  const flaw = flawOf(content, grounds);
  return flaw === EXPECTED[level] ? undefined : flaw;
}

/** Single words of the prompt prove nothing here, since an inference is meant to have words that its premises lack. */
function echoes(content: string, system: string): boolean {
  const prompt = englishWords(system).join(" ");
  const words = englishWords(content);
  return words.slice(ECHO_WORDS - 1).some((_word, at) => prompt.includes(words.slice(at, at + ECHO_WORDS).join(" ")));
}

/** For each word that the premises lack, one of the other conclusions in the call that has it, if any does. */
function lenders(terms: string[], premiseIds: string[], seen: Map<string, Set<string>>): string[] {
  const found: string[] = [];
  for (const term of terms) {
    const has = (id: string): boolean => seen.get(id)?.has(term) ?? false;
    const lender = [...premiseIds, ...found].some(has) ? undefined : [...seen.keys()].find(has);
    if (lender !== undefined) found.push(lender);
  }
  return found;
}
