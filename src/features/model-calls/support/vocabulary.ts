import { stemmer } from "stemmer";
import { memoize } from "../../../core/memo.js";
import { isContentWord } from "../../speech/lexicon.js";
import { termsIn } from "../../speech/terms.js";
import { englishWords, wordSet } from "../../speech/words.js";
import { isGrammar } from "./languages.js";

/** Words with which a note reports or labels what was said. They assert little, so they neither need nor give support. */
export const FRAME = wordSet(`
  user users speaker participant person assistant chat conversation summary message messages note noted fact
  say says said tell tells told ask asks asked mention mentions mentioned share shares shared state states stated
  express expresses expressed discuss discusses discussed talk talks talked reply replies replied answer answered
  explain explains explained describe describes described report reports reported confirm confirms confirmed
  add adds added agree agrees agreed believe believes think thinks feel feels find finds consider considers values
  like likes liked love loves loved enjoy enjoys enjoyed prefer prefers want wants need needs plan plans planning
  live lives lived living reside resides based work works worked working own owns use uses named called
  name age home job occupation profession location residence hobby hobbies interest interests interested preference
  recent recently currently including especially particularly specifically such during due according regarding
  offer offers offered suggest suggests suggested show shows showed showing indicating mentioning appears seems
  himself herself themselves
`);

const IRREGULAR = new Map(
  `ran:run bought:buy took:take taken:take met:meet won:win lost:lose left:leave wrote:write written:write sold:sell
   taught:teach built:build ate:eat drove:drive flew:fly sang:sing swam:swim broke:break broken:break gave:give
   paid:pay drew:draw caught:catch began:begin chose:choose grew:grow spoke:speak died:die children:child kids:child
   kid:child mom:mother mum:mother dad:father grandma:grandmother grandpa:grandfather pic:photo pics:photo picture:photo
   puppy:dog pup:dog pups:dog kitten:cat kitty:cat fave:favorite fav:favorite favourite:favorite fam:family
   wife:marry husband:marry married:marry`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

/** Words that agree this far are taken for forms of one another. */
const ROOT_LENGTH = 5;
const MIN_PREFIX_LENGTH = 4;

/** Without accents, which a model may add or leave out. */
export function plain(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
}

/** The stems of those words that carry an assertion. */
export function assertedIn(words: readonly string[]): string[] {
  const telling = words.filter((word) => isContentWord(word) && !FRAME.has(word) && !isGrammar(word));
  return [...new Set(termsIn(telling.map((word) => plain(IRREGULAR.get(word) ?? word))))];
}

const formsOf = memoize(20_000, (word) => {
  const forms = [plain(word), IRREGULAR.get(word) ?? []].flat();
  if (!isContentWord(word)) return { stems: forms.map(stemmer), starts: [] };
  const stems = termsIn(forms);
  return { stems, starts: stems.flatMap((stem) => [stem.slice(0, ROOT_LENGTH), stem.slice(0, MIN_PREFIX_LENGTH)]) };
});

/** The words of some texts, in which another form of a word is found too. Most are never asked, so it reads on demand. */
export class Vocabulary {
  private knownWords?: ReadonlySet<string>;
  private forms?: Record<"stems" | "starts", Set<string>>;

  constructor(readonly texts: readonly string[]) {}

  get words(): ReadonlySet<string> {
    return (this.knownWords ??= new Set(this.texts.flatMap(englishWords)));
  }

  has(stem: string): boolean {
    const { stems, starts } = (this.forms ??= this.readForms());
    if (stems.has(stem)) return true;
    if (stem.length < MIN_PREFIX_LENGTH || /\d/.test(stem)) return false;
    const shorter = stem.slice(0, MIN_PREFIX_LENGTH);
    return starts.has(stem.slice(0, ROOT_LENGTH)) || (stems.has(shorter) && isContentWord(shorter));
  }

  private readForms(): Record<"stems" | "starts", Set<string>> {
    const all = { stems: new Set<string>(), starts: new Set<string>() };
    for (const word of this.words) {
      const { stems, starts } = formsOf(word);
      for (const stem of stems) all.stems.add(stem);
      for (const start of starts) all.starts.add(start);
    }
    return all;
  }
}
