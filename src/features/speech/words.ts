const WORD = /[\p{L}\p{M}\p{N}]+(?:'\p{L}+)?/gu;

const SPELT_OUT = new Map<string, string>([
  ["can't", "can not"],
  ["cant", "can not"],
  ["cannot", "can not"],
  ["won't", "will not"],
  ["dont", "do not"],
  ["didnt", "did not"],
  ["doesnt", "does not"],
  ["isnt", "is not"],
  ["wasnt", "was not"],
  ["havent", "have not"],
  ["couldnt", "could not"],
  ["shouldve", "should have"],
  ["wont", "will not"],
  ["whats", "what is"],
  ["thats", "that is"],
  ["shes", "she is"],
  ["hes", "he is"],
  ["idk", "i do not know"],
  ["dunno", "do not know"],
  ["ima", "i will"],
  ["imma", "i will"],
  ["lemme", "let me"],
  ["pls", "please"],
  ["plz", "please"],
  ["ur", "your"],
  ["im", "i am"],
  ["ive", "i have"],
  ["let's", "let us"],
  ["gonna", "going to"],
  ["wanna", "want to"],
  ["gotta", "got to"],
  ["u", "you"],
]);

const ENDINGS: readonly (readonly [ending: string, word: string])[] = [
  ["n't", "not"],
  ["'m", "am"],
  ["'re", "are"],
  ["'ve", "have"],
  ["'ll", "will"],
  ["'d", "would"],
  ["'s", "is"],
];

/** Lower-case words as written. */
export function rawWords(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/[’‘ʼ´]/g, "'")
      .match(WORD) ?? []
  );
}

/** Lower-case words with English contractions spelt out, so that a rule needs only one form. */
export function englishWords(text: string): string[] {
  const words: string[] = [];
  for (const word of rawWords(text)) {
    if (SPELT_OUT.has(word) || word.includes("'")) words.push(...spellOut(word));
    else words.push(word);
  }
  return words;
}

function spellOut(word: string): string[] {
  const known = SPELT_OUT.get(word);
  if (known !== undefined) return known.split(" ");
  const ending = ENDINGS.find(([suffix]) => word.endsWith(suffix));
  return ending ? [word.slice(0, -ending[0].length), ending[1]] : [word];
}

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** A regular expression group that matches any phrase of a comma-separated list. */
export function anyOf(list: string): string {
  const phrases = list.trim().split(/,\s+/);
  return `(?:${phrases.join("|")})`;
}

export function countIn(words: readonly string[], set: ReadonlySet<string>): number {
  return words.filter((word) => set.has(word)).length;
}
