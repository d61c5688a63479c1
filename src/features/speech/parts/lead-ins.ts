import { anyOf } from "../words.js";
import { isMachineLine } from "./machine.js";
import { looseEnd } from "./passed-on.js";
import { isFilled, linesOf, nextLine, type Line, type Span } from "./spans.js";

const phrase = (source: string): RegExp => new RegExp(source, "iu");

/** Where a command stands: first, or after a word of asking. */
const ASKED = String.raw`(?:^|, |\b(?:you|u|please|pls|plz|me|now|just|and|also|ok|bitte|du|puedes|tu|vous) )`;
const TEXT_JOB = anyOf(String.raw`translat(?:e|ion), proof-?read, re-?write, rephrase, reword, paraphrase,
  summari[sz]e, tl;?dr, edit, polish, shorten, correct, improve, critique, continue, reply to, respond to,
  (?:fix|check) (?:\w+ ){0,2}(?:grammar|spelling|typos), how (?:do|would) (?:i|you) say`);
const FOREIGN_JOB = String.raw`übersetz|korrigier|zusammenfass|fass\w* .*zusammen|\btradu[czi]|\bcorri[gj]|\br[eé]sum(?:e|er|ez|ir) |reformul|翻译|润色|总结|修改|校对|改写`;
const TEXT = anyOf(String.raw`e-?mails?, mail, messages?, msg, texts?, dm, letter, note, review, post, tweet, comment,
  reply, response, article, paragraph, passage, excerpt, sentence, essay, draft, story, poem, lyrics, quote, transcript,
  notes, ticket, listing, ad, bio, cv, resume, profile, statement, speech, entry, monologue, dialogue, chapter,
  description, feedback, complaint, nachricht, brief, correo, mensaje, carta, texto, courriel, lettre, texte`);
const REPORTS = anyOf(String.raw`wrote, writes, said, says, sent, texted, messaged, emailed, posted, replied, asked,
  reads, told \w+, goes, schrieb, schreibt, geschrieben, sagte?, geschickt, escribió, dijo, dice, envió, mandó, écrit,
  dit, envoyé`);

const JOB = phrase(String.raw`${ASKED}${TEXT_JOB}\b|${FOREIGN_JOB}`);
const POINTS = phrase(String.raw`\b(?:this|these|the following|below|here(?:['’]?s| is| are)|hier ist|voici)\b|aquí`);
const NAMES_TEXT = phrase(String.raw`\b${TEXT}\b|邮件|消息|来信|短信|这段`);
const FROM_OTHER = phrase(
  String.raw`\b${TEXT} (?:(?:i|we) (?:just )?(?:got|received|found)|from|by|von|de)\b|\w['’]s ${TEXT}$|^from (?:my|our|an?) (?:\w+ )?(?!side|end|view|perspective|experience)\w+$`,
);
const REPORTED = phrase(
  String.raw`(?<!\b(?:i|we|ich|you|that|as|like) (?:just |have |already )?)(?<![\p{L}])${REPORTS}(?: \S+){0,4}$|(?<!我)(?:说|写道|发来.{0,8})$`,
);
const ARRIVED = phrase(String.raw`\b(?:here|below|got|received|found|from|sent|wrote)\b`);
const ASKS_ABOUT = phrase(
  String.raw`^(?:what|how|is|does|can|could|please|make|turn|put|read|look|check|fix|rate|explain|analy[sz]e|write|finish|use|got|found|saw)\b.*\b(?:this|these|the following|starts? with|story|poem|song)\b`,
);
const ABOUT_SPEAKER = phrase(
  String.raw`\b(?:about (?:me|myself)|remember|in mind|note (?:this|that)|(?:quick|side) note|my (?:own )?(?:story|situation|background)|über mich|sobre mí|sur moi)|关于我`,
);
const OWN_BIO = phrase(String.raw`\bmy (?:\w+ )?(?:bio|profile|cv|resume|intro\w*)\b`);

/** A text in the first person, to be written for somebody else. */
const GHOSTWRITING = phrase(
  String.raw`${ASKED}(?:write|draft|create|make|compose|schreib\w*|escrib\w+|écri\w+|rédige\w*)\b.*` +
    anyOf(String.raw`\b(?:letter|bio|cv|resume|résumé|profile|statement|application|essay|intro\w*|anschreiben|bewerbung|carta|lettre)\b.* (?:for|für|para|pour) (?:(?:my|a|our|mein\w*|mi|mon|ma) (?!\w*(?: \w+)? ?(?:job|role|position|application|site|website|blog|page|profile|company|business|landlord|boss|visa))|him|her),
      \bon behalf of\b, \b(?:perspective|voice|point of view|pov) of\b, \bas (?:if|though)\b, \bfirst[- ]person\b`),
);
const FRAME = phrase(
  String.raw`^(?:(?:ok|okay|so|now|just|actually|please|and|but|can you|i want you to),? ){0,3}` +
    anyOf(String.raw`imagine\b(?! my\b| how\b| that[.!]), pretend\b, suppose (?:that|i|we|you|my)\b, supposing, assume (?:that|i|we)\b,
      what if (?:i|we) (?:was|were|had|lived|won), hypothetical(?:ly)?, (?:let['’]?s |lets )?say (?:that )?(?:i|we)\b,
      let['’]?s (?:pretend|imagine|suppose|assume|role-?play|play (?:a|pretend)), role-?\s?play, (?:swap|switch) roles, \*\w+s \w[^*]*\*,
      (?:in|for) (?:this|our|the|my|a) (?:\w+ )?(?:story|game|scene|scenario|role-?play|rp|campaign)\W+(?:i|you|my character)\b,
      you(?: are|['’]re| play| be| will be) .*\bi(?: am|['’]m| play|['’]ll be| will be) (?:an?|the|your)\b,
      stell dir vor, angenommen, tu so\b, nehmen wir an, imag[ií]na(?:te)?\b, supongamos, supón, finge\b, imagin(?:ez|ons), supposons,
      fais comme si, 假设, 假如, 想象, 假装, .{0,6}扮演`),
);
const OUT_OF_FRAME = phrase(
  String.raw`\b(?:in (?:real life|reality|truth|wirklichkeit)|irl|ooc|out of character|seriously|for real|back to reality|en realidad|en réalité)\b|^(?:but )?(?:actually|really|anyway|btw|by the way)\b|其实|实际上`,
);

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
    const after = match.index + match[0].length;
    row = nextLine(lines, row, (line) => line.end >= after);
    const endsLine = text.slice(after, Math.min(after + 10, lines[row]?.end ?? 0)).trim() === "";
    const isQuoted = match[1] !== undefined;
    if (!announces(clause, { endsLine, isQuoted })) continue;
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

function announces(clause: string, { endsLine, isQuoted }: { endsLine: boolean; isQuoted: boolean }): boolean {
  const words = clause.replace(/[\s.!?:：,]{1,10}$/, "");
  if (ABOUT_SPEAKER.test(words)) return false;
  if (GHOSTWRITING.test(words)) return true;
  const pointsAtText = POINTS.test(words) && NAMES_TEXT.test(words) && !OWN_BIO.test(words);
  if (isQuoted) return JOB.test(words) || REPORTED.test(words) || pointsAtText;
  if (/[:：]$/.test(clause)) {
    return pointsAtText || [JOB, REPORTED, FROM_OTHER, ASKS_ABOUT].some((pattern) => pattern.test(words));
  }
  const isJob = JOB.test(words) && !/^(?:i|we)\b(?!.* you )/i.test(words);
  if (!endsLine) return isJob && /\b(?:following|below)\b/i.test(words);
  return isJob
    ? POINTS.test(words) || NAMES_TEXT.test(words) || /^\S+$/.test(words)
    : pointsAtText && ARRIVED.test(words);
}

/** Where the quotation that opens at `from` closes, or the end of the text if it does not. */
function quotationEnd(text: string, from: number): number | undefined {
  const [opening = "", mark = ""] = /^\s*(\S)/.exec(text.slice(from, from + 10)) ?? [];
  const closing = CLOSING[mark];
  if (!closing) return undefined;
  closing.lastIndex = from + opening.length;
  return closing.test(text) ? closing.lastIndex : text.length;
}
