import { anyOf } from "../../speech/words.js";
import { keyOf, SPEAKER, type Value } from "./claim.js";
import type { Clause } from "./clauses.js";
import { employerIn, isArea, nameIn, occupationIn, phraseOf, placeIn, type Found } from "./values.js";
import { isNumber, kindOf, PARTNERS, RELATIONS, SEVERAL, termsOfWords } from "./vocabulary.js";

interface Frame {
  attribute: string;
  /** What follows the match is the value. */
  form: RegExp;
  read: (rest: string, clause: Clause) => Found | undefined;
  change?: boolean;
}

const as = (force: Found["force"], found: Found | undefined): Found | undefined => found && { ...found, force };
const fixed =
  (term: string, force: Found["force"] = "likely") =>
  (): Found => ({ terms: [term], force });
const anything = (rest: string): Found | undefined => {
  const terms = termsOfWords(phraseOf(rest));
  return terms.length > 0 ? { terms, force: "sure" } : undefined;
};
const first = (rest: string): Found => ({ terms: rest.split(" ", 1), force: "sure" });

/** The first place after a preposition: "a flat in Porto". */
function anyPlace(rest: string, clause: Clause): ReturnType<typeof placeIn> {
  for (const { 0: word, index } of rest.matchAll(/\b(?:in|into|to|near|outside(?: of)?|of|on) /g)) {
    const text = rest.slice(index + word.length);
    const place = placeIn(text, clause);
    if (place && (index === 0 || place.force === "sure")) return place;
  }
  return undefined;
}

/** One also moves to a team or a tool, so an unknown name is not sure. */
function destination(rest: string, clause: Clause): Found | undefined {
  const onward = rest
    .replace(/^(?:(?:out of|away from|from) (?:\S+ ){1,3}?(?=to ))/, "")
    .replace(/^(?:back|over|up|down|here|house|home|abroad) /, "");
  if (!/^(?:to|into|in|near) /.test(onward)) return undefined;
  const place = anyPlace(onward, clause);
  if (place) return { terms: place.terms, force: place.known ? "sure" : "likely" };
  return isArea(onward.slice(3)) ? as("likely", anything(onward.slice(3))) : undefined;
}

const JOB = anyOf("job, role, position, gig, post, internship");
const TOOK = anyOf("got, gotten, started, took, taken, landed, accepted, began, have, found, start");
const NEW_JOB = `(?:${TOOK} (?:a|an|my|the) (?:\\S+ ){0,2}${JOB}|(?:started|began) work(?:ing)?|(?:got|was|am) hired|(?:switched|changed|moved) (?:jobs?|careers?|companies)|went back to work)`;
const DWELLING = anyOf("flat, apartment, house, studio, cottage, condo, bungalow, dorm, place, home, room");
const DIET = anyOf("vegan, vegetarian, veggie, pesc[ae]tarian, keto, paleo, carnivore, omnivore, flexitarian");
const BECAME = anyOf("became, become, went, gone, turned, switched to(?: being)?, am back to(?: being)?");
const STATUS = anyOf("single, married, engaged, divorced, widowed, separated");
const A_PERSON = "am an? (?:\\S+ ){1,4}?";

const frame = (attribute: string, form: string, read: Frame["read"], change = false): Frame => ({
  attribute,
  form: new RegExp(form),
  read,
  change,
});

/** For each attribute, the first frame that finds a value counts. */
const FRAMES: readonly Frame[] = [
  frame(
    "home",
    "^(?:moved|relocated|emigrated|immigrated|transferred|(?:finished|completed) (?:moving|the move|my move)) ",
    destination,
    true,
  ),
  frame("home", "^(?:am )?(?:settled|settling)(?: down| in(?= in))? ", anyPlace, true),
  frame(
    "home",
    `^(?:bought|rented|got|found) (?:a|an|our|my) (?:\\S+ )?${DWELLING} `,
    (rest, clause) => as("likely", anyPlace(rest, clause)),
    true,
  ),
  frame("home", "^(?:live|reside|am (?:based|located)(?: out)?|lived(?= .*\\b(?:since|for .* now)\\b)) ", anyPlace),
  frame("home", `^(?:${A_PERSON}|am \\d+ (?:\\S+ ){0,3}?)(?:living|based|who lives) `, anyPlace),
  frame("home", "^call (?=.* home\\b)", (rest, clause) => placeIn(rest.replace(/ home\b.*/, ""), clause)),
  frame("home", "^am (?:back )?(?=in .*\\b(?:for good|permanently|these days|now)\\b)", (rest, clause) =>
    /\bright now\b/.test(rest) ? undefined : as("likely", anyPlace(rest, clause)),
  ),
  frame(
    "home",
    `^(?:${A_PERSON}|(?:work|teach|study|rent|own|have an? ${DWELLING}) (?:\\S+ ){0,5}?|am )(?=in )`,
    (rest, clause) => as("implied", anyPlace(rest, clause)),
  ),
  frame("dwelling", `^(?:live in|rent|moved (?:in)?to) (?:a|an|my|our) (?=(?:\\S+ ){0,3}${DWELLING}\\b)`, (rest) =>
    as("likely", anything(rest)),
  ),
  frame(
    "household",
    "^(?:live|moved in) (?:in (?:\\S+ ){1,3})?(?:with|by|on) ",
    (rest) => as("likely", anything(rest)) ?? (/^(?:myself|my own)/.test(rest) ? fixed("alone")() : undefined),
  ),
  frame("household", "^live alone", fixed("alone")),

  frame("employer", `^${NEW_JOB} (?:\\S+ ){0,5}?(?:at|with|for|by|to) `, employerIn, true),
  frame(
    "employer",
    "^(?:joined|rejoined|started (?:at|with)|signed with|am back at) ",
    (rest, clause) => employerIn(rest, clause, true),
    true,
  ),
  frame("employer", "^(?:moved|switched|went|came) (?:\\S+ ){0,4}?to (?=(?:\\S+ ){1,3}as an? )", employerIn, true),
  frame(
    "employer",
    "^(?:work|am employed|worked(?= .*\\b(?:since|for .* now)\\b)) (?:(?:as|in) (?:\\S+ ){1,4}?|remotely |(?:full|part) time )?(?:at|for|by) ",
    employerIn,
  ),
  frame("employer", "^am (?:at|with) (?=.*\\b(?:now|these days)$)", (rest, clause) =>
    /\b(?:right|the|my|a)\b/.test(rest) ? undefined : as("likely", employerIn(rest, clause, true)),
  ),
  frame(
    "employer",
    "^(?:went|gone|am|work|became) (?:a )?(?:freelanc\\w+|self employed|for myself|unemployed|retired|between jobs|out of work)\\b|^retired\\b",
    fixed("nobody"),
  ),
  frame("employer", `^(?:am (?:an?|the) (?:\\S+ ){1,4}?|teach (?:\\S+ ){0,3}?)(?:at|for) `, (rest, clause) =>
    clause.says.startsWith("teach") || occupationIn(clause.says.slice(3))
      ? as("likely", employerIn(rest, clause))
      : undefined,
  ),

  frame("occupation", `^(?:${NEW_JOB}|joined|started|retrained|qualified) (?:\\S+ ){0,4}?as `, anything, true),
  frame("occupation", "^(?:got|was|am) promoted to ", anything, true),
  frame("occupation", "^(?:became|become) ", (rest) => as("likely", occupationIn(rest)), true),
  frame(
    "occupation",
    "^(?:work|am employed) (?:\\S+ ){0,4}?as (?!hard|much|fast|long|well|little|a team|part|if)",
    anything,
  ),
  frame("occupation", "^am (?:\\S+ ){0,3}?(?=an? )(?<=^am |\\d |old )", (rest, { marked }) => {
    const found = occupationIn(rest);
    return marked ? as("likely", found) : found;
  }),
  frame("occupation", "^am retired\\b|^retired\\b", fixed("retired")),
  frame("occupation", "^teach (?!my|him|her|them)", fixed("teacher", "implied")),
  frame("field", "^work in (?!an? |the |my )", (rest, clause) =>
    placeIn(rest, clause)?.force === "sure" || /^(?:silence|bed|bursts|pyjamas)/.test(rest)
      ? undefined
      : as("likely", anything(rest)),
  ),
  frame("subject", "^(?:am majoring in|major in|(?:switched|changed) my (?:major|degree) to) ", anything),

  frame("name", "^(?:changed my name to|go by|am going by) (?!the |a )", nameIn, true),
  frame("name", "^(?:am (?:called|named)|prefer (?:to be|being) called) ", nameIn),
  frame("name", "^am ", (rest, clause) =>
    clause.uncased || (clause.owned && !RELATIONS.has(clause.subject))
      ? undefined
      : as(clause.owned ? "likely" : "implied", nameIn(rest, clause)),
  ),
  frame("age", "^turned (?=\\d{1,3}\\b(?! degrees))", first, true),
  frame(
    "age",
    "^am (?:an? )?(?=\\d{1,2}(?:$| (?:years? old|yrs?|yo|y o|now|today|and|btw|lol|an?|from|living)\\b))",
    first,
  ),

  frame("diet", `^${BECAME} (?:an? |fully |full )?(?=${DIET}\\b)`, first, true),
  frame("diet", `^(?:am|eat|follow|am on) (?:an? )?(?:strict |lifelong )?(?=${DIET}\\b)`, first),
  frame(
    "diet",
    "^(?:eat|(?:am|started|am back to|went back to) eating) (?:\\S+ ){0,2}?(?:meat|chicken|beef|pork|steak|bacon)\\b",
    fixed("meat"),
  ),
  frame("status", `^(?:got|gotten) (?=${STATUS}\\b)`, first, true),
  frame("status", `^am (?:happily |newly )?(?=${STATUS}\\b(?! to (?:my|the) (?:job|work|idea)| in | with ))`, first),
  frame(
    "status",
    "^(?:am (?:dating|seeing someone|in a relationship)|started dating|have a (?:new )?(?:girlfriend|boyfriend|gf|bf))\\b",
    fixed("dating"),
  ),
  frame("car", "^drive (?=an? )", (rest) => as("likely", anything(rest))),
  frame(
    "car",
    "^(?:bought|got|leased) (?=an? )",
    (rest) => (phraseOf(rest).some((word) => kindOf(word) === "car") ? as("likely", anything(rest)) : undefined),
    true,
  ),
];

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
  if ((!reversed && (!owned || rest === says)) || RELATIONS.has(thing) || PARTNERS.has(thing) || /\bname$/.test(thing))
    return undefined;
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
