const ENGLISH_ONLY = /all-(minilm|mpnet)|bge-(small|base|large)-en|mxbai-embed-large/i;

/** To a model for English, all texts in another script are alike: two in Thai can have the very same vector. */
export function canRead(model: string, text: string): boolean {
  if (!ENGLISH_ONLY.test(model)) return true;
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return 2 * count(/\p{sc=Latin}/gu) >= count(/\p{L}/gu);
}
