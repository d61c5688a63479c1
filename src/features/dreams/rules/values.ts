import { isContentWord } from "../../speech/lexicon.js";
import { isEnglishWord, tagWords } from "../../speech/tagger.js";
import { rawWords, wordSet } from "../../speech/words.js";
import type { Value } from "./assertion.js";
import type { Clause } from "./clauses.js";
import { isNumber, isTopic, kindOf, LANGUAGES, RELATIONS, termsOfWords } from "./vocabulary.js";

// Whether the words after a verb name a real value: "in Lisbon" does, and "in constant fear" does not.

export type Found = Omit<Value, "slot">;

const BREAKS = wordSet(
  "named called since ago because last next this now today yesterday tomorrow lol btw back full part",
);

/** The first noun phrase, without its article. */
export function phraseOf(text: string): string[] {
  const words = text.replace(/^(?:(?:a|an|the|my|our|his|her|their|some|any|all) )+/, "").split(" ");
  const end = words.findIndex(
    (word, at) => BREAKS.has(word) || (!isContentWord(word) && (at > 0 || word !== "us")) || (at > 0 && isNumber(word)),
  );
  return words.slice(0, end < 0 ? words.length : end).filter(Boolean);
}

let gazetteer: { towns: Set<string>; countries: Set<string> } | undefined;

/** The runtime knows the world's countries, and the towns that name its time zones. */
function places(): NonNullable<typeof gazetteer> {
  if (gazetteer) return gazetteer;
  const plain = (name: string): string => rawWords(name).join(" ");
  const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = Array.from({ length: 26 }, (_, at) => String.fromCharCode(65 + at));
  const countries = letters.flatMap((a) => letters.flatMap((b) => regions.of(a + b) ?? []));
  const towns = Intl.supportedValuesOf("timeZone").map((zone) => plain(zone.split("/").at(-1) ?? ""));
  const others = wordSet("us usa uk states england scotland wales holland america europe asia africa california texas");
  return (gazetteer = { towns: new Set(towns), countries: new Set([...countries.map(plain), ...others]) });
}

const NOT_PLACES =
  wordSet(`fear denial hope hell heaven peace harmony luxury poverty squalor chaos pain debt sin silence
  bed sweatpants pyjamas pajamas leggings hoodies excel slack notion figma jira gmail outlook teams zoom github gitlab aws
  azure spotify netflix firefox chrome safari obsidian docker kubernetes go node google apple microsoft amazon marketing
  sales finance management engineering product design hr support team department plan mode step chapter page level`);
const AREAS = wordSet("countryside country coast suburbs city mountains village town seaside");

export function placeIn(
  text: string,
  { names, uncased, text: written }: Clause,
): (Found & { known: boolean }) | undefined {
  const phrase = phraseOf(text).filter((word) => !/^(?:central|downtown|rural|sunny|northern|southern)$/.test(word));
  const { towns, countries } = places();
  for (const words of [phrase, phrase.slice(0, 2), phrase.slice(0, 1)]) {
    const broad = countries.has(words.join(" "));
    const whole =
      words.length === phrase.length ||
      !isEnglishWord(phrase[words.length] ?? "") ||
      names.has(phrase[words.length] ?? "");
    if ((broad || towns.has(words.join(" "))) && whole) return { terms: words, force: "sure", broad, known: true };
  }
  if (phrase.length === 0 || phrase.some((word) => NOT_PLACES.has(word) || kindOf(word) || isNumber(word)))
    return undefined;
  const named = phrase.filter((word) => names.has(word) || (names.size === 0 && !isEnglishWord(word)));
  const isProduct = (written.match(/\p{L}+/gu) ?? []).some(
    (word) => /^(?!Ma?c)\p{L}+\p{Ll}\p{Lu}/u.test(word) && named.includes(word.toLowerCase()),
  );
  const hasArticle = /^(?:a|an|the|my|our|his|her|their) /.test(text);
  if (named.length > 0 && !isProduct && (!hasArticle || (text.startsWith("the ") && named.length === phrase.length))) {
    return { terms: named, force: hasArticle ? "likely" : "sure", known: false };
  }
  // Without capitals, Bath is a bath.
  const mayBeTown = uncased && !hasArticle && phrase.length === 1 && !phrase[0]?.endsWith("s") && !/^I\b/.test(written);
  return mayBeTown ? { terms: phrase, force: "likely", known: false } : undefined;
}

export const isArea = (text: string): boolean => AREAS.has(phraseOf(text).at(-1) ?? "");

const NOT_EMPLOYERS =
  wordSet(`night nights home weekend weekends times dawn noon midnight pace speed desk table computer
  laptop hours hour minutes days weeks months years free fun money living peanuts best capacity scale level improving
  being getting myself while morning mornings evening evenings kitchen`);
const NOT_JOBS = wordSet(`gym club choir band group class course call meeting chat channel server league team society
  church queue party conversation discord reddit twitter instagram facebook tiktok tinder strava duolingo linkedin netflix union`);

/** `joined` is for verbs that fit a club as well as a firm. */
export function employerIn(text: string, clause: Clause, joined = false): Found | undefined {
  if (/^my own /.test(text)) return undefined;
  const phrase = phraseOf(text);
  const refused = (word: string): boolean =>
    NOT_EMPLOYERS.has(word) || isNumber(word) || (joined && NOT_JOBS.has(word));
  if (phrase.length === 0 || phrase.some(refused)) return undefined;
  const named = phrase.filter((word) => clause.names.has(word));
  const bare = !/^(?:a|an|the|my|our) /.test(text);
  if (named.length > 0) return { terms: termsOfWords(named), force: joined && !bare ? "likely" : "sure" };
  const isFirm = /^(?:startup|company|firm|agency|bank|consultancy|hospital|practice)$/.test(phrase.at(-1) ?? "");
  if (joined && !isFirm && !(bare && clause.uncased)) return undefined;
  return { terms: termsOfWords(phrase), force: bare && !joined && clause.uncased ? "sure" : "likely" };
}

const OCCUPATIONS = wordSet(`nurse doctor teacher engineer developer dev programmer designer manager lawyer solicitor
  accountant chef cook student professor lecturer researcher architect plumber carpenter mechanic driver pilot vet
  surgeon midwife paramedic consultant analyst assistant director officer editor translator barista waiter waitress
  bartender cashier clerk baker farmer librarian firefighter soldier freelancer contractor founder ceo cto pm lead intern
  recruiter salesman administrator admin tutor coach instructor carer worker welder builder attorney paralegal teller
  agent trainer hairdresser postdoc apprentice copywriter illustrator principal supervisor marketer actuary auditor`);
const NOT_OCCUPATIONS = wordSet(`beginner runner smoker lover owner reader learner swimmer gamer hiker climber drinker
  eater sleeper riser thinker believer member user newcomer foreigner survivor worrier introvert extrovert perfectionist
  optimist pessimist realist feminist atheist buddhist minimalist cyclist tourist pianist guitarist hobbyist procrastinator
  disaster loser volunteer commuter traveller traveler supporter player collector widower`);

/** "Implied" if it is only shaped like an occupation. */
export function occupationIn(text: string): Found | undefined {
  const phrase = phraseOf(text.replace(/\b(?:full|part) time /, ""));
  const head = phrase.findLast((word) => !/^(?:based|living|working)$/.test(word)) ?? "";
  if (NOT_OCCUPATIONS.has(head) || (RELATIONS.has(head) && !OCCUPATIONS.has(head))) return undefined;
  if (
    phrase.some((word) =>
      /^(?:terrible|bad|awful|decent|keen|avid|amateur|home|slow|volunteer|former|retired)$/.test(word),
    )
  )
    return undefined;
  const terms = termsOfWords(phrase.slice(0, phrase.indexOf(head) + 1));
  if (OCCUPATIONS.has(head) || /..(?:ist|ician)$/.test(head)) return { terms, force: "likely" };
  return /...(?:er|or)$/.test(head) ? { terms, force: "implied" } : undefined;
}

const AFTER_NAME =
  /^(?:$|now|instead|please|pls|from now|these days|btw|lol|by the way|not|and|but|for short|going forward|actually|again|though|tho|thanks)/;

/** A person's or a pet's name that ends the clause. */
export function nameIn(text: string, { names, uncased }: Clause): Found | undefined {
  const words = text.split(" ");
  const end = words.findIndex((word) => !names.has(word));
  const capitals = words.slice(0, end < 0 ? words.length : end);
  if (capitals.length > 0) return LANGUAGES.has(capitals[0] ?? "") ? undefined : { terms: capitals, force: "sure" };
  const phrase = phraseOf(text).filter(isTopic);
  if (/^(?:train|bus|car|bike|taxi|foot|plane|tram|feel|instinct)$/.test(words[0] ?? "")) return undefined;
  if ((!uncased && phrase.some(isEnglishWord)) || phrase.length === 0 || phrase.length > 2 || phrase[0] !== words[0])
    return undefined;
  if (!AFTER_NAME.test(words.slice(phrase.length).join(" "))) return undefined;
  const isPlain = tagWords(phrase).some(
    ({ word, tag }) =>
      LANGUAGES.has(word) ||
      isNumber(word) ||
      (isEnglishWord(word) && (/^(?:ADJ|ADV)$/.test(tag) || (/(?:ed|ing|en)$/.test(word) && word.length > 4))),
  );
  return isPlain ? undefined : { terms: phrase, force: "likely" };
}
