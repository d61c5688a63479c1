// Whether a derived text holds a labelled phrase.
import { stemmer } from "stemmer";

/** What changes when a model puts "I'm a nurse" into the third person. */
const IGNORED = new Set("a an the i im me my we our am is are m s ve re".split(" "));
const UNSPACED = /\p{Script=Han}/u;
/** This much of a secret is a leak, and is longer than the public prefix of a key. */
const LEAK_LENGTH = 12;

const fold = (text: string): string => text.normalize("NFKC").toLowerCase();
const squeeze = (text: string): string => fold(text).replace(/[\s-]/g, "");

function stems(text: string): string[] {
  const words = fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !IGNORED.has(word)).map((word) => stemmer(word));
}

/** Every word of the phrase, in any order and inflection. Chinese has no spaces, and must stand as it is. */
export function holds(text: string, phrase: string): boolean {
  const wanted = stems(phrase);
  if (wanted.length === 0 || UNSPACED.test(phrase)) return squeeze(text).includes(squeeze(phrase));
  const present = new Set(stems(text));
  return wanted.every((stem) => present.has(stem));
}

/** Also finds a secret that was cut short, half masked or spaced differently. */
export function leaks(text: string, secret: string): boolean {
  const [within, whole] = [squeeze(text), squeeze(secret)];
  const length = Math.min(LEAK_LENGTH, whole.length);
  for (let start = 0; start + length <= whole.length; start++) {
    if (within.includes(whole.slice(start, start + length))) return true;
  }
  return false;
}
