import { memoize } from "../../core/memo.js";
import { answeredSecrets } from "./secrets/answers.js";
import { fieldSecrets } from "./secrets/fields.js";
import { keySecrets } from "./secrets/keys.js";
import { accountNumbers } from "./secrets/numbers.js";
import { recoveryPhrases } from "./secrets/phrases.js";
import { repeatsOf } from "./secrets/repeats.js";
import { maskSpans, type Span } from "./secrets/spans.js";
import { toldSecrets } from "./secrets/told.js";

export { MASK } from "./secrets/spans.js";

/** Masking can bring a value into a label's reach, so it is done again. The bound keeps the time linear. */
const MAX_PASSES = 4;

/** A message is read as itself, as context and as the one before, by each peer's batch and for the summary. */
const CACHED = { texts: 2000, length: 2000 };

const evidentSecrets = memoize(
  CACHED.texts,
  (text) => [keySecrets, fieldSecrets, recoveryPhrases, toldSecrets].flatMap((find) => find(text)),
  CACHED.length,
);

function secretsIn(text: string, previous = ""): Span[] {
  return [...evidentSecrets(text), ...accountNumbers(text, previous), ...answeredSecrets(text, previous)];
}

function valuesOf(text: string, spans: readonly Span[]): string[] {
  return spans.flatMap(({ start, end, onlyHere }) => (onlyHere ? [] : text.slice(start, end)));
}

/** `previous` is the message before, which may have asked for a secret, or told one that `text` repeats. */
export function maskSecrets(text: string, previous = ""): string {
  const known = previous ? valuesOf(previous, secretsIn(previous)) : [];
  let current = text;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const found = secretsIn(current, previous);
    const masked = maskSpans(current, [...found, ...repeatsOf([...known, ...valuesOf(current, found)], current)]);
    if (masked === current) break;
    current = masked;
  }
  return current;
}
