import { MAX_NAME_LENGTH, type Named } from "../../conclusions/derive/named.js";
import { MASK } from "../../speech/secrets.js";
import { keyOf, spellingIn, type Found } from "../names.js";
import { findByLibrary } from "./by-library.js";
import { isIntroduced } from "./cues.js";
import { wordsOf } from "./words.js";

const MAX_NAMES = 30;

/**
 * The names in a conclusion whose secrets are masked: those that a model gave and the text holds, or else those that
 * the library finds. The observed peer is left out, since all of the pair's conclusions are about it.
 */
export function findNames(text: string, hints: Named[], observedId: string, known: ReadonlySet<string>): Found[] {
  const isUsable = ({ name }: Found): boolean =>
    name.length <= MAX_NAME_LENGTH && ![keyOf(observedId), ""].includes(keyOf(name));
  const hinted = hints.flatMap((hint) => heldIn(text, hint)).filter(isUsable);
  const found = hinted.length > 0 ? hinted : findByLibrary(text, known).filter(isUsable);
  return found.slice(0, MAX_NAMES);
}

function heldIn(text: string, { name: given, kind }: Named): Found[] {
  if (given.length > MAX_NAME_LENGTH) return [];
  const name = spellingIn(text.replaceAll(MASK, "\0"), given.trim());
  if (name === undefined) return [];
  const words = wordsOf(text);
  const at = words.findIndex(({ start }) => text.startsWith(name, start));
  return [{ name, kind, introduced: at > 0 && isIntroduced(words, at) }];
}
