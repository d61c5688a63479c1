import { isContentWord } from "../../speech/lexicon.js";
import { countIn, englishWords, rawWords, wordSet } from "../../speech/words.js";

/** The commonest words of short statements about a person, in the first person and the third. */
const GRAMMAR = Object.entries({
  de: `ich bin habe mein meine meinen meiner meinem mir mich wir du dein deine ist sind war hat haben hast wird und oder
       nicht kein keine keinen ein eine einen einem einer der die das den dem des mit für auf zu zum zur aus bei seit von
       vom nach im als auch sich sie er ihr ihre ihren sein seine seinen dass gern gerne mag möchte sehr wohnt wohne lebt
       arbeitet arbeite liebt heißt bevorzugt nutzer benutzer`,
  es: `yo soy estoy tengo mi mis me tú es está tiene fue el la los las un una en y que de del con por para pero muy su sus
       se le al como gusta gustan vive vivo trabaja trabajo usuario`,
  fr: `je j'ai suis mon ma mes nous tu vous il elle est sont et le la les un une de des du dans avec pas ne pour à au aux
       en sa ses qui que chez comme habite vit aime travaille utilisateur`,
  it: `io sono ho mio mia è ha il lo la gli le un una di del della che non con per e nel suo sua vive vivo abita lavora
       piace utente`,
  pt: `eu sou tenho meu minha é está tem não o os um uma em com e na de da que para seu sua mora moro gosta trabalha
       usuário`,
  nl: "ik ben heb mijn hij zij heeft zijn haar het de een niet geen van en voor bij naar woon woont werkt houdt gebruiker",
  sv: "jag jeg är er har och og ett en att på ikke inte min hun hon han bor",
  pl: "jestem mam mój moja jest ma nie się w z na że mieszka mieszkam pracuje lubi",
  tr: "ben bir ve bu için ile çok değil var yaşıyor",
}).map(([language, words]) => ({ language, words: wordSet(words) }));

/** English words that other languages have too, and those of the lists above that mean something in English. */
const SHARED = wordSet("a i me no in an am as so on to do was will also her over we of");
const ALSO_ENGLISH = wordSet("war hat die den mag pour nous con per van ben min hun han ma mora sin");
const ENGLISH_VERBS = wordSet("user lives works likes loves enjoys owns prefers plays wants uses");

const SCRIPTS = Object.entries({
  ja: /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
  zh: /\p{sc=Han}/u,
  ko: /\p{sc=Hangul}/u,
  ru: /\p{sc=Cyrillic}/u,
  ar: /\p{sc=Arabic}/u,
  hi: /\p{sc=Devanagari}/u,
  other: /[^\P{L}\p{sc=Latin}]/u,
});

/** Those that instructions are searched for, and whose names for countries and languages are known. */
const LOCALES = "en de es fr it pt nl sv da no fi pl cs hu ro tr id vi ru uk el he ar hi th zh ja ko".split(" ");

export function isGrammar(word: string): boolean {
  return !ALSO_ENGLISH.has(word) && GRAMMAR.some(({ words }) => words.has(word));
}

export function isLatin(language: string | undefined): boolean {
  return !SCRIPTS.some(([name]) => name === language);
}

/** The languages that a text could be in: none without evidence, several where they share its words. */
export function languagesOf(text: string): string[] {
  const words = rawWords(text);
  const isEnglish = (word: string): boolean =>
    !SHARED.has(word) && (ENGLISH_VERBS.has(word) || !isContentWord(word) || /...(?:ing|ed|ly)$/.test(word));
  const english = englishWords(text).filter(isEnglish).length + Number(/\bI\b/.test(text));
  const scores: [string, number][] = [
    ["en", english + countIn(words, SHARED) / 100],
    ...GRAMMAR.map(({ language, words: known }): [string, number] => [language, countIn(words, known)]),
  ];
  const best = Math.max(...scores.map(([, score]) => score));
  const script = SCRIPTS.find(([, letters]) => letters.test(text));
  if (script && words.filter((word) => /[^\p{sc=Latin}\d']/u.test(word)).length >= best) return [script[0]];
  return best < 1 ? [] : scores.filter(([, score]) => score === best).map(([language]) => language);
}

let names: Map<string, string[]> | undefined;

/** The codes of the countries and languages that have this lower-case name in any of `LOCALES`. */
export function codesNamed(name: string): string[] {
  if (!names) {
    names = new Map();
    const letters = Array.from({ length: 26 }, (_, at) => String.fromCharCode(65 + at));
    const codes = { language: LOCALES, region: letters.flatMap((a) => letters.map((b) => a + b)) };
    for (const locale of LOCALES) {
      for (const type of ["language", "region"] as const) {
        const display = new Intl.DisplayNames(locale, { type, fallback: "none" });
        for (const code of codes[type]) {
          const known = display.of(code)?.toLowerCase();
          if (known) names.set(known, [...new Set([...(names.get(known) ?? []), code])]);
        }
      }
    }
  }
  return names.get(name) ?? [];
}

/** The languages that instructions name, and their own. */
export function languagesAskedBy(instructions: string): string[] {
  if (!instructions) return [];
  const named = rawWords(instructions).flatMap(codesNamed);
  return [...named.filter((code) => LOCALES.includes(code)), ...languagesOf(instructions)];
}
