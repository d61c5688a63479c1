import type { Kind } from "./labels.js";
import { isExpression, isMixed, isOtherThing, isPlaceholder } from "./shapes.js";
import type { Span } from "./spans.js";
import { UNSPACED_WORD, type Token } from "./tokens.js";
import { AFTERTHOUGHTS, isOrdinary, isSmallWord, JOINERS, OWNERS } from "./vocabulary.js";

/** How firmly the sentence ties a value to its label: "password is X", "password to X" or "password X", or less. */
export type Tie = "stated" | "led" | "near";

const COUNTED = /^(?:characters?|chars|digits|times|days|years|bits?|bytes|tokens|words|users|dollars|euros|points)$/;
const MIN_PHRASE_WORDS = 6;

function fitsPassword(value: string, tie: Tie): boolean {
  if (/^\d[\d -]*!?$/.test(value)) return tie !== "near" && value.length >= 4;
  if (tie === "led" && /^\p{L}{3,}(?:-\p{L}{3,}){2,}$/u.test(value)) return !value.split("-").some(isSmallWord);
  if (tie !== "near") return value.length >= 4 && isMixed(value);
  const isWordAndDigits = /^\p{L}[\p{Ll}-]{3,}\d{2,}$/u.test(value);
  return (
    value.length >= 8 &&
    /\d/.test(value) &&
    /\p{Ll}/u.test(value) &&
    (isWordAndDigits || /[!@#$%&*_-]|\d\p{L}/u.test(value))
  );
}

/** Whether a token has the look of a secret of this kind. */
export function fits(kind: Kind, { text: value, quoted }: Token, tie: Tie, next?: Token): boolean {
  if (isPlaceholder(value) || isExpression(value) || COUNTED.test(next?.lower ?? "")) return false;
  const digits = value.replace(/\D/g, "").length;
  if (kind === "identity") return digits >= 6 && /^[A-Za-z\d .-]+$/.test(value) && !/^\d{4}-\d\d-\d\d$/.test(value);
  if (isOtherThing(value)) return false;
  if (kind === "digits") {
    if (tie === "near") return /^\d{6}$/.test(value);
    return /^\d[\d -]*[#*!]?$/.test(value) ? digits >= 3 : /^[A-Za-z\d#*-]{4,24}$/.test(value) && digits >= 2;
  }
  if (quoted && value.includes(" ") && !/^[\d ]+$/.test(value)) return false;
  if (kind === "key" && /^[a-z]+(?:_[a-z]+)+_?\d*$/.test(value)) return false;
  if (kind === "key")
    return tie !== "near" && value.length >= (tie === "stated" ? 8 : 12) && isMixed(value) && digits > 0;
  return fitsPassword(value, kind === "login" && tie !== "stated" ? "near" : tie);
}

function endsValue({ lower }: Token): boolean {
  return [JOINERS, OWNERS, AFTERTHOUGHTS].some((list) => list.has(lower)) || !/[\p{L}\d]/u.test(lower);
}

/** A password or a phrase of plain words, which only its place tells from a remark such as "too weak". */
export function plainValue(kind: Kind, tokens: readonly Token[], spoken = false): Span | undefined {
  const [first] = tokens;
  if (!first || (kind !== "password" && kind !== "phrase")) return undefined;
  if (first.quoted) {
    const isRemark = isPlaceholder(first.text) || isExpression(first.text) || isOtherThing(first.text);
    return isRemark || first.text.length < 3 || (isOrdinary(first.text) && !/^(?:pass|secret)/i.test(first.text))
      ? undefined
      : { ...first, onlyHere: isOrdinary(first.text) };
  }
  const words: Token[] = [];
  for (const token of tokens) {
    if (kind === "phrase" && /^\d\d?$/.test(token.text)) continue;
    if (words.length > 0 && kind === "password" && endsValue(token)) break;
    const isWord =
      /^\p{L}[\p{L}_.-]*$/u.test(token.text) && !isOtherThing(token.text) && (spoken || !isExpression(token.text));
    const isLastNumber = words.length > 0 && token.ends !== undefined && /^\d+!?$/.test(token.text);
    if (UNSPACED_WORD.test(token.text)) break;
    if (!(isWord || isLastNumber) || isPlaceholder(token.text)) return undefined;
    words.push(token);
    if (kind === "password" ? token.ends : token.ends === "sentence") break;
  }
  const last = words.at(-1);
  if (!last) return undefined;
  const span = { start: first.start, end: last.end };
  const small = words.filter(({ text }) => isSmallWord(text)).length;
  if (kind === "phrase") return words.length >= MIN_PHRASE_WORDS && small < words.length / 6 ? span : undefined;
  // "is causing trouble", "is sitting in a drawer"
  if (first.lower.endsWith("ing") && !first.ends) return undefined;
  const ordinary = words.filter(({ text }) => text.split("-").every(isOrdinary)).length;
  if (small > 0 || ordinary > words.length / 4 || last.end - first.start < 4) return undefined;
  return /^[A-Z]+(?:_[A-Z]+)+$|^[a-z]*_?[Pp]assword$|^[a-z]+-[a-z]+ed$/.test(first.text) ? undefined : span;
}
