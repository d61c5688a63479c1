import { tagWords, type Token } from "../../speech/tagger.js";
import { englishWords, wordSet } from "../../speech/words.js";

export interface Clause {
  /** Its place in the sentence, without the conjunction that ties it to the clause before. */
  start: number;
  end: number;
  text: string;
  tokens: Token[];
}

interface Chunk {
  start: number;
  end: number;
  text: string;
  words: string[];
}

const QUOTATION = /["“«][^"“”«»]*["”»]|(?<=^|\s)['‘](?:[^'’]|['’](?=\p{L}))*['’](?!\p{L})|`[^`]*`/gu;

export const SUBJECTS = wordSet("i my we our");
export const WH_WORDS = wordSet("what which who where when why how");
export const AUXILIARIES = wordSet("am is are was were do does did have has can could will would should shall may");
const ASKED_OF = wordSet("i you we there");
const DETERMINED = wordSet("i you we there it that this the a an my they he she");
const CONJUNCTIONS = wordSet("and n but so because cause cuz coz bc since as although though given considering");
const STARTERS = wordSet("it he she they now need please any tell give show help make keep recommend suggest");
/** After these, "I" starts a statement of its own: "keep in mind that I'm vegan". */
const REMINDERS = wordSet("remember mind note mention mentioned forget given considering btw fr lol haha lmao fyi");
const BINDERS = wordSet(
  "that if whether when while until unless before after like think thought guess say said know sure",
);
const ADVICE = wordSet("tips ideas idea advice suggestions recommendations recs thoughts");

/** Cuts an English sentence where a new statement or question may start, also where texting leaves out the marks. */
export function clausesOf(sentence: string): Clause[] {
  const unquoted = sentence.replace(QUOTATION, (quotation) => "X".repeat(quotation.length));
  const chunks = Array.from(unquoted.matchAll(/[^\s–—,]+(?:,\d{3}\S*)?,*|[–—,]/g), ({ 0: text, index }): Chunk => {
    return { start: index, end: index + text.length, text, words: englishWords(text) };
  });
  const groups: Chunk[][] = [];
  for (const [at, chunk] of chunks.entries()) {
    const group = groups.at(-1);
    const ahead: string[] = [];
    for (const { words } of chunks.slice(at, at + 5)) for (const word of words) ahead.push(word);
    if (group && !startsClause(group, chunk, ahead)) group.push(chunk);
    else groups.push([chunk]);
  }
  return groups.flatMap((group, at) => {
    const spoken = group.filter(({ words }) => words.length > 0);
    const [first, second] = spoken;
    if (!first) return [];
    const { start } = at > 0 && second && CONJUNCTIONS.has(first.words[0] ?? "") ? second : first;
    const end = group.at(-1)?.end ?? start;
    const words = spoken.flatMap((chunk) => (chunk.start >= start || first.words[0] === "as" ? chunk.words : []));
    return { start, end, text: sentence.slice(start, end), tokens: tagWords(words) };
  });
}

function startsClause(group: Chunk[], chunk: Chunk, ahead: string[]): boolean {
  const last = group.at(-1) as Chunk;
  if (/[,;:–—)]$|^-+$/.test(last.text) || chunk.text.startsWith("(")) return true;
  const [before = "", earlier = ""] = [last.words.at(-1), group.at(-2)?.words.at(-1)];
  const [word = "", next = ""] = ahead;
  if (chunk.words.length === 0 || (group.length === 1 && CONJUNCTIONS.has(before))) return false;
  if (CONJUNCTIONS.has(word)) {
    // "Tom and I" is one subject.
    const joinsSubjects = word === "and" && group.length <= 4 && !group.some(({ words }) => words.includes("i"));
    if (joinsSubjects && next === "i" && !group.some(({ words }) => AUXILIARIES.has(words[0] ?? ""))) return false;
    if (word === "since" && group.length > 1 && /^(?:i|we) (?:was|were)/.test(ahead.slice(1).join(" "))) return false;
    return (
      SUBJECTS.has(next) || STARTERS.has(next) || opensQuestion(ahead.slice(1)) || (word === "so" && next === "do")
    );
  }
  if (SUBJECTS.has(word)) {
    if (REMINDERS.has(before) || (before === "that" && (REMINDERS.has(earlier) || earlier === "know"))) return true;
    return /^i(?:m|ve)$/.test(chunk.text) && !BINDERS.has(before) && !WH_WORDS.has(before);
  }
  const asksAlready = group.slice(-3).some(({ words }) => WH_WORDS.has(words[0] ?? ""));
  return !asksAlready && !SUBJECTS.has(before) && opensQuestion(ahead) && (word !== "who" || next === "do");
}

/** By word order alone. */
function opensQuestion([first = "", ...rest]: string[]): boolean {
  const [second = ""] = rest;
  if (first === "any") return rest.slice(0, 2).some((word) => ADVICE.has(word));
  if (AUXILIARIES.has(first)) return ASKED_OF.has(second) && !/^(?:is|was|have|has|are|were)$/.test(first);
  if (!WH_WORDS.has(first)) return false;
  const verb = rest.slice(0, 3).findIndex((word) => AUXILIARIES.has(word) || SUBJECTS.has(word));
  if (second === "about") return true;
  const subjects = first === "which" || first === "who" ? ASKED_OF : DETERMINED;
  return AUXILIARIES.has(rest[verb] ?? "") && subjects.has(rest[verb + 1] ?? "");
}
