import { labelsIn, type Kind } from "./labels.js";
import type { Span } from "./spans.js";
import { tokensOf } from "./tokens.js";
import { isCopula, pairedPassword } from "./told.js";
import { fits, plainValue } from "./values.js";
import { isSmallWord, OTHER_NAMES, OWNERS } from "./vocabulary.js";

/** A question is looked for at the end of a message, and its answer at the start of the next. */
const REACH = 300;

const ASKS =
  /[?？]|\b(?:please|enter|send|give|tell|provide|share|type|paste|confirm|need|bitte|por favor|veuillez)\b|请|ください|주세요|введите|:\s*$/i;
const ASKS_FOR_VALUE =
  /\b(?:what(?:['’]?s| is| was| password)|enter|send|give|tell me|provide|share|type|paste|have (?:your|the)|wie lautet|cuál es|quel est|qual|wat is)|какой|введите|什么|多少|:\s*$/i;

function kindsAskedFor(question: string): Kind[] {
  const sentences = question.split(/(?<=[.!?\n。？])/);
  // "I sent you a code. What is it?"
  const pointsBack = (sentence = ""): boolean => ASKS_FOR_VALUE.test(sentence) && /\b(?:it|them)\b/.test(sentence);
  const asking = sentences.filter((sentence, place) => ASKS.test(sentence) || pointsBack(sentences[place + 1]));
  return [...new Set(asking.flatMap(labelsIn).map(({ kind }) => kind))];
}

/** A secret given with no label, because the message before asked for it. */
export function answeredSecrets(text: string, previous: string): Span[] {
  const question = previous.slice(-REACH);
  const kinds = kindsAskedFor(question);
  if (kinds.length === 0) return [];
  const tokens = tokensOf(text, 0, REACH);
  const opening = tokens.findIndex(({ text: word, quoted }) => quoted || !isSmallWord(word));
  const wantsValue = ASKS_FOR_VALUE.test(question);
  return kinds.flatMap((kind) =>
    tokens.flatMap((token, place) => {
      const before = tokens[place - 1];
      if (tokens.slice(Math.max(0, place - 3), place).some(({ lower }) => OTHER_NAMES.has(lower))) return [];
      if (OWNERS.has(before?.lower ?? "") || (!wantsValue && /^(?:19|20)\d\d$/.test(token.text))) return [];
      if (kind === "login") return pairedPassword(text, token, true) ?? [];
      const isStated = !before || isCopula(before) || before.ends !== undefined;
      const tie = isStated ? "stated" : place === opening && wantsValue ? "led" : "near";
      if (fits(kind, token, tie, token.ends ? undefined : tokens[place + 1])) return token;
      const isWhole = wantsValue && isStated && place === opening && (kind === "phrase" || tokens.length <= place + 4);
      return (isWhole && plainValue(kind, tokens.slice(place), true)) || [];
    }),
  );
}
