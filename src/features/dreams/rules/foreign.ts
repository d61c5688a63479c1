import { UNSPACED } from "../../speech/terms.js";
import { keyOf, SPEAKER, type Assertion, type Value } from "./assertion.js";
import { CUES, type Cues } from "./cues.js";
import { CORE, MINOR } from "./weight.js";

const HAS_UNSPACED = new RegExp(UNSPACED, "u");
/** In languages that inflect at the end, a word's start stands in for its stem. */
const STEM_LENGTH = 5;
const JOINT =
  /[，；;。]|, | (?:und|aber|y|pero|et|mais) (?=ich |yo |je |j['’]|ahora |ya |jetzt |wohne |arbeite |vivo |trabajo )/u;
const PARTNER =
  /freund|mann\b|frau\b|verheiratet|novi[oa]|espos[oa]|marido|casad|copain|copine|\bmari|femme|[男女]朋友|老[公婆]|结婚/u;
/** A liking is never the only one, so these are no sign of the same subject. */
const LIKES = /^(?:люблю|нравится|gosto|adoro|piace|amo|lubię|houd?|gillar|好き)$/u;

const plain = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}+#]+/gu) ?? []).join(" ");

export function cuesFor(content: string): Cues | undefined {
  const line = plain(content);
  const counts = CUES.map(({ signs }) => line.split(signs).length - 1);
  const most = Math.max(...counts);
  return most > 0 ? CUES[counts.indexOf(most)] : undefined;
}

/** Text in a language other than English. Only its first clause is known to stand alone. */
export function foreignAssertions(content: string): Assertion[] {
  const cues = cuesFor(content);
  if (cues)
    return content
      .split(JOINT)
      .filter((text) => text.trim())
      .map((text, at) => assertionOf(text, at === 0, cues));
  const terms = termsOf(plain(content), LIKES);
  return [
    {
      text: content,
      alone: true,
      weight: MINOR,
      changed: false,
      values: [],
      restsOn: [],
      ends: [],
      affirms: [],
      denies: [],
      terms,
      opaque: true,
    },
  ];
}

function termsOf(line: string, idle: RegExp): string[] {
  const words = (idle.global ? line.replace(idle, " ") : line).split(" ");
  return words.flatMap((word) => {
    if (HAS_UNSPACED.test(word))
      return Array.from({ length: Math.max(word.length - 1, 1) }, (_, at) => word.slice(at, at + 2));
    if (/[\d+#]/.test(word)) return word;
    return word.length < 3 || (!idle.global && idle.test(word))
      ? []
      : word.replace(/(?<=...)(?:[aei]r|en|[aeos])$/, "").slice(0, STEM_LENGTH);
  });
}

function assertionOf(text: string, alone: boolean, cues: Cues): Assertion {
  const line = plain(text);
  const subject = cues.others.exec(line)?.[1] ?? SPEAKER;
  const of = (...parts: string[]): string => keyOf(subject, ...parts);
  const lost = cues.endings.flatMap(([attribute, form]) => (form.test(line) ? attribute : []));
  const ended = lost.length > 0 || cues.ending.test(line);
  const passing = cues.passing.test(line);
  const terms = termsOf(
    ended
      ? line.replace(new RegExp(cues.ending, "gu"), (cue) => (HAS_UNSPACED.test(cue) && cue.length > 2 ? cue : " "))
      : line,
    cues.idle,
  );

  const values: Value[] = [];
  let changed = false;
  for (const [attribute, form, change] of ended ? [] : cues.frames) {
    const value = form.exec(line)?.slice(1).find(Boolean);
    const unreal = passing && (!change || !/gestern|heute|ayer|hoy|hier|aujourd|[今昨]天/u.test(line));
    if (value === undefined || unreal || values.some(({ slot }) => slot === of(attribute))) continue;
    const named = HAS_UNSPACED.test(value) || !text.includes(value) || text === text.toLowerCase();
    if (!named && (attribute === "home" || attribute === "name")) continue;
    const sure =
      subject === SPEAKER &&
      /^(?:home|name|age)$/.test(attribute) &&
      !HAS_UNSPACED.test(value) &&
      !text.includes(value);
    values.push({
      slot: of(attribute),
      terms: [value.normalize("NFKD").replace(/\p{M}/gu, "")],
      force: sure ? "sure" : "likely",
    });
    changed ||= change !== undefined;
  }

  const [so, not] = [terms.map((term) => keyOf("any", term)), terms.map((term) => of("not", term))];
  const partner = keyOf("any", "partner");
  const ends = ended
    ? [...so, ...lost.flatMap((attribute) => (attribute === "partner" ? partner : [of(attribute), of("occupation")]))]
    : not;
  return {
    text,
    alone,
    weight: values.length > 0 ? CORE : passing ? undefined : cues.lasting.test(line) ? MINOR : 0,
    changed,
    values,
    restsOn: ended ? not : [...so, ...values.map(({ slot }) => slot), ...(PARTNER.test(line) ? [partner] : [])],
    ends: passing && lost.length === 0 && !/mehr|ya no|plus|了/u.test(line) ? [] : ends,
    affirms: [],
    denies: [],
    terms: [...terms, ended ? "not so" : "is so"],
  };
}
