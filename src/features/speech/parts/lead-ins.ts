import {
  ABOUT_SPEAKER,
  ANSWERS_IT,
  ARRIVED,
  ASKS_ABOUT,
  BARE_JOB,
  EXERCISE,
  FRAME,
  FROM_OTHER,
  GHOSTWRITING,
  JOB,
  LOOKS_BACK,
  NAMES_TEXT,
  OUT_OF_FRAME,
  OWN_BIO,
  POINTS,
  QUOTES_OTHER,
  REPORTED,
  TALKS_ON,
  TITLE,
} from "./cues.js";
import { isMachineLine } from "./machine.js";
import { looseEnd } from "./passed-on.js";
import { isFilled, linesOf, nextLine, type Line, type Span } from "./spans.js";

/** A clause up to a colon, an opening quotation mark, or its end. Times and addresses hold colons that end nothing. */
const CLAUSE = /(?:[^.!?。！？:："“„«「\n]|[.:](?=[\d/])|\.(?=\w)){1,300}(?:[.!?。！？]+|[:：]|(?=(["“„«「]))|)/g;
const DOCUMENT_DEPTH = 1500;
const CLOSING: Record<string, RegExp> = {
  '"': /"/g,
  "“": /”/g,
  "„": /[“"]/g,
  "«": /»/g,
  "「": /」/g,
  "'": /'(?!\p{L})/gu,
};

/** What a lead-in announces as somebody else's, as material to work on, or as make-believe. */
export function handedOver(text: string): Span[] {
  const lines = linesOf(text);
  const spans: Span[] = [];
  let row = 0;
  let frame: Span | undefined;
  for (const match of text.matchAll(CLAUSE)) {
    const clause = match[0].trim();
    if (frame && match.index < frame.end && OUT_OF_FRAME.test(clause)) {
      frame.end = match.index;
      frame = undefined;
    }
    if (match.index < (spans.at(-1)?.end ?? 0)) continue;
    if (FRAME.test(clause)) {
      frame = { kind: "pasted", start: match.index, end: reach(text, match.index) };
      spans.push(frame);
      continue;
    }
    // After a job, a dash does the work of a colon.
    const dash = /\s[-–—]+\s/.exec(match[0]);
    const lead = match[0].slice(0, dash?.index ?? 0).trim();
    const isDashed = dash !== null && JOB.test(lead) && !TALKS_ON.test(match[0].slice(dash.index));
    const after = match.index + (isDashed ? dash.index + dash[0].length : match[0].length);
    row = nextLine(lines, row, (line) => line.end >= after);
    const endsLine = text.slice(after, Math.min(after + 10, lines[row]?.end ?? 0)).trim() === "";
    const isQuoted = match[1] !== undefined;
    const isFollowed = !TALKS_ON.test(text.slice(after, after + 300));
    if (!announces(isDashed ? `${lead}:` : clause, { endsLine, isQuoted, isFollowed })) continue;
    const first = endsLine ? nextLine(lines, row + 1, isOpeningLine) : row;
    const line = lines[first];
    // Code shows its own end.
    if (!line || (endsLine && isMachineLine(line.text))) continue;
    const limit = reach(text, Math.max(after, line.start));
    const end = quotationEnd(text, after) ?? (limit < text.length ? limit : lines[looseEnd(lines, first) - 1]?.end);
    spans.push({ kind: "pasted", start: after, end: end ?? limit });
  }
  return spans;
}

/** Deep in a long text a lead-in is part of a document, and governs one paragraph rather than all the rest. */
function reach(text: string, from: number): number {
  const end = from > DOCUMENT_DEPTH ? text.indexOf("\n\n", from) : -1;
  return end < 0 ? text.length : end;
}

function isOpeningLine(line: Line): boolean {
  return isFilled(line) && !/^[-=_*]+$/.test(line.text);
}

interface Place {
  endsLine: boolean;
  isQuoted: boolean;
  /** By words that do not speak of the thing asked about, and so may be it. */
  isFollowed: boolean;
}

function announces(clause: string, { endsLine, isQuoted, isFollowed }: Place): boolean {
  const words = clause.replace(/[\s.!?:：,]{1,10}$/, "");
  if (ABOUT_SPEAKER.test(words) || /\bout of character\b/i.test(words)) return false;
  if (GHOSTWRITING.test(words)) return true;
  const pointsAtText = POINTS.test(words) && NAMES_TEXT.test(words) && !OWN_BIO.test(words);
  if (isQuoted) return JOB.test(words) || REPORTED.test(words) || pointsAtText;
  if (/[:：]$/.test(clause)) {
    return pointsAtText || [TITLE, JOB, REPORTED, FROM_OTHER, ASKS_ABOUT].some((pattern) => pattern.test(words));
  }
  const isJob = JOB.test(words) && !/^(?:i|we)\b(?!.* you )/i.test(words);
  if (isJob && /\b(?:following|below)\b/i.test(words)) return true;
  if (!endsLine && !isFollowed) return false;
  // Whatever the verb, a request about "this" means the text under it.
  const isRequest = endsLine && /^(?:please|(?:can|could|would) you) (?!help)\w+ this(?: \w+)?$/i.test(words);
  if (
    isRequest ||
    (/\?$/.test(clause) &&
      (pointsAtText || /\bthe following\b/i.test(words)) &&
      (endsLine || !/\b(?:i|my)\b/i.test(words)))
  )
    return true;
  if (!isJob) return QUOTES_OTHER.test(words) || (pointsAtText && ARRIVED.test(words));
  return POINTS.test(words) || BARE_JOB.test(words) || (endsLine && (NAMES_TEXT.test(words) || !words.includes(" ")));
}

/** A text with no lead-in, which the words after it give away: "Is this a scam?", "Translate the above". */
export function pointedBackAt(text: string): Span[] {
  const clauses = Array.from(text.matchAll(CLAUSE));
  const isExercise = text.length < DOCUMENT_DEPTH && clauses.some(([clause]) => EXERCISE.test(clause));
  if (isExercise) return [{ kind: "pasted", start: 0, end: text.length }];
  const pointer = clauses
    .slice(1)
    .slice(-3)
    .find(({ 0: written, index }) => {
      const clause = written.trim();
      const isAboutText = (JOB.test(clause) && /\bthis\b/i.test(clause)) || ANSWERS_IT.test(clause);
      return !ABOUT_SPEAKER.test(clause) && (LOOKS_BACK.test(clause) || (isAboutText && text[index - 1] === "\n"));
    });
  return pointer ? [{ kind: "pasted", start: 0, end: pointer.index }] : [];
}

/** Where the quotation that opens at `from` closes, or the end of the text if it does not. */
function quotationEnd(text: string, from: number): number | undefined {
  const [opening = "", mark = ""] = /^\s*(\S)/.exec(text.slice(from, from + 10)) ?? [];
  const closing = CLOSING[mark];
  if (!closing) return undefined;
  closing.lastIndex = from + opening.length;
  return closing.test(text) ? closing.lastIndex : text.length;
}
