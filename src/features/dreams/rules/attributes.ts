import { keyOf, SPEAKER, type Value } from "./assertion.js";
import type { Clause } from "./clauses.js";
import { DWELLING, FRAMES } from "./frames.js";
import { phraseOf } from "./values.js";
import { isNumber, kindOf, RELATIONS, SEVERAL, termsOfWords } from "./vocabulary.js";

/** Long ago, or only for a while. */
const NOT_NOW =
  /\b(?:as a (?:child|kid|teen\w*|baby|student)|when (?:i|we|he|she) (?:was|were)|for (?:the|a|an|one|two|three|\d+) (?:few )?(?:weekend|week|day|night|summer|winter|conference|holiday|vacation|trip|visit)s?(?! now)|on (?:holiday|vacation)|until|in my (?:head|dreams|mind)|in (?:the|a|my) (?:game|novel|story))\b/;

/** "My home is in Oslo" says what "I live in Oslo" does. */
const AS_PREDICATE: readonly (readonly [owned: RegExp, says: string])[] = [
  [/^(?:preferred )?name$/, "am called"],
  [/^(?:home|flat|apartment|house|place)$/, "live"],
  [/^(?:home|city|location|home base)$/, "live in"],
  [/^(?:employer|company|workplace)$/, "work at"],
  [/^job$/, "work"],
  [/^(?:job title|title|role|occupation|profession)$/, "work as"],
  [/^age$/, "am"],
  [/^car$/, "drive"],
];

export interface Attributes {
  values: Value[];
  /** The attributes that it says have changed. */
  changes: string[];
}

/** The single-valued attributes to which an affirming clause gives a value. */
export function attributesOf(clause: Clause): Attributes {
  const found: Attributes = { values: [], changes: [] };
  if (NOT_NOW.test(clause.words.join(" "))) return found;
  for (const [subject, says] of readingsOf(clause)) {
    for (const { attribute, form, read, change } of FRAMES) {
      const slot = keyOf(subject, attribute);
      const match = form.exec(says);
      if (!match || found.values.some((value) => value.slot === slot)) continue;
      const value = read(says.slice(match[0].length), clause);
      if (!value || value.terms.length === 0) continue;
      const moved = change === true || (clause.marked && value.force !== "implied");
      // Of two sisters, each has her own name and home.
      const several = SEVERAL.has(subject) && value.force !== "implied";
      const force = !several ? value.force : attribute === "name" && !moved ? "implied" : "likely";
      found.values.push({ slot, terms: value.terms, force, broad: value.broad === true && !moved });
      if (moved) found.changes.push(attribute);
    }
  }
  const owned = found.values.length === 0 ? ownedValue(clause) : undefined;
  return owned ? { values: [owned], changes: clause.marked ? [clause.subject] : [] } : found;
}

/** The subjects and predicates that a clause amounts to. */
function readingsOf({ subject, owned, says, words, marked }: Clause): (readonly [string, string])[] {
  const line = words.join(" ");
  const called = /\b(?:call(?:s)? me|address me as|refer to me as) (.+)/.exec(line);
  if (called && !/\b(?:not|never|stop)\b/.test(line.slice(0, called.index)))
    return [[SPEAKER, `am called ${called[1] ?? ""}`]];
  const home = /^(.+) is (?:now )?(?:my |our )?(?:new )?home\b|^home is (?:now )?(?:in )?(.+)/.exec(line);
  if (home) return [[SPEAKER, `live in ${home[1] ?? home[2] ?? ""}`]];
  const readings: (readonly [string, string])[] = [[subject, says]];
  const job = /(?:^|\b(?:my|the) )(?:new job|first (?:day|week)) ((?:at|as|with) .+)/.exec(line);
  if (job && !/\b(?:will|next|tomorrow|starts)\b/.test(line)) readings.push([SPEAKER, `started work ${job[1] ?? ""}`]);
  const flat = marked ? new RegExp(`\\b(?:my|our) new ${DWELLING} (in .+)`).exec(line) : null;
  if (flat) readings.push([SPEAKER, `moved ${flat[1] ?? ""}`]);
  if (!owned || !says.startsWith("am ")) return readings;
  const rest = says.slice(3);
  const [, relation] = /^(.+) name$/.exec(subject) ?? [];
  if (relation && RELATIONS.has(relation)) return [[relation, `am called ${rest}`]];
  const own = AS_PREDICATE.filter(([form]) => form.test(subject)).map(
    ([, verb]) => [SPEAKER, `${verb} ${rest}`] as const,
  );
  return own.length > 0 ? own : readings;
}

/** "My favourite X is Y", and "my X is" with a name or a number. */
function ownedValue(clause: Clause): Value | undefined {
  const { subject, owned, says, words, names } = clause;
  const reversed = /^(.+) (?:is|are) (?:now )?my (?:new |all time )?(favourite \S+)/.exec(words.join(" "));
  const [thing, rest] = reversed
    ? [reversed[2] ?? "", reversed[1] ?? ""]
    : [subject, says.replace(/^(?:am|changed to) /, "")];
  if ((!reversed && (!owned || rest === says)) || RELATIONS.has(thing) || /\bname$/.test(thing)) return undefined;
  const slot = keyOf(SPEAKER, "my", ...termsOfWords(thing.split(" ")));
  const terms = termsOfWords(rest.split(" "));
  if (terms.length === 0) return undefined;
  if (thing.startsWith("favourite ")) {
    const describes =
      /^(?:\S+ed|\S+ing (?:down|soon|up|in|at)|too|out|on|in|at|so|very|hard|always|getting|broken|gone|full|expensive|busy)\b/.test(
        rest,
      ) &&
      !/^red\b/.test(rest) &&
      !names.has(rest.split(" ")[0] ?? "");
    return describes ? undefined : { slot, terms, force: /\b(?:thing|part|way)\b/.test(thing) ? "likely" : "sure" };
  }
  const phrase = phraseOf(rest.replace(/^(?:on|in|at|about|around) /, ""));
  const real = phrase.some((word) => names.has(word) || isNumber(word) || kindOf(word)) || /^pronouns$/.test(thing);
  return real ? { slot, terms: thing === "pronouns" ? rest.split(" ") : terms, force: "likely" } : undefined;
}
