import { stemmer } from "stemmer";
import { memoize } from "../../../core/memo.js";
import { isContentWord, isPastVerb, TIME_WORDS } from "../../speech/lexicon.js";
import { tagWords } from "../../speech/tagger.js";
import { wordSet } from "../../speech/words.js";

const KNOWN_WORDS = 20_000;

export const stem = memoize(KNOWN_WORDS, stemmer);

/** What the tagger takes a word for by itself. */
export const formOf = memoize(KNOWN_WORDS, (word): "past" | "verb" | "other" => {
  if (isPastVerb(word)) return "past";
  const [token] = tagWords([word]);
  if (token?.tag !== "VERB") return "other";
  return token.lemma === word || /(?:s|ing)$/.test(word) ? "verb" : "past";
});

export const PARTNERS = wordSet("wife husband spouse partner girlfriend boyfriend gf bf fiance fiancee");
export const PETS = wordSet("dog cat puppy kitten rabbit horse parrot hamster pet");
/** A person may have several of each. */
export const SEVERAL = wordSet(`sister brother son daughter kid kids child children baby twins friend colleague coworker
  neighbour neighbor cousin aunt uncle niece nephew grandson granddaughter grandma grandpa grandmother grandfather
  roommate flatmate housemate client student hobby eldest oldest youngest ${[...PETS].join(" ")}`);
export const RELATIONS = new Set([
  ...PARTNERS,
  ...SEVERAL,
  ...wordSet("mother father mum mom dad sis bro parents family boss manager landlord doctor therapist"),
]);

export const LANGUAGES = wordSet(`english french german spanish italian portuguese dutch russian polish swedish danish
  norwegian finnish czech greek turkish arabic hebrew hindi urdu bengali tamil chinese mandarin cantonese japanese korean
  vietnamese thai indonesian ukrainian romanian hungarian irish welsh catalan persian swahili`);

export const NUMBERS = wordSet(`one two three four five six seven eight nine ten eleven twelve twenty thirty forty fifty
  sixty seventy eighty ninety once twice`);
export const isNumber = (word: string): boolean => /^\d/.test(word) || NUMBERS.has(word);

/** Things of which one replaces another, when the speaker says that something has changed. */
const KINDS: Record<string, string> = {
  car: "car truck van suv tesla toyota honda ford volvo bmw audi subaru mazda nissan kia hyundai skoda vw prius civic corolla",
  phone: "iphone android pixel samsung galaxy",
  system: "windows linux ubuntu debian fedora arch macos mac macbook thinkpad chromebook",
  editor: "vim neovim emacs vscode vs intellij pycharm sublime zed cursor helix",
  code: "python java javascript typescript rust golang ruby php kotlin swift scala elixir haskell cplusplus csharp",
  framework: "react vue angular svelte django flask rails fastapi",
  database: "postgres postgresql mysql mongodb sqlite oracle",
  drink: "coffee tea decaf espresso matcha",
  shift: "nights days nightshift dayshift shift shifts",
};
const KIND_OF = new Map(
  Object.entries(KINDS).flatMap(([kind, list]) => [...wordSet(list)].map((word) => [word, kind] as const)),
);
export const kindOf = (word: string): string | undefined => KIND_OF.get(word);

/** The wider word by which a later statement may speak of the same thing: "my dog died" of a beagle. */
const WIDER: readonly (readonly [wider: string, words: ReadonlySet<string>])[] = [
  ["partner", new Set([...PARTNERS, "married", "engaged", "dating"])],
  [
    "dog",
    wordSet(
      "pup puppy beagle labrador lab retriever terrier poodle spaniel collie greyhound husky corgi pug dachshund",
    ),
  ],
  ["cat", wordSet("kitten kitty tabby")],
  ["car", wordSet(`drive ${KINDS.car ?? ""}`)],
  ["bike", wordSet("bicycle cycle cycling cyclist motorbike motorcycle")],
  ["alcohol", wordSet("wine beer whisky whiskey gin cocktails booze")],
  ["smoke", wordSet("smoker cigarettes")],
  ["run", wordSet("runner jog jogging")],
  ["swim", wordSet("swimmer")],
  ["teach", wordSet("teacher")],
  ["allergy", wordSet("allergic")],
  ["coffee", wordSet("espresso latte cappuccino")],
  ["caffeine", wordSet("coffee coffees espresso")],
  ["mother", wordSet("mum mom")],
  ["father", wordSet("dad")],
];
export const widerTerms = memoize(KNOWN_WORDS, (word) =>
  WIDER.flatMap(([wider, words]) => (words.has(word) ? stem(wider) : [])),
);

const ASIDES = wordSet(`anymore longer new old days day time times every named called usually often sometimes mostly
  completely entirely altogether instead since while tbh rn lmao tho though btw user`);

export const isTopic = memoize(
  KNOWN_WORDS,
  (word) => isContentWord(word) && !TIME_WORDS.has(word) && !ASIDES.has(word),
);

export const termsOfWords = (words: readonly string[]): string[] => words.filter(isTopic).map(stem);
