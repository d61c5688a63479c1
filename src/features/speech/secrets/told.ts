import { labelsIn, type Kind, type Label } from "./labels.js";
import { isMixed } from "./shapes.js";
import { MASK, spansOf, type Span } from "./spans.js";
import { tokensOf, UNSPACED_WORD, type Token } from "./tokens.js";
import { fits, plainValue, type Tie } from "./values.js";
import { COPULAS, FILLERS, isSmallWord, JOINERS, LEADS, OTHER_NAMES, OWNERS } from "./vocabulary.js";

// How far from its label a value is looked for. The bounds keep the time linear.
const REACH_AFTER = 300;
const REACH_BEFORE = 100;
const MAX_WORDS_BETWEEN = 14;
const MAX_ANSWER_LENGTH = 300;

const UNSPACED_COPULA = /(?:[是为為成はをがに는은가를]|[改换]了)$/;
/** A sentence that goes on about the same secret. */
const CARRIES_ON =
  /^(?:(?:ok|so|and|now|i think) )?(?:it(?:'?s| is| was)|here(?:'s| it is)|(?:the |my )?new one|try|use)\b/;
/** Joins a value to a label that follows it. */
const NAMES_IT =
  /^(?:(?:is|was|as|for|that's|thats|will be|should be|ist|als|es|como|est|comme|é|è|come|это|—)(?: (?:now|still|is))?|作为|是我的|が|を)(?: (?!(?:and|but|not|to|a|in|for|with)\b)(?!\S*ing\b)\S+){0,4}$/;
const LOGIN_PAIR = /^[\w.@+-]{2,60}(?: ?[/|] ?|:| and | und | y | et )(?<secret>[^\s/]{3,80}?)[.,;)]?(?=\s|$)/d;
const GROUPED_IDENTITY = /\b[A-Z]{2}(?: \d\d){3} [A-D]\b/g;
const ASKS =
  /[?？]|\b(?:please|enter|send|give|tell|provide|share|type|paste|confirm|need|bitte|por favor|veuillez)\b|请|ください|주세요|введите|:\s*$/i;
const ASKS_FOR_VALUE =
  /\b(?:what(?:['’]?s| is| was| password)|enter|send|give|tell me|provide|share|type|paste|have (?:your|the)|wie lautet|cuál es|quel est|qual|wat is)|какой|введите|什么|多少|:\s*$/i;

function isCopula({ lower, quoted }: Token): boolean {
  return !quoted && (COPULAS.has(lower) || UNSPACED_COPULA.test(lower));
}

/** The second half of "admin / X". */
function pairedPassword(text: string, token: Token, tied: boolean): Span | undefined {
  const match = LOGIN_PAIR.exec(text.slice(token.start, token.start + 160));
  const [start, end] = match?.indices?.groups?.secret ?? [];
  if (!match || start === undefined || end === undefined) return undefined;
  const [value] = tokensOf(text, token.start + start, token.start + end);
  if (!value) return undefined;
  const isSlashed = /[/|:]/.test(match[0]);
  if (fits("password", value, isSlashed ? "stated" : "near")) return value;
  const isAccount = tied && isSlashed && /^(?:admin|root|guest|user|test)|@/.test(token.lower);
  return isAccount && /^\p{L}+$/u.test(value.text) ? { ...value, onlyHere: true } : undefined;
}

/** Walks the sentence after a label, keeping track of how firmly the next word is tied to it. */
function valuesAfter(text: string, { kind, end }: Label): Span[] {
  const tokens = tokensOf(text, end, end + REACH_AFTER);
  const spans: Span[] = [];
  let tie: Tie = "led";
  // Once the sentence has turned to something else, a plain word after "is" is no password.
  let onSubject = !/^[.,!?;]/.test(text.slice(end, end + 1));
  let ended = /^[.!?。]/.test(text.slice(end, end + 1));
  let named = false;
  let asksPlace = false;
  for (const [place, token] of tokens.slice(0, MAX_WORDS_BETWEEN).entries()) {
    const before = tokens[place - 1];
    if (
      ended &&
      !CARRIES_ON.test(
        text
          .slice(token.start, token.start + 30)
          .toLowerCase()
          .replace("’", "'"),
      )
    )
      break;
    if (token.text.includes(MASK)) break;
    ended = token.ends === "sentence";
    if (isCopula(token)) {
      tie = "stated";
      ended &&= !/^\s*\n/.test(text.slice(token.end, token.end + 4));
      continue;
    }
    const paired = kind === "login" ? pairedPassword(text, token, tie !== "near") : undefined;
    if (paired) return [paired];
    const isOwner = OWNERS.has(before?.lower ?? "") && before?.lower !== "from";
    const isNew = tie === "led" && place > 0;
    if (!named && !isOwner && kind !== "login" && fits(kind, token, tie, token.ends ? undefined : tokens[place + 1])) {
      spans.push(token);
      // "from X to Y" and "X or Y" give two.
      if (token.ends || !/^(?:to|or|and)$/.test(tokens[place + 1]?.lower ?? "")) break;
      continue;
    }
    const isChanged = isNew && before?.lower === "to" && (token.quoted || asksPlace);
    const plain = onSubject && !named && (tie === "stated" || isChanged) && plainValue(kind, tokens.slice(place));
    if (plain) return [...spans, plain];
    if (FILLERS.has(token.lower) && tie !== "near") continue;
    if (place === 0)
      asksPlace = /\b(?:chang|set|reset|updat|switch)\w* (?:\S+ ){1,3}$/i.test(
        text.slice(Math.max(0, end - 50), end).replace(/\S+$/, ""),
      );
    if (tie === "stated" && token.lower !== "to") onSubject = false;
    if (token.ends || (place === 0 && !isSmallWord(token.text) && !UNSPACED_WORD.test(token.text))) onSubject = false;
    if (JOINERS.has(token.lower) || /^(?:that|which|i|you|it|when|what)$/.test(token.lower)) onSubject = false;
    if (OTHER_NAMES.has(token.lower) && !isOwner) named = true;
    tie = LEADS.has(token.lower) || (token.lower === "or" && spans.length > 0) ? "led" : "near";
  }
  return spans;
}

/** "X is my password", "use X as the passphrase". */
function valueBefore(text: string, { kind, start }: Label): Span[] {
  if (kind === "login") return [];
  const tokens = tokensOf(text, Math.max(0, start - REACH_BEFORE), start).slice(-7);
  for (const [place, token] of [...tokens.entries()].reverse()) {
    const between = tokens.slice(place + 1);
    if (between.some(({ ends, text: word }) => (ends && !UNSPACED_WORD.test(word)) ?? false)) break;
    if (!NAMES_IT.test(between.map(({ lower }) => lower).join(" "))) continue;
    const tie =
      between[0]?.lower === "for" && !/^(?:use|try|enter|type)$/.test(tokens[place - 1]?.lower ?? "") ? "near" : "led";
    if (OTHER_NAMES.has(tokens[place - 1]?.lower ?? "")) break;
    if (fits(kind, token, tie)) return [token];
    const isChosen =
      between[0]?.lower === "as" && /^(?:use|using|used|set|chose|picked)$/.test(tokens[place - 1]?.lower ?? "");
    const isMine =
      (tokens[place - 1]?.ends ?? place === 0) && /^is (?:my|our)\b/.test(between.map(({ lower }) => lower).join(" "));
    const plain = (token.quoted || isChosen || isMine) && tie === "led" && plainValue(kind, [token]);
    if (plain) return [plain];
  }
  return [];
}

/** Secrets that the words around them name. */
export function toldSecrets(text: string): Span[] {
  const labels = labelsIn(text);
  const spans = labels.flatMap((label) => [...valuesAfter(text, label), ...valueBefore(text, label)]);
  return labels.some(({ kind }) => kind === "identity") ? [...spans, ...spansOf(text, GROUPED_IDENTITY)] : spans;
}

function kindsAskedFor(question: string): Kind[] {
  const asking = question.split(/(?<=[.!?\n。？])/).filter((sentence) => ASKS.test(sentence));
  return [...new Set(asking.flatMap(labelsIn).map(({ kind }) => kind))];
}

/** A secret given with no label, because the message before asked for it. */
export function answeredSecrets(text: string, previous: string): Span[] {
  const question = previous.slice(-MAX_ANSWER_LENGTH);
  const kinds = kindsAskedFor(question);
  if (kinds.length === 0) return [];
  const tokens = tokensOf(text, 0, MAX_ANSWER_LENGTH).slice(0, MAX_WORDS_BETWEEN * 2);
  const opening = tokens.findIndex(({ text: word, quoted }) => quoted || !isSmallWord(word));
  const wantsValue = ASKS_FOR_VALUE.test(question);
  return kinds.flatMap((kind) =>
    tokens.flatMap((token, place) => {
      const before = tokens[place - 1];
      if (tokens.slice(Math.max(0, place - 3), place).some(({ lower }) => OTHER_NAMES.has(lower))) return [];
      if (kind === "login") return pairedPassword(text, token, true) ?? [];
      const isStated = !before || isCopula(before) || before.ends !== undefined;
      const isAnswer = isStated || (place === opening && !OWNERS.has(before.lower) && isMixed(token.text));
      if (fits(kind, token, isAnswer ? "stated" : "near", token.ends ? undefined : tokens[place + 1])) return token;
      const isWhole = wantsValue && isStated && place === opening && (kind === "phrase" || tokens.length <= place + 4);
      return (isWhole && plainValue(kind, tokens.slice(place))) || [];
    }),
  );
}
