// The pieces of an English sentence that may be worth keeping.
import { memoize } from "../../../core/memo.js";
import { MASK } from "../../speech/secrets.js";
import type { Token } from "../../speech/tagger.js";
import { commandOf, isQuestion, isStandingOrder, withoutFillers } from "./acts.js";
import { worthOf, speaksAsAssistant } from "./candidates.js";
import { clausesOf, SUBJECTS, type Clause } from "./clauses.js";
import { isOfLife, withSubject } from "./implied.js";
import type { Worth } from "./mentions.js";
import { relativesIn } from "./relatives.js";
import { spokenOf } from "./tokens.js";

export interface Statement {
  text: string;
  /** Empty where they need no further judging. */
  words: string[];
  /** Complete in itself, so worth keeping whatever the rest of the message is like. */
  plain: boolean;
}

export interface Reading {
  statements: Statement[];
  /** Whether the sentence asks for help. */
  asks: boolean;
  /** How many were read: a measure of the work. */
  clauses: number;
}

type Role = Worth | "ask" | "filler" | "supposed";

const QUESTION_MARK = /\?[^\p{L}\p{N}"”]*$/u;
const CONDITION = /^(?:even |only )?(?:if|unless|wish|i wish)\b/;
/** Speech without quotation marks: "He told me, I live alone". */
const REPORTS =
  /^(?:then )?(?:s?he|they|(?:my|our|the) (?:\w+ )?\w+) (?:just )?(?:said|says|goes|wrote|writes|replied|(?:told|tells|texted) (?:me|us)|(?:was|is|were) like)$/;
const ABOUT_LISTENER = /(?<!\b(?:can|could|would|will) )\byour?\b/;
const OTHER_SUBJECT = /^(?:the|he|she|they) /;
const GREETING = /^(?:thanks?|hi|hey|hello|congrats|congratulations) /;
const COURTESY = /^(?:good luck|glad|hope) |^(?:by the way|of course|for sure|guess what|you know|good \w+)$/;
const ADDRESSED = /^(?!No|Never|Tom?orrow|Sometimes|Then|Now|Later|\w+(?:ly|days?)\b)(?:\w+ )?\p{Lu}\p{Ll}+ ?[,–—-]$/u;
const LEADING = /^(?:(?:and|but|so|oh|ok|okay|hi|hey|well|yeah|also|btw|lol|since|because|as(?= i\b)) )+/i;

/** A sentence is read for its conclusions, and again for each summary that may quote it. */
const knownReading = memoize(4000, (sentence) => read(sentence, false), 300);

export function readSentence(sentence: string, givesAdvice = false): Reading {
  const reading = givesAdvice ? read(sentence, true) : knownReading(sentence);
  return { ...reading, statements: [...reading.statements] };
}

function read(sentence: string, givesAdvice: boolean): Reading {
  const clauses = clausesOf(sentence);
  return { ...readClauses(sentence, clauses, givesAdvice), clauses: clauses.length };
}

function readClauses(sentence: string, clauses: Clause[], givesAdvice: boolean): Omit<Reading, "clauses"> {
  if (speaksAsAssistant(clauses.flatMap(({ tokens }) => tokens))) return { statements: [], asks: false };
  const bare = clauses.map(({ tokens }) => withoutFillers(tokens));
  const roles = rolesOf(sentence, clauses, bare);
  const opening = roles.findIndex((role) => role !== "filler");
  if (!sentence.includes(MASK) && isStandingOrder(bare, givesAdvice)) {
    return { statements: [{ ...join(sentence, clauses.slice(Math.max(opening, 0)), true), words: [] }], asks: false };
  }

  const statements: Statement[] = [];
  let from: number | undefined;
  for (const [at, role] of [...roles, "supposed"].entries()) {
    if (role !== "ask" && role !== "chatter" && role !== "supposed") {
      // What follows a cut belongs to what was cut, until the speaker comes up again.
      if (role === "plain" || role === "vague" || at === opening) from ??= at;
      continue;
    }
    const run = roles.slice(from ?? at, at);
    if (run.includes("plain") || run.includes("vague")) {
      statements.push(join(sentence, clauses.slice(from, at), run.includes("plain")));
    }
    from = undefined;
    const relatives = role === "supposed" ? [] : relativesIn(withRelative(clauses[at], clauses[at + 1]));
    statements.push(...relatives.map((text) => ({ text, words: [], plain: true })));
  }
  // "How was your day?" asks for no help.
  const asksForHelp = (at: number): boolean => roles[at] === "ask" && !ABOUT_LISTENER.test(spokenOf(bare[at] ?? []));
  return { statements, asks: roles.some((_, at) => asksForHelp(at)) };
}

/** "…for my wife, who loves gardening" is one phrase. */
function withRelative(clause?: Clause, next?: Clause): string {
  return clause && next?.tokens[0]?.word === "who" ? `${clause.text} ${next.text}` : (clause?.text ?? "");
}

function rolesOf(sentence: string, clauses: Clause[], bare: Token[][]): Role[] {
  const roles: Role[] = [];
  for (const [at, clause] of clauses.entries()) {
    const tokens = bare[at] ?? [];
    // A participle belongs to the request before it ("…, sorted by date") or the subject after it ("Built in 1900, the…").
    const modifies = roles.includes("ask") ? !isOfLife(tokens) : OTHER_SUBJECT.test(spokenOf(bare[at + 1] ?? []));
    roles.push(roleOf(clause, tokens, !modifies));
  }
  const last = roles.length - 1;
  const isMarked = QUESTION_MARK.test(sentence);
  for (const [at, tokens] of bare.entries()) {
    const isRelative = at > 0 && !isMarked && /^(?:who|which|where) (?!do |can |should )/.test(spokenOf(tokens));
    if (isRelative) roles[at] = "none";
  }
  // The mark belongs to the last clause, unless that is an aside to an earlier question.
  if (isMarked && (!roles.includes("ask") || roles[last] === "none")) roles[last] = "ask";
  if (roles[0] === "filler" && roles[1] === "none" && ADDRESSED.test(clauses[1]?.text ?? "")) roles[1] = "filler";
  const report = bare.findIndex((tokens) => REPORTS.test(spokenOf(tokens)));
  if (report >= 0 && report < last) roles.fill("supposed", report);
  const condition = bare.findIndex((tokens) => CONDITION.test(spokenOf(tokens)));
  if (condition < 0) return roles;
  const isAside = /^if (?:it|that) (?:helps|matters)/i.test(clauses[condition]?.text ?? "");
  const end = clauses.findIndex(({ start }, at) => at > condition && (isAside || sentence.endsWith("but ", start)));
  return roles.fill("supposed", condition, end < 0 ? undefined : end);
}

function roleOf({ text, tokens: all }: Clause, tokens: Token[], mayImplySelf: boolean): Role {
  const spoken = spokenOf(tokens);
  if (text.includes(MASK) || spoken.startsWith("let ")) return "chatter";
  const greets = GREETING.test(spokenOf(all)) && !/\b(?:i|name)\b/.test(spoken);
  if (tokens.length === 0 || greets || COURTESY.test(spoken)) return "filler";
  if (isQuestion(tokens)) return "ask";
  const completed = mayImplySelf ? withSubject(tokens) : undefined;
  const implied = completed && worthOf(completed, text);
  if (implied === "plain" || implied === "vague") return implied;
  if (commandOf(tokens) !== undefined || (tokens.at(-1)?.word === "please" && !SUBJECTS.has(tokens[0]?.word ?? "")))
    return "ask";
  return worthOf(tokens, text);
}

function join(sentence: string, clauses: Clause[], plain: boolean): Statement {
  const text = sentence.slice(clauses[0]?.start, clauses.at(-1)?.end).replace(LEADING, "");
  return {
    text: text.replace(/^\(|\s?[,;:–—-]$|[?]+!*$/g, "").replace(/ that$/, ""),
    words: clauses.flatMap(({ tokens }) => tokens.map(({ word }) => word)),
    plain,
  };
}
