import { anyOf } from "../words.js";
import {
  isBlank,
  isFilled,
  isListItem,
  linesOf,
  nextLine,
  runsOf,
  spanOf,
  spanOfRun,
  withoutListMarker,
  type Finder,
  type Line,
  type Span,
} from "./spans.js";

const APP_WORD = anyOf(String.raw`system, assistant, developer, tool, function, context, memor(?:y|ies), instructions?,
  metadata, reminder, history, profile, persona, retrieved, recalled, summary, session, automated, internal`);
const ROLE = "(?:system|assistant|developer|tool)";
const USER =
  "(?:(?:current |new |latest )?(?:user|human)(?:['’]s)?|current)(?: (?:message|query|question|input|says))?";

const USER_MARKER = new RegExp(
  String.raw`^(?:\[(?:role ?[:=] ?)?${USER}\]:?|<\|(?:im_start\|>user|user\|>)|(?:#+ |\*\*)?${USER}(?::\**|$))`,
  "i",
);
const ROLE_MARKER = new RegExp(
  String.raw`^(?:\[(?:role ?[:=] ?)?${ROLE}\]|<\|[\w|>]{1,30}|(?:#+ |\*\*)?system(?: (?:prompt|message|note))?:(?=.*\byou\b|$))`,
  "i",
);
const BRACKETED = new RegExp(
  String.raw`^\[(?:[\w-]{1,20} ){0,3}${APP_WORD}\b[^\]]{0,2000}\]|^\((?:system|automated|internal)\b[^)]{0,2000}\)`,
  "i",
);
const BEGIN_MARKER =
  /^(?:[^\p{L}]{1,8}(?:BEGIN|START|[Bb]egin|[Ss]tart)(?: [\w-]+){1,4} ?[^\p{L}\s.!?]+|(?:BEGIN|START)[ _][A-Z_ ]{3,40}:?)$/u;
const END_MARKER = /^(?:[^\p{L}]{1,8}(?:[Ee]nd|END)\b|END[ _][A-Z_ ]+$)|<\|(?:im_end|end|eot_id)\|>$/u;
const ROLE_LINE = /^(?:assistant|system prompt|ai|bot|chatgpt|claude): /i;

/** How an app heads what it remembers. A bare "Context:" or "About me:" is how people head their own words. */
const MEMORY_TITLE = new RegExp(
  `^${anyOf(String.raw`(?:(?!my|our|of)[\w-]+ ){0,3}memor(?:y|ies)(?: (?:context|about|from|for|of the user).*)?,
    (?:relevant|retrieved|recalled|known|stored|saved|remembered|previous|prior|injected) (?:\w+ )?(?:context|facts|info\w*|conversations?|notes|history),
    (?:context|notes|facts|info\w*) from (?:\w+ ){0,2}(?:conversations?|chats?|sessions?|memory),
    (?!i\b|my\b).*\b(?:about|on) (?:the|this) user, .*\bwhat (?:you|we) (?:already )?(?:know|remember) about.*,
    (?:user|peer)(?:'s)?[ _](?:profile|card|facts|context|preferences|info\w*|representation), (?:card|representation),
    (?:conversation|chat|session) (?:summary|history|context), summary of (?:the )?(?:\w+ )?(?:conversation|chat).*,
    (?:explicit|deductive|inductive) observations, (?:\S+ )?(?:erinnerungen|recuerdos|memorias|souvenirs)(?: \S+)?,
    .{0,4}(?:记忆|用户画像|用户信息)`)}$`,
  "i",
);
const MAX_TITLE_LENGTH = 80;

const CONCLUSION_LINE = /^\[\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\] (?![A-Z]{4,}\b|[\w.]+:|\[)/;
const LEVEL_HEADING = /^#+ (?:\w+ Observations|Contradictions)$/;
const DAY_LINE = /^\[\d{4}-\d\d-\d\d\]$/;
const SPOKEN_LINE = /^[^\s:]+: \S/;

/** Role and context markers, and headers over an app's memories, each with what it governs. */
export function markedBlocks(text: string): Span[] {
  const lines = linesOf(text);
  const spans: Span[] = [];
  const lastUser = lines.findLastIndex((line) => USER_MARKER.test(line.text));
  const lastEnd = lines.findLastIndex((line) => END_MARKER.test(line.text));
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const upTo = (length: number): Span => {
      return { kind: "injected", start: line.start, end: text.indexOf(line.text, line.start) + length };
    };
    const user = USER_MARKER.exec(line.text)?.[0];
    const note = BRACKETED.exec(line.text)?.[0];
    const isHeader = ROLE_MARKER.test(line.text) || BEGIN_MARKER.test(line.text) || isMemoryHeader(line.text);
    if (user !== undefined && at === lastUser && (spans.length > 0 || /^[[<]/.test(user))) {
      spans.push(upTo(user.length));
    } else if (isHeader || (note !== undefined && !/[:.]/.test(note))) {
      const stop = Math.min(lastUser > at ? lastUser : Infinity, lastEnd > at ? lastEnd + 1 : Infinity);
      const end = stop < Infinity ? stop : blockEnd(lines, at);
      spans.push(spanOf("injected", lines, at, end));
      at = end - 1;
    } else if (lines.length === 1 && ROLE_LINE.test(line.text)) {
      spans.push(spanOf("injected", lines, at, at + 1));
    } else if (note !== undefined) {
      spans.push(upTo(note.length));
    }
  }
  return spans;
}

function isMemoryHeader(line: string): boolean {
  const [head = ""] = line.slice(0, MAX_TITLE_LENGTH).split(/[:：]/, 1);
  const isMarked = /^[:：]/.test(line.slice(head.length)) || /^[#*=[-]{2}|^[#[]/.test(head);
  const title = head.replace(/\(.*\)|[#*=[\]]|--+/g, "").trim();
  // "Memory: 16 GB" and "Fond memories: …" are somebody's own line.
  const goesOn = /[\p{L}\p{N}]/u.test(line.slice(head.length));
  return isMarked && MEMORY_TITLE.test(title) && (!goesOn || /relevant|retrieved|recalled|known|user/i.test(title));
}

/** A header governs the list under it, or else its paragraph. */
function blockEnd(lines: Line[], header: number): number {
  const hasBody = /[\]:：>] *[\p{L}\p{N}]{2}.* /u.test(
    (lines[header]?.text ?? "").slice(0, 200).replace(BRACKETED, "]"),
  );
  const first = hasBody ? header + 1 : nextLine(lines, header + 1, isFilled);
  const isItem = ({ text, indented }: Line): boolean =>
    indented || isListItem(text) || CONCLUSION_LINE.test(text) || LEVEL_HEADING.test(text);
  const line = lines[first];
  if (line && isItem(line)) return nextLine(lines, first, (next) => isFilled(next) && !isItem(next));
  return hasBody ? first : nextLine(lines, first, isBlank);
}

/** Weir's own representation, summary or card, known by its form or by what it says. */
export function echoes(remembered: ReadonlySet<string>): Finder {
  const isKnown = (line: Line): boolean => remembered.has(withoutListMarker(line.text));
  return (text) => {
    const lines = linesOf(text);
    let inSummary = false;
    const rendered = lines.map(({ text: line }) => {
      inSummary = DAY_LINE.test(line) || (inSummary && SPOKEN_LINE.test(line));
      return inSummary || LEVEL_HEADING.test(line) || CONCLUSION_LINE.test(withoutListMarker(line));
    });
    const cards = runsOf(lines, isFilled).flatMap((run) => {
      if (new Set(run.filter(isKnown).map((line) => line.text)).size < 2) return [];
      // What the speaker types may follow a card at once: after a list, or as a question.
      const last = run.findLastIndex(isKnown);
      const listed = isListItem(run[last]?.text ?? "");
      const isTyped = (line: Line): boolean => (listed ? !isListItem(line.text) : /[?？]$/.test(line.text));
      return run.slice(0, nextLine(run, last + 1, isTyped));
    });
    const inCard = new Set(cards);
    return runsOf(lines, (line, at) => rendered[at] === true || inCard.has(line)).map((run) =>
      spanOfRun("injected", run),
    );
  };
}
