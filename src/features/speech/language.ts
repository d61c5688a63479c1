import { memoize } from "../../core/memo.js";
import { GRAMMARS } from "./grammars.js";
import { isContentWord } from "./lexicon.js";
import { isEnglishWord } from "./tagger.js";
import { countIn, englishWords, rawWords, wordSet } from "./words.js";

/** Common words of Latin-script languages that have no grammar here. */
const UNLISTED_WORDS = wordSet("jag jeg är och og har ett ikke inte bor jestem mam nie się jest");

/** English words that mean something else in a neighbouring language, and so prove nothing. */
const SHARED_WORDS = wordSet("a i me no in an am as so on to do was is her will also for die over we of");
const FOREIGN_WORDS = new Set(
  [UNLISTED_WORDS, ...Object.values(GRAMMARS).map(({ common }) => common)]
    .flatMap((words) => [...words])
    .filter((word) => !SHARED_WORDS.has(word)),
);
/** Short English commands often hold no function word. */
const ENGLISH_COMMANDS = wordSet(
  "tell give show write help explain find list check create add fix send translate summarize",
);
const ENGLISH_I = /\bI \p{Ll}/u;
const ENGLISH_ENDING = /..(?:ing|ed|ly|ful|ness|ous)$/;

const GREETINGS = wordSet(`
  hola buenos buenas días tardes noches gracias muchas adiós hasta luego
  hallo guten morgen tag abend danke vielen dank schön tschüss bitte
  bonjour bonsoir salut merci beaucoup au revoir olá oi bom boa dia tarde noite obrigado obrigada muito tchau
  ciao buongiorno buonasera grazie mille привет здравствуйте спасибо большое пока добрый день مرحبا شكرا नमस्ते धन्यवाद
`);
const UNSPACED_GREETINGS =
  /你好|您好|谢谢你?|謝謝你?|再见|早上好|こんにちは|こんばんは|(?:どうも)?(?:おはよう|ありがとう)(?:ございま(?:す|した))?|안녕하세요|감사합니다/g;
const DENSE_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;
const NON_LATIN_LETTER = /[^\P{L}\p{sc=Latin}]/u;
const CODE_OR_ADDRESS = /[{}]|\s=\s|\);|^\S*:\/\/\S*$/;
const QUESTION = /[?？؟]["”»」\s!！]*$|[吗嗎]。?$|(?:어때요?|니까|나요|까요|뭐야)\.?$/;

type Language = "english" | "other" | "unknown";

/** A guess from script and function words; "unknown" when the text holds no evidence either way. */
export function guessLanguage(text: string): Language {
  const words = rawWords(text);
  const english = words.filter(isEnglishEvidence).length + Number(ENGLISH_I.test(text));
  const foreign = countIn(words, FOREIGN_WORDS) + countIn(words, GREETINGS);
  const nonLatin = words.filter((word) => NON_LATIN_LETTER.test(word)).length;
  if (foreign + nonLatin > english) return "other";
  return english > 0 ? "english" : "unknown";
}

export type Tongue = "en" | keyof typeof GRAMMARS | "unlisted";

/** Whose rules a sentence is read by. Slang and jargon are in no dictionary, and count as English. */
export function languageOf(sentence: string): Tongue {
  const guess = guessLanguage(sentence);
  if (guess === "english") return "en";
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(sentence)) return "ja";
  if (/\p{sc=Han}/u.test(sentence)) return "zh";
  if (/\p{sc=Cyrillic}/u.test(sentence) && !/[іїєјљњ]/i.test(sentence)) return "ru";
  const words = rawWords(sentence).filter((word) => /\p{L}/u.test(word));
  const known = words.filter(isEnglishWord).length;
  const names = Object.keys(GRAMMARS) as (keyof typeof GRAMMARS)[];
  const counts = names.map((name) => countIn(words, GRAMMARS[name].common));
  const most = Math.max(...counts);
  if (guess === "other" && known < words.length) {
    return most > countIn(words, UNLISTED_WORDS) &&
      (most > 1 || words.length < 4 || known > 0 || /[^\0-\x7f]/.test(sentence))
      ? (names[counts.indexOf(most)] ?? "unlisted")
      : "unlisted";
  }
  const looksForeign = /[^\P{L}a-z]/iu.test(sentence) || (words.length >= 3 && /^\p{Lu}.*\.$/u.test(sentence));
  return known * 3 < words.length && looksForeign ? "unlisted" : "en";
}

const isEnglishEvidence = memoize(10_000, (word) => {
  if (SHARED_WORDS.has(word)) return false;
  if (ENGLISH_COMMANDS.has(word) || ENGLISH_ENDING.test(word)) return true;
  return englishWords(word).some((part) => !isContentWord(part));
});

/** In a language that has no rules here, all but questions, greetings and scraps is kept. */
export function foreignStatement(sentence: string): string | undefined {
  const question = sentence.indexOf("¿");
  const text = question < 0 ? sentence : sentence.slice(0, question).trimEnd().replace(/[,;]$/, "");
  if (QUESTION.test(text) || CODE_OR_ADDRESS.test(text)) return undefined;
  const rest = text.replace(UNSPACED_GREETINGS, " ");
  const all = [...new Set(rawWords(rest))].filter((word) => /\p{L}/u.test(word));
  const words = all.filter((word) => !GREETINGS.has(word));
  const denseLetters = rest.match(DENSE_SCRIPT)?.length ?? 0;
  const hasSubstance = words.length >= 3 || (all.length === 2 && words.length === 2 && words.join("").length >= 8);
  return hasSubstance || denseLetters >= 4 ? text : undefined;
}
