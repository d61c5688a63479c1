// What a clause does to its listener: asks, orders for now, or orders for good.
import { BACK_REFERENCES, countContent, isContentWord, isPastVerb, TIME_WORDS } from "../../speech/lexicon.js";
import { tagWords, type Token } from "../../speech/tagger.js";
import { anyOf, wordSet } from "../../speech/words.js";
import { AUXILIARIES, SUBJECTS, WH_WORDS } from "./clauses.js";
import { spokenOf } from "./tokens.js";
import { COMMANDS, CONDUCT_VERBS, FILLERS, REPLY_VERBS } from "./vocabulary.js";

const STANDING = new RegExp(
  `\\b${anyOf(`always, never(?! mind), ever, from now on, from here on, going forward, in (?:the )?future(?! of),
    henceforth, by default, as a rule, in general, whenever, (?:every|each) time, any time (?:you|i), at all times, in (?:all|every|any) (?:my|our|your|(?:\\w+ ){1,2}you), (?:unless|until) i (?:say|tell|ask), any ?more, no more,
    (?:stop|quit) \\w+ing, (?:all|every|any) (?:of )?(?:your )?(?:answer|repl|respons)\\w*, answers, replies, responses,
    when (?:you|i ask)`)}\\b`,
);
const FRAME = new RegExp(
  `^(?:${STANDING.source}(?: please)?$|(?:whenever|(?:every|each|any) time|when|if) (?:you|i) (?:ever|ask|give|show|write|send|answer|say|paste|share|make|suggest|mention))`,
);
const SCOPE =
  /^(?:(?:in|for) (?:all|every|any) (?:your|future|(?:\w+ ){1,2}you)|(?:unless|until) i (?:say|tell|ask))\b/;
const OPENING_MARK = new RegExp(`^${STANDING.source} (?<!ing )`);
const FROM_NOW = /\b(?:from (?:now|here) on|henceforth|by default)\b/;
const WISH = /^i (?:\w+ ){0,3}(?:want|like|prefer|hate|love) (?:it when you|.*\b(?:answers|replies|responses)\b)/;
/** A preference about the listener's conduct needs no "always". */
const PREFERENCE = /^i (?:would )?(?:really |much )?(?:prefer|rather) (?:that |if |it if )?you \w+ \w/;
const BAN = /^no (?!longer|matter|problem|worries)\w/;
const ONE_OFF = /\b(?:this (?:time|once|one)|for now|just once|today|next time)\b/;
const NAMING =
  /\b(?:calls? me|address me as|refer to me as|i go by) (?!(?:if|when|later|back|at|on|in|tomorrow|a|an|now)\b)/;
/** "I'd like you to", "could you": a command follows. */
const POLITE =
  /^(?:i (?:\w+ ){1,3}(?:you to|(?:that|if) you|you)|(?:can|could|would|will) you|you (?:should|must|can|may|are to)) /;
const ENCOURAGES = wordSet(
  "remember forget mind give lose let feel believe stay have know good great happy fun nice here",
);
const OBJECTS = wordSet("me us the a an all every this these my");
const BEFORE_COMMAND = wordSet("please kindly just now then always never ever only do not");
const ADVISES = /\byour (?!(?:\w+ )?(?:answer|repl|respons|source|reasoning|message|work|tone|suggestion))/;

export function withoutFillers(tokens: Token[]): Token[] {
  const first = tokens.findIndex(({ word }) => !FILLERS.has(word));
  return first < 0 ? [] : tokens.slice(first);
}

export function isQuestion(tokens: Token[]): boolean {
  const [first = "", second = "", third = ""] = tokens.map(({ word }) => word);
  if (WH_WORDS.has(first)) return !SUBJECTS.has(second);
  if (first === "any" || first === "anyone") return true;
  const subject = second === "not" ? third : second;
  // "Have two cats" and "was a nurse" only lack their "I".
  const subjects = /^(?:have|was|am|did)$/.test(first)
    ? /^(?:i|you|we|it|that|this)$/
    : /^(?:i|you|we|it|th\w+|my|an?|s?he)$/;
  return AUXILIARIES.has(first) && (subjects.test(subject) || /^(?:is|are|does|should|would|could)$/.test(first));
}

/** The verb of a command, or undefined for any other clause. */
export function commandOf(tokens: Token[]): string | undefined {
  const text = spokenOf(tokens).replace(OPENING_MARK, "");
  const words = text.replace(POLITE, "").split(" ");
  const at = words.findIndex((word) => !BEFORE_COMMAND.has(word));
  const [verb = "", next = ""] = words.slice(at);
  const takesObject =
    isContentWord(verb) &&
    !/(?:s|ing|ly)$/.test(verb) &&
    !isPastVerb(verb) &&
    OBJECTS.has(next) &&
    !TIME_WORDS.has(verb);
  if (takesObject || (COMMANDS.has(verb) && !AUXILIARIES.has(next))) return verb;
  const isBare =
    /^(?:always|never)$/.test(tokens[0]?.word ?? "") && tokens[1]?.word === verb && tokens[1].tag !== "ADJ";
  if (isBare && isContentWord(verb) && !isPastVerb(verb) && !/(?:s|ing|been)$/.test(verb)) return verb;
  if (SUBJECTS.has(verb) || BACK_REFERENCES.has(verb)) return undefined;
  const isPrompted = at > 0 || words.length < tokens.length;
  if (verb === "be") return verb;
  if (!isPrompted && tokens[0]?.tag !== "VERB") return undefined;
  // Tagged where only a verb can stand, a command shows its bare form.
  const token = tagWords(["please", "do", "not", ...words.slice(at, at + 3)])[3];
  return token?.tag === "VERB" && token.lemma === verb ? verb : undefined;
}

/**
 * Whether a sentence tells the listener how to behave from now on. An assistant gives commands too ("Always use a
 * helmet"), so where advice was asked for, only one about replying counts.
 */
export function isStandingOrder(clauses: Token[][], givesAdvice: boolean): boolean {
  const text = clauses.map(spokenOf).join(" ");
  if (ONE_OFF.test(text) || ADVISES.test(text)) return false;
  // A mark in another clause counts if that clause only says when: "From now on, …", "Whenever I ask, …".
  const isFramed = clauses.some((tokens) => FRAME.test(spokenOf(tokens)) || SCOPE.test(spokenOf(tokens)));
  return clauses.some((tokens) => {
    const own = spokenOf(tokens);
    if (BAN.test(own) && !/\bi\b/.test(text)) return isFramed || /\b(?:ever|no more .*please)\b/.test(text);
    const verb = commandOf(tokens);
    if (NAMING.test(own)) return verb !== undefined || /^(?:i go by|(?:\w+ ){1,3}calls? me)/.test(own);
    const isWanted = OPENING_MARK.test(own) && /^(?:from|going|in) .* i (?:want|would like|need) /.test(own);
    if ((WISH.test(own) || PREFERENCE.test(own) || isWanted) && countContent(own.split(" ")) >= 2) return true;
    if (verb === undefined || !(isFramed || isMarked(own))) return false;
    if (REPLY_VERBS.has(verb) || FROM_NOW.test(text)) return true;
    const isBare = /^(?:please )?(?:always|never) /.test(own) && !ENCOURAGES.has(verb);
    if (!(CONDUCT_VERBS.has(verb) || isBare) || countContent(own.replace(STANDING, "").split(" ")) === 0) return false;
    return !givesAdvice || /\b(?:me|my|i|please|answers|replies|responses)\b/.test(text);
  });
}

/** The mark must govern the command, and not lie in what is asked for: "explain why it always fails". */
function isMarked(command: string): boolean {
  const mark = STANDING.exec(command);
  if (!mark) return false;
  const before = command.slice(0, mark.index).replace(POLITE, "");
  if (/\b(?:why|how|what|that|who|which|where|about)\b/.test(before)) return FROM_NOW.test(mark[0]);
  return (
    !/^(?:always|never|ever|answers|replies|responses)$/.test(mark[0]) || !/\b(?:the|an?|\d+|some|i|it)\b/.test(before)
  );
}
