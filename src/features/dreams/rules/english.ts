import { BACK_REFERENCES } from "../../speech/lexicon.js";
import { attributesOf, type Attributes } from "./attributes.js";
import { keyOf, SPEAKER, type Assertion, type Value } from "./assertion.js";
import { clausesOf, type Clause } from "./clauses.js";
import { keysOf } from "./keys.js";
import { settingsIn } from "./orders.js";
import { stanceOf, type Stance } from "./stance.js";
import { phraseOf } from "./values.js";
import { isNumber, termsOfWords } from "./vocabulary.js";
import { isChange, weightOf } from "./weight.js";

export const englishAssertions = (content: string): Assertion[] => clausesOf(content).map(assertionOf);

function assertionOf(read: Clause): Assertion {
  const { text, alone, words } = read;
  if (read.unreal || isPause(read)) {
    return {
      text,
      alone,
      weight: undefined,
      changed: false,
      values: [],
      restsOn: [],
      ends: [],
      affirms: [],
      denies: [],
      terms: [],
    };
  }
  const ordered = read.subject === "you";
  const clause = ordered ? asPredicate(read) : read;
  const stance = stanceOf(clause);
  const attributes: Attributes = stance.kind === "holds" ? attributesOf(clause) : { values: [], changes: [] };
  if (!clause.owned) attributes.values.push(...settingsIn(words, ordered));
  const keys = keysOf(clause, stance, attributes);
  const unwanted = ordered && stance.kind !== "holds" ? /\bcall(?:ing)? me (\S+)/.exec(clause.says) : null;
  if (unwanted)
    keys.ends.push(...termsOfWords(unwanted.slice(1)).flatMap((term) => [keyOf(SPEAKER, term), keyOf("you", term)]));
  // What "it" stands for may differ from one statement to the next.
  const vague = words.some((word) => BACK_REFERENCES.has(word));
  const own = termsOfWords(words).filter(
    (term) => attributes.values.length === 0 || !/^(?:live|move|reloc|base|work|join)$/.test(term),
  );
  return {
    text,
    alone,
    weight: weightOf(clause, stance, attributes),
    changed: isChange(clause, attributes),
    values: [...attributes.values, ...variantsOf(clause, stance, attributes)],
    ...keys,
    ...(vague && { affirms: [], denies: [] }),
    terms: [...own, `of ${clause.subject}`, stance.kind === "holds" ? "is so" : "not so"],
  };
}

/** "No coffee for me today" ends nothing. */
function isPause({ says, words }: Clause): boolean {
  const line = words.join(" ");
  if (/\bany ?more\b|\bno longer\b/.test(line)) return false;
  const brief = /\bfor (?:a|the|one) (?:minute|moment|second|bit|day|night|weekend)\b/.test(line);
  const denies = /^(?:am not|do not|can not|have no|no)\b/.test(says);
  return denies
    ? brief || /\b(?:today|tonight|tomorrow|this (?:morning|week|weekend))\b/.test(line)
    : brief && /^(?:stopped|left|quit)\b/.test(says);
}

/** An order, as the predicate that the listener is to make true. */
function asPredicate(order: Clause): Clause {
  const says = order.words
    .join(" ")
    .replace(
      /\b(?:please|pls|plz|kindly|as a rule|always|actually|from now on|going forward|(?:can|could|would|will) you|you (?:can|should|must|may)|i (?:want|need|would like) you to)\b/g,
      "",
    )
    .replace(/ +/g, " ")
    .trim()
    .replace(/^(?:avoid|skip|drop|forget(?: about)?) /, "stop ");
  return { ...order, says: says.replace(/^(?:never|do not) /, "stop "), marked: true };
}

/** The same statement with another number, or another choice among things of one sort, replaces it. */
function variantsOf({ subject }: Clause, { kind, what }: Stance, { values }: Attributes): Value[] {
  if (kind !== "holds" || values.some(({ force }) => force !== "implied") || what.startsWith("like ")) return [];
  const words = what.split(" ");
  const choice = what.startsWith("prefer ") ? termsOfWords(phraseOf(what.slice("prefer ".length))) : [];
  if (choice.length > 1)
    return [{ slot: keyOf(subject, "prefer", ...choice.slice(-1)), terms: choice, force: "likely" }];
  const numbers = words.filter(isNumber);
  const counted = words[0] === "have" ? phraseOf(words.slice(2).join(" ")) : words.filter((word) => !isNumber(word));
  const rest = termsOfWords(counted);
  if (numbers.length === 0 || rest.length === 0 || /\byears? old\b/.test(what)) return [];
  return [{ slot: keyOf(subject, "number", ...rest), terms: [numbers.join(" ")], force: "likely" }];
}
