import { FIRST_SINGULAR } from "../../speech/lexicon.js";
import { splitSentences } from "../../speech/sentences.js";
import { englishWords, wordSet } from "../../speech/words.js";

type Stance = "likewise" | "yes" | "no";

const YES = wordSet(`
  yes yeah yep yup yea sure absolutely definitely certainly exactly correct right indeed totally true ok okay always
  mhm course ja genau klar stimmt sí si claro oui ouais sim sì да tak evet`);
const NO = wordSet("no nope nah never not nein nie non não nee нет");
/** Agreeing in more than a word, or choosing from what was offered. */
const ACCEPTS =
  /^(?:(?:that|you) (?:is|are) (?:right|correct|true|me)|uh huh|the (?:first|second|last|former|latter)(?: one)?$|both$)/;
const NO_DENIAL = /^no (?:prob|worr|way|doubt|idea)/;
const UNSPACED_YES = /^\s*(?:是|对|對|嗯|有|はい|うん|ええ|네|예|👍)/u;
/** "I do.", "I sure have." */
const ECHO = /^(?:\w+ )?(?:i|we) (?:sure |really )?(?:am|are|do|did|have|was|were|will|would|can)(?: not)?$/;
const LIKEWISE =
  /\b(?:me too|me neither|same here|so (?:do|am|did|have) i|neither (?:do|am) i|i (?:do|am) too|ich auch|yo tambi|moi aussi)|^(?:same|likewise|ditto)$/;
const FIRST_PERSON = new Set([
  ...FIRST_SINGULAR,
  ...wordSet("ich mein meine yo mi soy tengo vivo je j'ai mon eu io ik я"),
]);
const QUESTION = /[?？؟]\W{0,5}$|[吗嗎か]。?$/;
/** Chats often leave the question mark out. */
const ASKING = /^(?:so |and )?(?:do|did|are|were|have|would|will|can) you\b/;
/** "If I remember right, you are a nurse" is not about its speaker. */
const OF_LISTENER = /\bi (?:remember|recall|think|believe|guess|gather|understand|assume|hear|see) (?:\w+ )?your?\b/;
/** "I live in Oslo. You too?" asks about the sentence before. */
const HANDS_ON = /^(?:\w+ ){0,2}you(?: too| as well)?$/;

/** How a message opens, if it opens as an answer. */
export function stanceOf(text: string): Stance | undefined {
  const opening = englishWords(text.slice(0, 200).split(/[.!?\n]/, 1)[0] ?? "");
  if (LIKEWISE.test(opening.join(" "))) return "likewise";
  if (ECHO.test(opening.join(" "))) return opening.at(-1) === "not" ? "no" : "yes";
  if (ACCEPTS.test(opening.join(" "))) return "yes";
  const start = opening.slice(0, 3);
  if (NO_DENIAL.test(start.join(" "))) return undefined;
  if (NO.has(start[0] ?? "") || (start.some((word) => YES.has(word)) && start.includes("not"))) return "no";
  return start.slice(0, 2).some((word) => YES.has(word)) || UNSPACED_YES.test(text.slice(0, 20)) ? "yes" : undefined;
}

export function speaksOfSelf(sentence: string): boolean {
  return englishWords(sentence).some((word) => FIRST_PERSON.has(word));
}

/** What a sentence of another speaker is to the one who speaks next. */
export type Bearing = "answered" | "addressed" | "others";

/** Sorts the sentences of another speaker's message, given the stance of the reply to it. */
export function bearingsOf(text: string, stance: Stance | undefined): [Bearing, string][] {
  const sentences = splitSentences(text).map((sentence) => {
    const words = englishWords(sentence);
    const asks = QUESTION.test(sentence.slice(-8)) || ASKING.test(words.slice(0, 4).join(" "));
    return { sentence, words, asks, ofSelf: !asks && speaksOfSelf(sentence) && !OF_LISTENER.test(words.join(" ")) };
  });
  const last = sentences.findLast(({ asks }) => asks);
  const handedOn = last !== undefined && HANDS_ON.test(last.words.slice(0, 6).join(" "));
  return sentences.map(({ sentence, asks, ofSelf }) => {
    const taken = stance === "likewise" || (stance !== undefined && (handedOn || (!ofSelf && (asks || !last))));
    return [taken ? "answered" : ofSelf ? "others" : "addressed", sentence];
  });
}
