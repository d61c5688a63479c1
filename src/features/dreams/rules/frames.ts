import { anyOf } from "../../speech/words.js";
import type { Clause } from "./clauses.js";
import { employerIn, isArea, nameIn, occupationIn, phraseOf, placeIn, type Found } from "./values.js";
import { kindOf, RELATIONS, termsOfWords } from "./vocabulary.js";

/** A way to give a value to an attribute of which a person has one. */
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
export const DWELLING = anyOf("flat, apartment, house, studio, cottage, condo, bungalow, dorm, place, home, room");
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
export const FRAMES: readonly Frame[] = [
  frame(
    "home",
    "^(?:moved|relocated|emigrated|immigrated|transferred|(?:made|finished|completed) (?:moving|(?:the|my|our) (?:big )?move)) ",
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
  frame(
    "home",
    "^am (?:back )?(?=in .*\\b(?:for good|permanently|these days|now|since (?!yesterday|\\S+day|this))\\b)",
    (rest, clause) => (/\bright now\b/.test(rest) ? undefined : as("likely", anyPlace(rest, clause))),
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
  frame("household", "^live alone|^(?:got|have) (?:my own place|a place of my own)", fixed("alone")),
  frame(
    "workplace",
    "^(?:work|went|am) (?:fully |full time )?(?:from home|at home(?<=work at home)|remote(?:ly)?\\b)",
    fixed("remote"),
  ),
  frame(
    "workplace",
    "^(?:work (?:in|from|at)|am back (?:in|at)|went back to) (?:the|an) office|^work on ?site",
    fixed("office"),
  ),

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
    "^(?:work|drive(?= for)|am employed|worked(?= .*\\b(?:since|for .* now)\\b)) (?:(?:as|in) (?:\\S+ ){1,4}?|remotely |(?:full|part) time )?(?:at|for|by) ",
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
  frame("occupation", "^manage (?=an? )", fixed("manager", "implied")),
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
