import { anyOf } from "../../speech/words.js";

// No list here holds a negation: trimming must never turn a statement into its opposite.
const GREETING = anyOf(`hey there, hi there, hey, hi, hello, good morning, good evening, thanks so much, thanks a lot,
  thanks, thank you`);
const FILLER = anyOf(`${GREETING}, yeah, yes, yep, yup, oh, ah, aw+, wow, well, so, ok, okay, sure, right, true, haha,
  lol, um+, hm+, anyway, anyways, by the way, btw, fyi, actually, honestly, definitely, absolutely, totally, exactly,
  agreed, indeed, of course, for sure, cool, nice, great, awesome, sorry, also, plus, man, guess what, you know`);
const BREAK = String.raw`(?:[,;:]\s+|\s*[–—]\s*|\s-\s+)`;
const SELF = String.raw`(?:i|im|ive|my|we|our)\b`;

const LEADING_FILLER = new RegExp(
  String.raw`^(?:${FILLER}(?: ${FILLER})?(?:${BREAK}|,)|(?:${FILLER}|and|but) (?=${SELF}))`,
  "i",
);
const LEADING_GREETING = new RegExp(String.raw`^${GREETING}(?: for [^,;:–—]{1,40}| \p{L}+)${BREAK}`, "iu");
/** Only before a pronoun, since "Tom, my brother, is a vet" also starts with a name and a comma. */
const LEADING_NAME = /^(?!No|Never)\p{Lu}\p{Ll}+(?:,| [-–—]) (?=(?:I|we|it|that)\b)/u;
const NOT_A_NAME = /^(?:\w+(?:ly|days?)|Tomorrow|Tonight|Sometimes|Maybe|Perhaps|Once|Then|Now|Later|Next)\b/;

const AUXILIARY = "(?:am|is|are|was|were|do|does|did|have|has|can|could|will|would|should|shall|may)(?:n['’]?t)?";
const WH_WORD = "(?:what|which|who|where|when|why|how)";
const INVERSION = `${AUXILIARY} (?:i|you|u|we)`;
const REQUEST = anyOf(`please, tell me, give me, show me, help me, let me know, recommend, suggest, explain,
  what about, how about, any (?:\\w+ )?(?:tips|ideas|advice|suggestions|recommendations|thoughts)`);
const ASKING = `(?:${WH_WORD}(?: \\w+){0,2} ${INVERSION}|what['’]?s (?:a|the|your|up)|${REQUEST})\\b`;

const OPENS_AS_QUESTION = new RegExp(`^(?:${ASKING}|${WH_WORD} ${AUXILIARY}\\b|${INVERSION}\\b)`, "i");
const QUESTION_WORD = new RegExp(`^(?:${WH_WORD}|${AUXILIARY})\\b`, "i");
const JOINT = `(?:${BREAK}|,)(?:(?:so|but|and) )?`;
const MARKED_QUESTION = new RegExp(`(?:${JOINT}| (?:so|but) )(?:${WH_WORD}|${AUXILIARY}|any)\\b`, "i");
const UNMARKED_QUESTION = new RegExp(
  `${JOINT}(?:${ASKING}|${AUXILIARY} you\\b)| (?:so |but |and )?(?:${WH_WORD}(?: \\w+)? ${INVERSION}|(?:can|could) you|(?:what|how) about you)\\b`,
  "i",
);
const QUESTION_TAG = new RegExp(`${BREAK}(?!not?\\b|never\\b)[\\w'’]+(?: [\\w'’]+){0,2} ?[?!]+$`, "i");
const ASIDE = new RegExp(`(?:${BREAK}| (?:because|given that) )(?=${SELF})`, "i");
const QUESTION_MARK = /\?[^\p{L}\p{N}"”]*$/u;

const TEXT_JOB = anyOf(`translate, proofread, rewrite, rephrase, paraphrase, summari[sz]e,
  (?:write|continue|finish) (?:me )?(?:a|the|this) (?:\\w+ )?(?:story|poem|song)`);
const HANDS_OVER = new RegExp(
  String.raw`(?:^|[.!?,] )(?:(?:can|could|would) you )?(?:please )?${TEXT_JOB}\b[^.!?:\n]{0,80}:\s`,
  "im",
);

/** The "I" of a text that is handed over to be worked on ("Translate this: I am a doctor") can be anyone. */
export function withoutMaterial(message: string): string {
  const request = HANDS_OVER.exec(message);
  return request ? message.slice(0, request.index + Number(/^[.!?]/.test(request[0]))) : message;
}

/** The part of an English sentence that tells rather than asks, without leading filler; verbatim. */
export function tellingPart(sentence: string): string | undefined {
  const text = trimFiller(sentence);
  const marked = QUESTION_MARK.test(text);
  if (OPENS_AS_QUESTION.test(text)) return asideOf(text);
  const cut = questionStart(text, marked);
  if (cut > 0) return text.slice(0, cut);
  return marked ? undefined : text;
}

/** The fact that follows a question: "Can you suggest a dish, I'm vegan". */
function asideOf(question: string): string | undefined {
  const aside = ASIDE.exec(question);
  return aside ? tellingPart(question.slice(aside.index + aside[0].length).replace(/[?!]+$/, "")) : undefined;
}

function questionStart(text: string, marked: boolean): number {
  const patterns = marked ? [MARKED_QUESTION, UNMARKED_QUESTION, QUESTION_TAG] : [UNMARKED_QUESTION];
  const starts = patterns.map((pattern) => text.search(pattern)).filter((index) => index > 0);
  const start = starts.length > 0 ? Math.min(...starts) : -1;
  const head = text.slice(0, start);
  // "Does my plan work, or..." is a question from its first word.
  return marked && QUESTION_WORD.test(head) ? -1 : start;
}

function trimFiller(sentence: string): string {
  let text = sentence;
  for (;;) {
    const mayAddress = text !== sentence && !NOT_A_NAME.test(text);
    const filler = LEADING_FILLER.exec(text) ?? LEADING_GREETING.exec(text) ?? (mayAddress && LEADING_NAME.exec(text));
    if (!filler) return text;
    text = text.slice(filler[0].length).trimStart();
  }
}
