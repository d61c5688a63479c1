import { splitSentences } from "../../speech/sentences.js";
import { englishWords } from "../../speech/words.js";

const ABOUT_LISTENER = /\byour?\b/;
const REQUEST =
  /\b(?:(?:can|could|would|will) you|you (?:know|think|mean|recommend|suggest)|advice|tips|opinion|please)\b/;

/** Whether a message asks about the listener's own life, rather than for help or knowledge. */
export function asksPersonalQuestion(message: string): boolean {
  return splitSentences(message)
    .filter((sentence) => sentence.endsWith("?"))
    .map((question) => englishWords(question).join(" "))
    .some((question) => ABOUT_LISTENER.test(question) && !REQUEST.test(question));
}
