import type { EntityKind } from "../../conclusions/derive/named.js";
import { KIN } from "../../conclusions/builtin/vocabulary.js";
import { anyOf, wordSet } from "../../speech/words.js";
import { lookUp } from "./lexicon.js";
import type { Word } from "./words.js";

/** What the words around a name say of it. */

const COMPANIONS = wordSet("friend colleague coworker boss manager neighbour neighbor roommate flatmate buddy pal pup");
const GREETING =
  anyOf(`hi, hey, hello, yo, dear, thanks, thank you, thx, bye, sorry, congrats, wow, woah, whoa, oh, yeah, yes, yep,
  morning, night, hola, gracias, hallo, danke, salut, bonjour, merci, ciao, olá, привет`);
const GREETED = new RegExp(`(?:^| )${GREETING}$`);

const ending = (phrases: string): RegExp => new RegExp(`(?:^| )${anyOf(phrases)}$`);
const BEFORE: [RegExp, EntityKind][] = [
  [
    ending("(?:work(?:s|ed|ing)?|job|intern(?:ed|ship)?|stud(?:y|ies|ied|ying)) at, (?:hired|employed) by"),
    "organisation",
  ],
  [
    ending(`(?:live[sd]?|living|born|based|raised|grew up) in, (?:am|i|is|are|come|comes|originally) from,
      (?:moved?|moving|moves|fl[ey]w?|flying|flight|trip|travel(?:s|l?ed|l?ing)?|relocat(?:ed|ing)) to`),
    "place",
  ],
  [ending("met, married, dating, (?:talk(?:ed|ing)?|spoke) (?:to|with)"), "person"],
];
const LAST_WORD: [ReadonlySet<string>, EntityKind][] = [
  [
    wordSet("inc ltd llc gmbh corp university college school institute bank hospital studios labs club"),
    "organisation",
  ],
  [
    wordSet(
      "street road avenue park lake river mountain mountains coast beach island islands county city canyon valley bay",
    ),
    "place",
  ],
];

function leadOf(words: Word[], at: number): string {
  return words
    .slice(Math.max(at - 3, 0), at)
    .map(({ lower }) => lower)
    .join(" ");
}

/** "My sister Anna", "our dog, Max", "a cat named Tom". */
export function isIntroduced(words: Word[], at: number): boolean {
  const previous = words[at - 1];
  if (previous?.possessive) return previous.lower === "name";
  if (!previous || !/^,? ["“']?$/.test(words[at]?.before ?? "")) return false;
  const lead = leadOf(words, at);
  if (/(?:^| )(?:named|name is)$/.test(lead)) return true;
  const isOwned = /(?:^| )(?:my|our|his|her|their) /.test(lead) || words[at - 2]?.possessive === true;
  return isOwned && isRole(previous);
}

/** "Priya is my boss". */
export function isExplained(words: Word[], at: number): boolean {
  return (
    /^(?:is|was) (?:my|our)$/.test(leadOf(words.slice(at + 1, at + 3), 2)) && words.slice(at + 3, at + 5).some(isRole)
  );
}

function isRole({ lower }: Word): boolean {
  return KIN.has(lower) || COMPANIONS.has(lower) || lookUp(lower).role;
}

/** For the name from `first` to `last`. A possessive is left out: who moves to Anna's is not moving to a town. */
export function kindByCue(words: Word[], first: number, last: number): EntityKind | undefined {
  const end = words[last];
  if (last > first) {
    if (lookUp(words[first]?.lower ?? "").title) return "person";
    const byEnd = LAST_WORD.find(([nouns]) => nouns.has(end?.lower ?? ""));
    if (byEnd) return byEnd[1];
  }
  if (isIntroduced(words, first) || isExplained(words, last)) return "person";
  if (end?.possessive || words[first]?.before !== " ") return undefined;
  const lead = leadOf(words, first);
  return BEFORE.find(([cue]) => cue.test(lead))?.[1];
}

/** Whether the name only addresses the listener: "Thanks, Mel", "Mel, I moved", "I loved it, Mel!". */
export function isAddressed(words: Word[], first: number, last: number): boolean {
  const [start, end, next] = [words[first], words[last], words[last + 1]];
  if (!start || !end || end.possessive || isIntroduced(words, first)) return false;
  const standsApart = next === undefined || /^\s*[,.!?–—-]/.test(end.after);
  if (GREETED.test(leadOf(words, first)) && (standsApart || (!start.opensSentence && start.before === " ")))
    return true;
  const listGoesOn =
    end.after === ", " && next !== undefined && (next.capital || /^(?:and|or|my|our|who|an?|the)$/.test(next.lower));
  if (!standsApart || listGoesOn) return false;
  if (start.opensSentence) return first === 0 && next !== undefined;
  const previous = words[first - 1];
  return start.before === ", " && (!previous?.capital || end.after.startsWith("!"));
}
