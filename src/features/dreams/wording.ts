import { memoize } from "../../core/memo.js";
import { UNSPACED } from "../speech/terms.js";
import { anyOf, englishWords, wordSet } from "../speech/words.js";

/** Longer texts are compared as they are. */
const MAX_LENGTH = 2000;

// Signs, symbols and the punctuation inside numbers carry meaning: -5, 1.5, C#, 5%, a question mark.
const TOKEN = new RegExp(
  String.raw`(?=[\p{L}\p{M}])${UNSPACED}|[-−.]?\p{N}+(?:[.,:/-]\p{N}+)*|(?:(?!${UNSPACED})[\p{L}\p{M}])+(?:['’]\p{L}+)?|[\p{S}#%?@/&*]`,
  "gu",
);
const spellOut = memoize(20_000, englishWords);
const OPENER = new RegExp(
  `^(?:${anyOf("well, oh, yeah, yes, yep, so, anyway, honestly, by the way, btw, also, plus, as i said, like i said")}, |(?:and|but) )+`,
  "i",
);
const EMPHASIS = wordSet(`
  really very truly actually definitely totally absolutely honestly also
  realmente muy también wirklich sehr auch vraiment très davvero também действительно очень тоже
`);
const UNSPACED_EMPHASIS = /真的|非常(?![口用])|本当に|とても/g;
/** "Not really" is not "really not", so emphasis stays beside a negation. */
const NEGATION =
  /(?<!\p{L})(?:not|cannot|no|never|nunca|não|non|nicht|nie|kein\p{L}*|pas|jamais|не|нет)(?!\p{L})|n['’]t|[不没沒]|ない|ません/iu;

/**
 * Equal for two texts that have the same words in the same order, but for case, punctuation, contractions and
 * emphasis. Any other difference, be it one name, number or negation in any script, keeps them apart.
 */
export function wordingOf(content: string): string {
  if (content.length > MAX_LENGTH) return content;
  const text = content.normalize("NFKC").trim().replace(OPENER, "");
  const negated = NEGATION.test(text);
  const tokens = (negated ? text : text.replace(UNSPACED_EMPHASIS, "")).match(TOKEN) ?? [];
  const words = tokens
    // A capital inside the sentence makes it a name.
    .filter((token, at) => negated || !EMPHASIS.has(at === 0 ? token.toLowerCase() : token))
    .flatMap((token) => (/^\p{L}/u.test(token) ? spellOut(token) : token));
  return words.join(" ") || content;
}
