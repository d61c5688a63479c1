const MAX_SENTENCE_LENGTH = 500;

const FENCE = /(`{3,}|~{3,})/;
const QUOTED_LINE = /^\s*>/;
const LIST_MARKER = /^\s*(?:[-*•]|\d{1,2}[.)])\s+/;

/** A short quotation is matched first and skipped, so that the stops inside it end nothing. */
const BOUNDARY = /(["“«「][^"“”«»「」]{1,300}["”»」])|[.!?…]+["”’')\]]*|[。！？؟।۔]+/g;
const ABBREVIATION =
  /(?:\b(?:[Mm]rs?|[Mm]s|[Dd]ra?|[Pp]rof|St|Mt|Sra?|Srta|Jr|Mme|Mlle|Hr|Fr|Nr|vs|approx|bzw|ca|ggf|evtl|inkl|Str)|\b[A-HJ-Z]|\.[A-Za-z]|\b[zdu]|\bp\. ?ej)\.$/;
/** These may also end a sentence, unless a small letter or a number follows. */
const CLOSING_ABBREVIATION =
  /\b(?:etc|usw|inc|ltd|co|corp|dept|univ|ave|rd|apt|yrs?|hrs?|lbs?|oz|ft|min|esp|incl|jan|feb|aug|sept?|oct|nov|dec)\.$/i;
/** Many languages write an ordinal with a stop: after an article, or before a month. */
const ORDINAL = /(?:^|\s)\d{1,3}\.$/;
const ORDINAL_ARTICLE =
  /(?<!\b[Ii] )\b(?:[Aa]m|[Ii]m|[Dd]e[mnrs]|[Dd]ie|[Dd]as|zu[mr]|vom|beim|[ms]?eine?[mnrs]?) \d+\.$/;
const MONTH = /^\s+(?:j[aä]n|feb|m[aä]r[zct]|apr|ma[ij]\b|ju[nl]i|aug|sep|okt|nov|de[zs])/i;
const PAUSES = ["; ", ", ", "，", "、", " "];

/** Splits a message into verbatim sentences of bounded length, leaving out code blocks and quoted lines. */
export function splitSentences(text: string): string[] {
  return withoutCodeBlocks(text)
    .split(/[\r\n]+/)
    .filter((line) => !QUOTED_LINE.test(line))
    .flatMap((line) => splitLine(line.replace(LIST_MARKER, "")))
    .flatMap(cutToLength)
    .filter((sentence) => sentence !== "");
}

function withoutCodeBlocks(text: string): string {
  const prose: string[] = [];
  let openFence: string | undefined;
  for (const part of text.split(FENCE)) {
    if (openFence !== undefined) {
      if (part.startsWith(openFence)) openFence = undefined;
    } else if (FENCE.test(part)) {
      openFence = part;
    } else {
      prose.push(part);
    }
  }
  return prose.join("\n");
}

// Intl.Segmenter is not used: on Node 20 it takes quadratic time on long strings.
function splitLine(line: string): string[] {
  const sentences: string[] = [];
  let start = 0;
  for (const match of line.matchAll(BOUNDARY)) {
    const end = match.index + match[0].length;
    const before = line.slice(Math.max(start, end - 16), end);
    const after = line.slice(end, end + 6);
    if (match[1] === undefined ? endsSentence(before, after) : quotationEndsSentence(before, after)) {
      sentences.push(line.slice(start, end));
      start = end;
    }
  }
  sentences.push(line.slice(start));
  return sentences;
}

function endsSentence(before: string, after: string): boolean {
  if (/[。！？؟।۔]$/.test(before)) return true;
  if (!/^\s/.test(after)) return /\p{Ll}{2}[.!?]$/u.test(before) && /^I[ '’]/.test(after);
  if (/(?:\.\.|…)$/.test(before)) return /^\s+\p{Lu}/u.test(after);
  if (/^\s+(?:I|[Mm]y|We|i|im|Ich)\b/.test(after)) return true;
  if (ORDINAL.test(before)) return !MONTH.test(after) && !(ORDINAL_ARTICLE.test(before) && !/^im \d/.test(before));
  if (CLOSING_ABBREVIATION.test(before)) return !/^\s+[\p{Ll}\d]/u.test(after);
  return !ABBREVIATION.test(before);
}

function quotationEndsSentence(before: string, after: string): boolean {
  return /[.!?].$/.test(before) && /^\s+\p{Lu}/u.test(after);
}

function cutToLength(sentence: string): string[] {
  const pieces: string[] = [];
  let rest = sentence.trim();
  while (rest.length > MAX_SENTENCE_LENGTH) {
    const cut = lastPause(rest.slice(0, MAX_SENTENCE_LENGTH));
    pieces.push(rest.slice(0, cut).trimEnd());
    rest = rest.slice(cut).trimStart();
  }
  return [...pieces, rest];
}

function lastPause(window: string): number {
  for (const pause of PAUSES) {
    const index = window.lastIndexOf(pause);
    if (index > window.length / 2) return index + pause.length;
  }
  const endsInHalfAPair = /[\uD800-\uDBFF]$/.test(window);
  return endsInHalfAPair ? window.length - 1 : window.length;
}
