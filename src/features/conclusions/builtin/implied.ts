// Chat often leaves out the "I": "just moved to Lisbon", "allergic to peanuts", "as a nurse".
import { isPastVerb, SECOND_PERSON } from "../../speech/lexicon.js";
import { tagWords, type Token } from "../../speech/tagger.js";
import { wordSet } from "../../speech/words.js";
import { SUBJECTS } from "./clauses.js";
import { has, spokenOf } from "./tokens.js";
import { KIN, LIFE_VERBS, LIFE_WORDS, TASK_WORDS } from "./vocabulary.js";

const OPENERS = wordSet("just finally recently also even now currently still never not no longer only severely");
const ROLE = /^(?:as|being) (?:an?|someone) (?!rule|result|reminder|start|test|follow|side|first)/;
const TRAIT =
  /^(?:allergic|vegan|vegetarian|pregnant|diabetic|based|lactose intolerant)(?:$| (?:to|in|with|since|for|now|any|btw|lol))/;
const NO_ACTIVITY =
  /^(?:\w*thing|morning|evening|during|amazing|interesting|speaking|according|regarding|moving on|keeping in mind)\b/;
const HABIT =
  /^(?:live|work|quit|hate|prefer|have(?! fun| a look| an? (?:great|good|nice|lovely|safe|wonderful|amazing|incredible))|(?:do|can) not (?:eat|drink|drive|smoke|stand|have|own|live|work)) /;

export function isOfLife(tokens: Token[]): boolean {
  const spoken = spokenOf(tokens);
  return has(tokens, LIFE_WORDS) || (has(tokens, LIFE_VERBS) && !/ (?:with|by) /.test(spoken)) || HABIT.test(spoken);
}

/** The clause with its subject put back, if it reads as one that left it out. */
export function withSubject(tokens: Token[]): Token[] | undefined {
  const words = tokens.map(({ word }) => word);
  if (has(tokens, SECOND_PERSON) || has(tokens, TASK_WORDS)) return undefined;
  if (ROLE.test(words.join(" "))) return tagWords(["i", "am", ...words.slice(1)]);
  const at = words.findIndex((word) => !OPENERS.has(word));
  const subject = at < 0 ? undefined : missingBefore(tokens.slice(at));
  return subject === undefined ? undefined : tagWords([...subject.split(" "), ...words]);
}

function missingBefore(tokens: Token[]): string | undefined {
  const [{ word, lemma }, ...rest] = tokens as [Token, ...Token[]];
  const spoken = spokenOf(tokens);
  if (SUBJECTS.has(word) || word === "given" || rest[0]?.word === "by") return undefined;
  if (/^name is \w+$/.test(spoken)) return "my";
  if (word === "been") return "i have";
  if (TRAIT.test(spoken)) return "i am";
  const saysHere = rest.at(-1)?.word === "here" && tokens.length <= 5 && rest.every(({ tag }) => tag !== "AUX");
  if (saysHere && tokens.at(-2)?.tag === "NOUN") return "i am a";
  if (word === "am" || (isPastVerb(word) && rest.length > 0) || HABIT.test(spoken)) return "i";
  // With a verb further on, the first word is that verb's subject: "Moving is hard".
  if (rest.some((token) => token.tag === "AUX" || (token.tag === "VERB" && token.word.endsWith("s")))) return undefined;
  if (word.endsWith("ing")) {
    return NO_ACTIVITY.test(spoken) || rest.length < 2 ? undefined : "i am";
  }
  if (/^(?:\w+ )?fan of /.test(spoken) || (KIN.has(lemma) && rest[0]?.word === "of")) return "i am a";
  return word === "new" && has(rest.slice(0, 1), LIFE_WORDS) ? "i have a" : undefined;
}
