import { anyOf, wordSet } from "../words.js";
import { isBlank, isFilled, linesOf, nextLine, runsOf, spanOf, spanOfRun, type Line, type Span } from "./spans.js";

const HEADER =
  /^\**(?:from|to|cc|date|sent|subject|von|an|betreff|gesendet|de|para|asunto|à|objet|发件人|收件人|主题)\** ?[:：]/i;
const MAIL_ONLY = /@|^\**(?:subject|betreff|asunto|objet|主题)/i;
const FORWARDED =
  /^fwd?:|^(?:-+ ?|begin )(?:forwarded|original|weitergeleitete|ursprüngliche|mensaje|message (?:transféré|d'origine))/i;
const ATTRIBUTION = /^(?:on|am|el|le) .*\d.*(?:wrote|schrieb.*|escribió|a écrit) ?:$/i;
const FORMAL_OPENING =
  /^(?:dear|to whom|sehr geehrte|liebe|estimad|querid|ch[eè]re?\b|尊敬的|亲爱的).{0,40}[,:，：!]$/i;
const OPENING = /^(?:hi|hello|hey|good \w+|hallo|hola|bonjour|salut) .{1,30}[,:]$/i;
const SIGN_OFF = new RegExp(
  `^${anyOf(String.raw`(?:\w+ )?(?:regards|wishes), best, (?:yours )?(?:sincerely|faithfully|truly), yours, cheers, love,
    (?:many )?thanks, thank you, warmly, (?:\S+ ){0,2}gr(?:ü|u)(?:ß|ss)(?:en?)?, (?:un )?(?:saludos?|abrazo), atentamente,
    (?:bien )?cordialement, 此致`)}(?:[,.!]?$|, \\S+(?: \\S+)?$)`,
  "i",
);

/** How speakers turn back to their listener after a text that has no marked end. */
const TURNING_BACK = new RegExp(
  `^${anyOf(String.raw`(?:so |but |and )?(?:what|how|should|do you|does (?:this|that|it)|is (?:this|that|it)|any)\b.*\?,
    anyway, for context, thoughts\?, help me, (?:was|wie|soll) .*\?, ¿, (?:que|comment) .*\?, .*(?:怎么|帮我)`)}|${anyOf(
    String.raw`\bbtw\b, \bby the way\b, \b(?:reply|respond|answer|translate|rewrite|summari[sz]e|make it|keep it|draft)\b.*\?,
    ^(?:please )?(?:reply|draft|write|make it|keep it|summari[sz]e|translate)\b, ^(?:can|could) you help`,
  )}`,
  "i",
);
const RULE = /^(?:-{3,}|={3,}|_{3,}|\*{3,})$/;
const SAMPLE = 200;

const SPEAKER =
  /^(\[[^\]]{1,30}\] ?|[\d/.,: ]{4,22}(?:[AP]M )?- )?\**(\p{L}[\p{L}\d.]{0,20}(?: [\p{Lu}\d][\p{L}.]{0,20})?)\**( ?[([][\d: APM]{4,11}[)\]])?[:：]\**\s?\S/u;
/** People put these before their own lines. */
const LABELS = wordSet(`
  background context question goal problem issue note update edit ps also btw fyi name age job work home location
  diet family hobbies hobby pets pro pros con cons a q option step day example task situation constraints budget
`);
const PERSON = /\b(?:i|my|we|you|ich|je|yo)\b|[我你?]/i;

/** Reply quotes with the line that names their author, and lines that are one quotation. */
export function quotedLines(text: string): Span[] {
  const isQuoted = ({ text: line }: Line): boolean =>
    /^>(?![.:_<])/.test(line) || /^["“„«「][^"“”«»]{20,}["”“»」](?: ?[-–—] ?[^"]{1,60})?$/.test(line);
  const lines = linesOf(text);
  const introduces = (line: Line, at: number): boolean => {
    const next = ATTRIBUTION.test(line.text.slice(0, SAMPLE)) && lines[nextLine(lines, at + 1, isFilled)];
    return !!next && isQuoted(next);
  };
  return runsOf(lines, (line, at) => isQuoted(line) || introduces(line, at)).map((run) => spanOfRun("pasted", run));
}

/** Mail that shows itself by headers, a forwarding line or the form of a letter. */
export function mail(text: string): Span[] {
  const lines = linesOf(text);
  const lastSignOff = lines.findLastIndex((line) => SIGN_OFF.test(line.text));
  const firstFilled = nextLine(lines, 0, isFilled);
  const opens = ({ text: line }: Line, at: number): boolean => {
    const next = lines[at + 1]?.text ?? "";
    if (HEADER.test(line) && HEADER.test(next) && (MAIL_ONLY.test(line) || MAIL_ONLY.test(next))) return true;
    if (HEADER.test(line) && MAIL_ONLY.test(line) && at < lastSignOff) return true;
    if (FORWARDED.test(line) || ATTRIBUTION.test(line.slice(0, SAMPLE))) return true;
    // A message that is a letter from its first line is the speaker's letter.
    return at > firstFilled && (FORMAL_OPENING.test(line) || (OPENING.test(line) && at < lastSignOff));
  };
  const spans: Span[] = [];
  for (let from = nextLine(lines, 0, opens); from < lines.length;) {
    const to = from < lastSignOff ? letterEnd(lines, from) : looseEnd(lines, bodyStart(lines, from));
    spans.push(spanOf("pasted", lines, from, to));
    from = nextLine(lines, to, opens);
  }
  return spans;
}

function bodyStart(lines: Line[], from: number): number {
  const isHead = (line: string): boolean => line === "" || [HEADER, OPENING, FORMAL_OPENING].some((p) => p.test(line));
  return nextLine(lines, from + 1, (line) => !isHead(line.text));
}

/** After the sign-off, the signature and any postscript. */
function letterEnd(lines: Line[], from: number): number {
  const signOff = nextLine(lines, from + 1, (line) => SIGN_OFF.test(line.text));
  const isSignature = (line: string): boolean => line.split(" ", 5).length < 5 && !/[?？]$|^I\b/.test(line);
  return nextLine(lines, signOff + 1, ({ text }) => !isSignature(text) && !/^P\.?S\b/.test(text));
}

/** Where a text that starts on line `first` ends: at a rule, its signature, or a paragraph that turns to the listener. */
export function looseEnd(lines: Line[], first: number): number {
  const turnsBack = (line: Line, at: number): boolean =>
    (isBlank(lines[at - 1] as Line) || at === lines.length - 1) && TURNING_BACK.test(line.text.slice(0, SAMPLE));
  const end = nextLine(lines, first + 1, (line, at) => {
    return RULE.test(line.text) || SIGN_OFF.test(line.text) || turnsBack(line, at);
  });
  return SIGN_OFF.test(lines[end]?.text ?? "") ? letterEnd(lines, end - 1) : end;
}

/** Lines with speakers' names. Unlike the labels of a form, those come back, have times, or head talk. */
export function transcripts(text: string): Span[] {
  const lines = linesOf(text);
  const turns = new Map<Line, { name: string; timed: boolean }>();
  for (const line of lines) {
    const [, before, name = "", after] = SPEAKER.exec(line.text) ?? [];
    const isName = name !== "" && !LABELS.has(name.toLowerCase().replace(/ .*/, "")) && !line.text.includes("://");
    if (isName) turns.set(line, { name, timed: /\d:\d\d/.test(before ?? after ?? "") });
  }
  const isTalk = (run: Line[]): boolean => {
    const spoken = run.flatMap((line) => turns.get(line) ?? []);
    const names = new Set(spoken.map(({ name }) => name)).size;
    if (spoken.some(({ timed }) => timed)) return true;
    return names >= 2 && (names < spoken.length || run.every((line) => isBlank(line) || PERSON.test(line.text)));
  };
  return runsOf(lines, (line) => turns.has(line) || isBlank(line))
    .filter(isTalk)
    .map((run) => spanOfRun("pasted", run));
}
