import { plainly } from "../time-words.js";

/** A line that starts with a date and a time. */
export interface Stamped {
  /** iOS writes `[stamp] `, and long ago wrote `stamp: `. Android writes `stamp - `. */
  style: "]" | ":" | "-";
  stamp: string;
  /** Missing from a notice. */
  sender?: string;
  text: string;
}

const MAX_STAMP = 80;
const MAX_SENDER = 100;
const DATE = String.raw`\d{1,4}(?:[-/.]|\. )\d\d?(?:[-/.]|\. )\d{1,4}`;
const CLOCK = String.raw`\d\d?(?:[:.]| h )\d\d(?:[:.]\d\d)?`;
const WORDS = String.raw`[\p{L}\p{M} .,'"׳״]{0,24}`;
const STAMP = new RegExp(String.raw`^(?:${DATE}(?!\d)${WORDS}${CLOCK}${WORDS}|${CLOCK}${WORDS} ${DATE})$`, "u");
const STYLES = [
  ["]", /^[\p{Cf} ]*\[([^\]]+)\]\s?/u],
  ["-", /^(\p{Cf}*\p{Nd}.*?)\s[-–]\s/u],
  [":", /^(\p{Cf}*\p{Nd}.*?):\s/u],
] as const;
/** The start of a notice that goes on to a colon without quoting it. */
const NOTICE_START =
  /^You (added|removed|created|changed|joined|were|are)\b|^Your security code |\S (changed (the|this|their|to)|(created|joined|left) (the |this )?(group|community)|added you|pinned a message) ?/;

export function stampedLine(line: string): Stamped | undefined {
  for (const [style, pattern] of STYLES) {
    const [start, given] = pattern.exec(line.slice(0, MAX_STAMP)) ?? [];
    const stamp = plainly(given ?? "").trim();
    if (start !== undefined && STAMP.test(stamp)) return { style, stamp, ...withSender(line.slice(start.length)) };
  }
  return undefined;
}

/** What all stamps of one export share. A line that differs in it was pasted into a message. */
export function notationOf({ style, stamp }: Stamped): string {
  return `${style}${/\d([-/.]) ?\d+\1/.exec(stamp)?.[1] ?? ""}${/^\d+:/.test(stamp) ? ":" : ""}`;
}

function withSender(rest: string): Pick<Stamped, "sender" | "text"> {
  const start = rest.slice(0, MAX_SENDER + 2);
  const colon = /:(?:\s|$)|：/.exec(start) ?? /(?<!\d|https?):/.exec(start);
  const sender = plainly(rest.slice(0, colon?.index ?? 0)).trim();
  if (!colon || sender === "" || isInsideQuotes(sender) || NOTICE_START.test(sender)) return { text: rest };
  // Only marks of direction go: a joiner is part of an emoji or a word.
  const name = rest
    .slice(0, colon.index)
    .replace(/[\p{Bidi_Control}\ufeff]/gu, "")
    .replace(/\s+/g, " ")
    .replaceAll("\u2011", "-");
  return { sender: name.trim(), text: rest.slice(colon.index + colon[0].length) };
}

/** As in: Mira created group "Trip: Ghent". */
function isInsideQuotes(start: string): boolean {
  return (start.match(/["“”„«»「」]/g)?.length ?? 0) % 2 === 1 || /\S \S+ \S+ ['‘][^'’]*$/.test(start);
}
