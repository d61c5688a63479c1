import { anyOf, wordSet } from "../../speech/words.js";
import { keyOf, SPEAKER, type Value } from "./assertion.js";
import { LANGUAGES } from "./vocabulary.js";

const VERB = anyOf(`answer, reply, respond, write, use, keep, call, address, refer, give, speak, talk, be, include, add,
  show, explain, avoid, skip, format, put, suggest, recommend, mention, ask, tell, send, assume, remind, cite, stick,
  switch, go back, make, provide, apologi[sz]e, convert, list, start, end, stop, drop, forget, correct, leave, warn, check, point out`);
const STANDING = anyOf(
  "as a rule, by default, in general, for future reference, from now on, going forward, in (?:the )?future, from here on",
);
const ORDER = new RegExp(
  `^(?:(?:please|pls|plz|kindly|remember to|i would (?:ask|prefer) that you|${STANDING}|(?:can|could|would|will) you|you (?:can|should|must|may)|i (?:want|need|would like) you to) )+` +
    `|^(?:when|whenever|every time|each time) (?:you|i) (?:\\S+ ){1,10}?(?<!\\b(?:i|you|to|we) )${VERB}\\b|^${VERB} .*\\b(?:every time|whenever|${STANDING})\\b` +
    `|^(?:always|never|only|do not(?! be afraid| forget| give up)|just) (?:ever )?${VERB}\\b|^(?:answer|reply|respond|use|keep|call me|address|refer|avoid|stick|stop|be|give me|go back|switch|write|talk to me|speak to me)\\b`,
);

/** Whether lower-case words tell the listener what to do. */
export const isOrder = (line: string): boolean => ORDER.test(line);

/** Each subject has two poles, so that "no long answers" agrees with "keep it short". */
const SUBJECTS: readonly (readonly [subject: string, one: string, other: string])[] = [
  [
    "units",
    "metric celsius kilometres kilometers km kg kilos grams",
    "imperial fahrenheit miles pounds lbs cups ounces",
  ],
  [
    "length",
    "short shorter brief briefly concise terse succinct",
    "long longer detailed detail thorough verbose depth",
  ],
  ["layout", "bullet bullets lists", "prose paragraphs"],
  ["tone", "formal formally professional", "casual casually informal informally"],
  ["spelling", "british uk", "american"],
  ["indentation", "tabs", "spaces"],
  ["clock", "24", "12"],
  ["currency", "euros eur", "dollars usd"],
  ["emoji", "emoji emojis", ""],
];
const POLES = SUBJECTS.map(([subject, ...poles]) => ({ subject, poles: poles.map(wordSet) }));
const AGAINST = wordSet("not never no stop avoid without skip drop forget hate dislike than over of less fewer");
const ABOUT_REPLIES =
  /\b(?:answers?|repl(?:y|ies)|respon(?:d|ses?)|explanations?|units|metric|imperial|celsius|fahrenheit|emojis?|bullet|spelling|tabs)\b/;
const OWN_LANGUAGE =
  /\b(?:answer\w*|repl\w+|respon\w+|(?:speak|talk|write)(?: to| with)? me|use|switch|back|stick|only|from now on|going forward|always (?:speak|write|talk))\b/;

/** The settings that an order, or a taste in replies, lays down. */
export function settingsIn(words: readonly string[], ordered: boolean): Value[] {
  const line = words.join(" ");
  if (
    !ordered &&
    !/\b(?:from now on|going forward)\b|^no more |\bplease$/.test(line) &&
    !(ABOUT_REPLIES.test(line) && /\b(?:prefer|like|want|use|hate|love|switched)s?\b/.test(line))
  )
    return [];
  const opposed = (at: number): boolean =>
    words
      .slice(Math.max(at - 4, 0), at)
      .some((word, back, near) => AGAINST.has(word) && (word !== "of" || near[back - 1] === "instead")) ||
    (words[at - 1] === "from" && words.includes("to", at));
  const values: Value[] = [];
  const add = (subject: string, term: string, sure: boolean): void => {
    values.push({ slot: keyOf(SPEAKER, subject), terms: [term], force: sure ? "sure" : "likely" });
  };
  for (const { subject, poles } of POLES) {
    const at = words.findIndex((word) => poles.some((pole) => pole.has(word)));
    if (at < 0) continue;
    const first = poles[0]?.has(words[at] ?? "") !== opposed(at);
    add(
      subject,
      String(first),
      subject === "units" && /\b(?:metric|imperial)\b/.test(line) && !/\b(?:for|when|in my)\b/.test(line),
    );
  }
  const spoken = words.flatMap((word, at) =>
    LANGUAGES.has(word) && !/^(?:british|american)$/.test(words[at - 1] ?? "") ? at : [],
  );
  const wanted = spoken.find((at) => !opposed(at)) ?? spoken[0];
  if (wanted !== undefined && OWN_LANGUAGE.test(line)) {
    const language = words[wanted] ?? "";
    add(
      "language",
      opposed(wanted) ? `not ${language}` : language,
      !opposed(wanted) && !/\b(?:if|when|for)\b/.test(line),
    );
  }
  return values;
}
