import { labelsIn, type Label } from "./labels.js";
import { MASK, spansOf, type Span } from "./spans.js";
import { tokensOf, UNSPACED_WORD, type Token } from "./tokens.js";
import { fits, plainValue, type Tie } from "./values.js";
import { COPULAS, FILLERS, isSmallWord, JOINERS, LEADS, OTHER_NAMES, OWNERS } from "./vocabulary.js";

// How far from its label a value is looked for. The bounds keep the time linear.
const REACH_AFTER = 300;
const REACH_BEFORE = 100;
const MAX_WORDS_BETWEEN = 14;
const MAX_LABELS_BETWEEN = 4;

const UNSPACED_COPULA = /(?:[是为為成はをがに는은가를]|[改换]了)$/;
/** A sentence that goes on about the same secret. */
const CARRIES_ON =
  /^(?:(?:ok|so|and|now|i think) )?(?:it(?:'?s| is| was)|here(?:'s| it is)|(?:the |my )?new one|try|use)\b/;
/** Joins a value to a label that follows it. */
const NAMES_IT =
  /^(?:(?:is|was|as|for|that's|thats|will be|should be|ist|als|es|como|est|comme|é|è|come|это|—)(?: (?:now|still|is))?|作为|是我的|が|を)(?: (?!(?:and|but|not|to|in|for|with)\b)(?!\S*ing\b)\S+){0,4}$/;
const LOGIN_PAIR = /^[\w.@+-]{2,60}(?: ?[/|] ?|:| and | und | y | et )(?<secret>[^\s/]{3,80}?)[.,;)]?(?=\s|$)/d;
const GROUPED_IDENTITY = /\b[A-Z]{2}(?: \d\d){3} [A-D]\b/g;
const CHANGES = /\b(?:chang|set|reset|updat|switch|rotat|made|make)/i;
/** Matched from four characters before a word: "…, my car is X". */
const NEW_SUBJECT = /^(?:..,|and|but) (?:my|our) (?!new|old|usual|current)/;
const YEAR = /^(?:19|20)\d\d$/;

export function isCopula({ lower, quoted }: Token): boolean {
  return !quoted && (COPULAS.has(lower) || UNSPACED_COPULA.test(lower));
}

/** The second half of "admin / X". */
export function pairedPassword(text: string, token: Token, tied: boolean): Span | undefined {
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

/** The value, and those listed after it: "from X to Y", "X or Y", "X, Y, Z". */
function listFrom(kind: Label["kind"], first: Token, rest: readonly Token[]): Token[] {
  const values = [first];
  let before = first;
  for (const token of rest) {
    const isJoined = /^(?:to|or|and)$/.test(before.lower);
    if (isJoined ? fits(kind, token, "led") : token.text.length === first.text.length && fits(kind, token, "near")) {
      values.push(token);
    } else if (!isJoined && token.text.replace(/\d/g, "0") === first.text.replace(/\d/g, "0")) values.push(token);
    else if (before.ends === "sentence" || !/^(?:to|or|and)$/.test(token.lower)) break;
    before = token;
  }
  return values;
}

/** Walks the sentence after a label, keeping track of how firmly the next word is tied to it. */
function valuesAfter(text: string, { kind, start, end }: Label, limit: number): Span[] {
  const isQuoted = /["'`]/.test(text.charAt(end)) && text.charAt(end) === text.charAt(start - 1);
  const tokens = tokensOf(text, isQuoted ? end + 1 : end, limit);
  const lead = text.slice(Math.max(0, start - 40), start);
  let tie: Tie = "led";
  let ended = /^(?:[.!?。]|["')]+\s*\n)/.test(text.slice(end, end + 4));
  // Once the sentence has turned to something else, a plain word after "is" is no password.
  let onSubject =
    !/^[.,!?;]/.test(text.slice(end, end + 1)) && !/words$/i.test(kind === "password" ? text.slice(start, end) : "");
  let named = false;
  for (const [place, token] of tokens.slice(0, MAX_WORDS_BETWEEN).entries()) {
    const before = tokens[place - 1];
    const next = token.ends ? undefined : tokens[place + 1];
    if (token.text.includes(MASK)) break;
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
    ended = token.ends === "sentence";
    if (isCopula(token)) {
      tie = "stated";
      ended &&= !/^\s*\n/.test(text.slice(token.end, token.end + 4));
      // The verb after an aside: "my password, the old one, is X".
      if (token.lower === "is" && text.slice(token.start - 2, token.start) === ", ") onSubject = true;
      continue;
    }
    const paired = kind === "login" ? pairedPassword(text, token, tie !== "near") : undefined;
    if (paired) return [paired];

    const link = before?.lower ?? "";
    const isChange = /^(?:to|from)$/.test(link) && CHANGES.test(lead + text.slice(end, token.start));
    const isOwner = !isChange && (OWNERS.has(link) || link === "to");
    const isYear = tie === "led" && before !== undefined && !isChange && YEAR.test(token.text);
    const mayFit = kind === "login" ? link === "with" && /[!#$%&*]/.test(token.text) : !isOwner && !isYear;
    if (!named && mayFit && fits(kind, token, isChange ? "led" : tie, next)) {
      return listFrom(kind, token, tokens.slice(place + 1));
    }
    const isListed = !before && /(?:,|with|with the) $/.test(lead) && token.ends === "sentence";
    if (onSubject && !named && (tie === "stated" || isChange || isListed || (!before && token.quoted))) {
      const plain = plainValue(kind, tokens.slice(place), /^\p{L}/u.test(link));
      if (plain) return [plain];
    }

    if (FILLERS.has(token.lower) && tie !== "near") continue;
    const isCompound = !before && !isSmallWord(token.text) && !UNSPACED_WORD.test(token.text);
    const opensClause =
      JOINERS.has(token.lower) || (place > 1 && /^(?:that|which|i|you|it|when|what)$/.test(token.lower));
    if ((tie === "stated" && token.lower !== "to") || token.ends || isCompound || opensClause) onSubject = false;
    if (OTHER_NAMES.has(token.lower) && !isOwner) named = true;
    if (NEW_SUBJECT.test(text.slice(Math.max(0, token.start - 4), token.end + 12))) named = true;
    if (token.ends) named = false;
    tie = LEADS.has(token.lower) ? "led" : "near";
  }
  return [];
}

/** "X is my password", "use X as the passphrase". */
function valueBefore(text: string, { kind, start, end }: Label, limit: number): Span[] {
  if (kind === "login") return [];
  const tokens = tokensOf(text, limit, start).slice(-7);
  for (const [place, token] of [...tokens.entries()].reverse()) {
    const between = tokens.slice(place + 1);
    const link = between.map(({ lower }) => lower).join(" ");
    if (!NAMES_IT.test(link)) continue;
    const before = tokens[place - 1];
    if (OTHER_NAMES.has(before?.lower ?? "") || between.slice(0, -1).some(({ ends }) => ends)) break;
    const isChosen = /^(?:use|using|used|try|enter|type|set|chose|picked)$/.test(before?.lower ?? "");
    const tie = link.startsWith("for") && !isChosen ? "near" : "led";
    if (token.ends !== "sentence" && fits(kind, token, tie)) return [token];
    const isMine =
      (!before || before.ends) &&
      /^is (?:my|our)\b/.test(link) &&
      !/^ (?!for|btw|now)\w/.test(text.slice(end, end + 5));
    const plain = (token.quoted || isChosen || isMine) && tie === "led" && plainValue(kind, [token]);
    if (plain) return [plain];
  }
  return [];
}

/** Secrets that the words around them name. */
export function toldSecrets(text: string): Span[] {
  const labels = labelsIn(text);
  const spans = labels.flatMap((label, place) => [
    ...valuesAfter(
      text,
      label,
      Math.min(label.end + REACH_AFTER, labels[place + MAX_LABELS_BETWEEN]?.start ?? Infinity),
    ),
    ...valueBefore(text, label, Math.max(label.start - REACH_BEFORE, labels[place - MAX_LABELS_BETWEEN]?.end ?? 0)),
  ]);
  return labels.some(({ kind }) => kind === "identity") ? [...spans, ...spansOf(text, GROUPED_IDENTITY)] : spans;
}
