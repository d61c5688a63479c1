import { isContentWord, isPastVerb } from "../../speech/lexicon.js";
import { isEnglishWord, tagWords } from "../../speech/tagger.js";
import { anyOf, englishWords, wordSet } from "../../speech/words.js";
import { SPEAKER } from "./assertion.js";
import { isOrder } from "./orders.js";
import { formOf, RELATIONS } from "./vocabulary.js";

/** An English clause, in a form that needs only one pattern for each way of saying a thing. */
export interface Clause {
  text: string;
  alone: boolean;
  /** The speaker, "you" in an order, a name, or the words after "my". Empty if there is none. */
  subject: string;
  /** The subject came after "my". */
  owned: boolean;
  /** The predicate as it would follow "I", in lower case, without idle adverbs. */
  says: string;
  words: string[];
  /** Words with a capital that does not merely open the sentence. */
  names: ReadonlySet<string>;
  /** Written without capitals, so that their absence proves nothing. */
  uncased: boolean;
  /** It holds a word such as "now" or "again". */
  marked: boolean;
  /** Supposed, wished or reported. */
  unreal: boolean;
}

const VERBS = wordSet(`live work love like hate enjoy prefer use own drive study teach play speak eat drink smoke run go
  move take want need dislike rent reside manage code cook commute quit left got gave went broke sold let laid shut`);
const AUXILIARIES = wordSet("am is are was were has have had do does did can will would used");
const PRESENT = new Map(Object.entries({ is: "am", are: "am", has: "have", does: "do", goes: "go", were: "was" }));
const IDLE =
  wordSet(`now still currently just recently actually really finally also officially already totally absolutely
  definitely honestly basically originally mostly mainly usually generally normally truly sadly both all since then
  even kinda strictly fully much so very`);
const OPENERS = wordSet("so well oh ok okay yeah yes btw fyi lol anyway also and but plus update correction actually");
const MARK = /\b(?:now|nowadays|again|these days|instead|no longer|any ?more|new|as of|from now on)\b/;
const UNREAL =
  /\b(?:if|unless|wish|imagine|suppose|pretend|maybe|someday|said|says|thinks?|thought|dream\w*|when|once)\b/;

const JOINT =
  /\s*[,;:–—]\s+(?:(?:and|but|so|though|because) )?|\s-\s|[.!]\s+| (?:and|but|so|because|cos|cuz|n|&) | (?=im? )/g;
const OWN_SUBJECT = /^(?:(?:now|then|actually|these days) )?(?:i|im|ive|we|my|our|he|she|they|it|please)\b/i;
const SHARED_SUBJECT = /^(?:(?:my|our) )?\S+(?: \S+)?$/i;
const GOES_ON = new RegExp(`^${anyOf("now, also, just, recently, never, always, no longer, don['’]?t, not")} `, "i");

/** An "'s" that does not stand for "is": another verb follows, or "my" has come after the subject. */
const POSSESSIVE =
  /['’]s(?:(?= (?:\p{L}+ ){1,2}(?:is|are|was|has|died|passed|lives|works)\b)|(?<=\S (?:my|our) \p{L}{1,20}['’]s))/gu;
/** After these, "and live in Rome" is only part of the plan. */
const INTENDS =
  /^(?:will|would|might|may|could|should|(?:want|hope|plan|need|used|intend|tried|am going|am planning|am hoping)\S* to)\b/;
const POINTS_BACK = /^(?:he|she|they|it|that|this|these|those)$/;

export function clausesOf(content: string): Clause[] {
  // A phone adds the first capital by itself.
  const uncased = !/\p{Lu}/u.test(content.slice(1).replace(/\bI\b/g, "")) && !/^\p{Lu}.*\.$/u.test(content);
  const clauses: Clause[] = [];
  for (const { text, joint } of split(content)) clauses.push(readClause(text, joint, uncased, clauses.at(-1)));
  return clauses;
}

function split(content: string): { text: string; joint: string }[] {
  const texts: { text: string; joint: string }[] = [];
  let [start, opened] = [0, ""];
  for (const { 0: joint, index } of content.matchAll(JOINT)) {
    const [before, after] = [content.slice(start, index), content.slice(index + joint.length)];
    if (!opensClause(before, joint, after)) continue;
    texts.push({ text: before, joint: opened });
    [start, opened] = [index + joint.length, joint];
  }
  return [...texts, { text: content.slice(start), joint: opened }];
}

function opensClause(before: string, joint: string, after: string): boolean {
  const words = englishWords(before);
  // An opening phrase, or "Tom and I", belongs to what follows.
  if (
    words.length < 2 ||
    /^(?:when|whenever|if|every time|each time)\b/i.test(before) ||
    !words.some((word) => AUXILIARIES.has(word) || isVerb(word))
  )
    return false;
  if (joint === " ") return isContentWord(words.at(-1) ?? "") && !UNREAL.test(words.at(-1) ?? "");
  if (/^(?:my|our) /i.test(after)) return englishWords(after.slice(0, 60)).slice(2, 6).some(isFinite);
  if (OWN_SUBJECT.test(after)) return !(joint === " and " && SHARED_SUBJECT.test(before) && !OWN_SUBJECT.test(before));
  const [first = "", second] = englishWords(after.slice(0, 40));
  if (/^\p{Lu}/u.test(after) || second === undefined) return false;
  return GOES_ON.test(after) || isFinite(first) || isOrder(after.toLowerCase());
}

const baseOf = (verb: string): string =>
  PRESENT.get(verb) ?? verb.replace(/(?<=[^aeiou])ies$/, "y").replace(/(?<=ch|sh|ss|x)es$|(?<=[^sau])s$/, "");

function isFinite(word: string): boolean {
  return AUXILIARIES.has(word) || VERBS.has(baseOf(word)) || isPastVerb(word);
}

function isVerb(word: string): boolean {
  return isFinite(word) || formOf(word) !== "other";
}

function wordsOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=\p{L})\+\+/gu, "plusplus")
    .replace(/(?<=\p{L})#/gu, "sharp")
    .replace(/^(?:the )?user['’]s\b/i, "my")
    .replace(POSSESSIVE, "")
    .replace(/ after all\b/gi, "")
    .replace(/\b(is|are|have|has|was)nt\b/gi, "$1 not")
    .replace(/\bfav(?:ou?rite|e)?\b/gi, "favourite")
    .replace(/\bcolor\b/gi, "colour");
  return englishWords(plain);
}

function readClause(text: string, joint: string, uncased: boolean, previous: Clause | undefined): Clause {
  const words = wordsOf(text);
  const names = new Set((text.match(/(?<=[^\p{L}'’])\p{Lu}\p{L}+/gu) ?? []).flatMap(wordsOf));
  const start = words.findIndex((word, at) => !OPENERS.has(word) && !(word === "the" && words[at + 1] === "user"));
  const own = words.slice(Math.max(start, 0));
  // "I'm vegan and never use butter" gives no order.
  const goesOn =
    / and $/.test(joint) &&
    previous?.subject !== "you" &&
    /^(?:never|always|do|use|keep|write|only)$/.test(own[0] ?? "");
  const {
    subject,
    owned = false,
    rest,
    lead = [],
  }: Parts = goesOn ? { subject: undefined, rest: own } : partsOf(own, names);
  const bare = subject === undefined && previous !== undefined;
  return {
    text,
    alone: !bare && !POINTS_BACK.test(subject?.split(" ")[0] ?? ""),
    subject: bare ? previous.subject : (subject ?? SPEAKER),
    owned: bare ? previous.owned : owned,
    says: predicate(rest),
    words,
    names,
    uncased,
    marked: MARK.test(words.join(" ")),
    unreal: UNREAL.test(lead.join(" ")) || previous?.unreal === true || (bare && INTENDS.test(previous.says)),
  };
}

interface Parts {
  /** Undefined if it is left out. */
  subject: string | undefined;
  owned?: boolean;
  rest: string[];
  lead?: string[];
}

function partsOf(words: string[], names: ReadonlySet<string>): Parts {
  const [first = "", second = ""] = words;
  const line = words.join(" ");
  if (isOrder(line)) return { subject: "you", rest: words };
  const speaker = /^(?:(?:my )?(?:\S+ ){1,2}and (?:i|me)|me and (?:my )?\S+|i|we|user)(?: |$)/.exec(line);
  if (speaker) return { subject: SPEAKER, rest: line.slice(speaker[0].length).split(" ") };
  if (first === "my" || first === "our") return ownedParts(words.slice(1), names);

  const opening = words.find((word) => !IDLE.has(word)) ?? "";
  const elided = isFinite(opening) || /^(?:not|no|never|always|based|living|working|allergic|back)$/.test(opening);
  if (elided && !AUXILIARIES.has(second) && second !== "i") return { subject: undefined, rest: words };
  const later = words.findIndex((word) => word === "i" || word === "we" || word === "my");
  const verb = words.findIndex(
    (word, at) => at > 0 && (isFinite(word) || (at === 1 && word.endsWith("s") && isVerb(word))),
  );
  if (later > 0 && later <= 8 && (verb < 0 || verb > later || words[later] === "i")) {
    return { ...partsOf(words.slice(later), names), lead: words.slice(0, later) };
  }
  const named = words.slice(0, verb).filter((word) => !IDLE.has(word) && word !== "no" && word !== "longer");
  if (verb > 0 && named.length > 0 && named.length <= 3)
    return { subject: named[0] === "you" ? "" : named.join(" "), rest: words.slice(named.length) };
  return { subject: isVerb(first) && first.endsWith("s") ? undefined : "", rest: words };
}

function ownedParts(words: string[], names: ReadonlySet<string>): Parts {
  const auxiliary = words.slice(0, 6).findIndex((word, at) => at > 0 && AUXILIARIES.has(word));
  const tokens = tagWords(words.slice(0, 6));
  const verb = tokens.findIndex(
    ({ word, tag }, at) =>
      at > 0 &&
      at !== auxiliary - 1 &&
      !names.has(word) &&
      (isFinite(word) || IDLE.has(word) || word === "no" || (tag === "VERB" && !word.endsWith("ing"))),
  );
  const end = verb < 0 ? Math.min(words.length, 2) : verb;
  const phrase = words.slice(0, end).filter((word) => !/^(?:new|current|own|full|first|all|time)$/.test(word));
  // "My sister Ana" and "my little sister" are the sister of other statements.
  const relation = phrase.findLast((word) => RELATIONS.has(word));
  const isPerson = phrase
    .slice(phrase.indexOf(relation ?? "") + 1)
    .every((word) => names.has(word) || !isEnglishWord(word));
  return { subject: relation && isPerson ? relation : phrase.join(" "), owned: true, rest: words.slice(end) };
}

function predicate(words: string[]): string {
  const end = words.findIndex(
    (word) => !IDLE.has(word) && !AUXILIARIES.has(word) && !/^(?:not|no|longer|never|always|been)$/.test(word),
  );
  const head = (end < 0 ? words : words.slice(0, end)).filter((word) => !IDLE.has(word));
  const tail = end < 0 ? [] : words.slice(end);
  const finite = head.findIndex((word) => AUXILIARIES.has(word));
  const all = [...head, ...tail];
  const at = finite < 0 ? head.length : finite;
  return all
    .map((word, index) => (index === at ? baseOf(word) : word))
    .join(" ")
    .replace(/^have got /, "have ")
    .replace(/^have been /, "am ")
    .replace(/^have (\S+)/, (whole, next: string) =>
      isPastVerb(next) && !/^(?:mixed|limited|advanced)$/.test(next) ? next : whole,
    )
    .replace(/^have (?=become |cut |put )/, "")
    .replace(/^(?:am )?(liv|resid|us|driv)ing /, "$1e ")
    .replace(/^(?:am )?working (?=at |for |as |in |from |remote)/, "work ")
    .replace(/^(?=based |allergic |back |not )/, "am ");
}
