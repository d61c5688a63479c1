import { splitSentences } from "../../speech/sentences.js";
import { bearingsOf, speaksOfSelf, stanceOf, type Bearing } from "./answers.js";
import { languagesAskedBy, languagesOf } from "./languages.js";
import { initialsIn, namesIn } from "./names.js";
import { numbersGiven, Times } from "./numbers.js";
import { Vocabulary } from "./vocabulary.js";

/** A text that a statement may rest on. */
export interface Source {
  text: string;
  /** What others said just before it, the nearest last. */
  context?: readonly { speaker: string; text: string }[];
  /** What its speaker only passed on. */
  pasted?: string;
  /** ISO 8601. */
  time?: string;
}

/** What else the model was told. */
export interface Setting {
  /** The ids of those whom the statements are about. */
  subjects: readonly string[];
  /** Weir's own part of the prompt. */
  prompt?: string;
  instructions?: string;
}

/** Some texts, ready for looking things up. */
export class Pool extends Vocabulary {
  private knownNumbers?: ReadonlySet<number>;
  private knownInitials?: ReadonlySet<string>;

  get numbers(): ReadonlySet<number> {
    return (this.knownNumbers ??= new Set(this.texts.flatMap(numbersGiven)));
  }

  get initials(): ReadonlySet<string> {
    return (this.knownInitials ??= new Set(this.texts.flatMap(initialsIn).map(({ initials }) => initials)));
  }
}

/** What all statements of one reply have in common. */
export interface Scene {
  subjects: Pool;
  /** The ids of the other speakers. */
  speakers: Pool;
  /** All that the subject said or was asked. It can supply a name or a number, but nothing can rest on it alone. */
  elsewhere: Pool;
  /** All that others said of themselves. */
  othersElsewhere: Pool;
  pasted: Pool;
  prompt: Vocabulary;
  askedLanguages: string[];
}

export interface Grounds extends Scene {
  /** The sources' own words. */
  own: Pool;
  /** Those of their sentences that are in the first person, where another speaker has such sentences too. */
  ofSelf: Pool;
  /** What they agree with or deny, and so have made their own. */
  answered: Pool;
  /** What was asked of their speaker or said to them. */
  addressed: Pool;
  /** What others said of themselves just before. */
  others: Pool;
  /** Whether each source is a "No.". */
  denied: boolean;
  /** Whether a source points back to what was said before. */
  refersBack: boolean;
  names: string[];
  times: Times;
  /** For each source, the languages that it may be in. */
  languages: string[][];
  /** The statements cite nothing, so their sources are all that the model was shown. */
  wholesale: boolean;
}

const POINTING = "it that this those these there them one too also he she him her they".split(" ");

export function sceneOf(shown: readonly Source[], { subjects, prompt = "", instructions = "" }: Setting): Scene {
  const { answered, addressed, others } = sortContext(shown);
  return {
    subjects: new Pool(subjects),
    speakers: new Pool(shown.flatMap(({ context = [] }) => context.map(({ speaker }) => speaker))),
    elsewhere: new Pool([...shown.map(({ text }) => text), ...answered, ...addressed]),
    othersElsewhere: new Pool(others),
    pasted: new Pool(shown.flatMap(({ pasted }) => pasted ?? [])),
    prompt: new Vocabulary([prompt, instructions]),
    askedLanguages: languagesAskedBy(instructions),
  };
}

/** For a statement that cites some of what was shown. */
export function groundsOf(cited: readonly Source[], scene: Scene): Grounds {
  const texts = cited.map(({ text }) => text);
  const own = new Pool(texts);
  const { answered, addressed, others } = sortContext(cited);
  const times = cited.flatMap(({ time }) => time ?? []);
  return {
    ...scene,
    own,
    ofSelf: new Pool(others.length > 0 ? texts.flatMap((text) => splitSentences(text)).filter(speaksOfSelf) : []),
    answered: new Pool(answered),
    addressed: new Pool(addressed),
    others: new Pool(others),
    denied: answered.length > 0 && texts.every((text) => stanceOf(text) === "no"),
    refersBack: POINTING.some((word) => own.words.has(word)),
    names: [...new Set(texts.flatMap((text) => namesIn(text, false)))],
    times: new Times(times, texts.join("\n")),
    languages: cited.map(({ text, context }) => {
      const found = languagesOf(text);
      return found.length > 0 ? found : languagesOf(context?.at(-1)?.text ?? "");
    }),
    wholesale: false,
  };
}

/** For statements that cite nothing. */
export function wholesaleGrounds(shown: readonly Source[], setting: Setting): Grounds {
  return { ...groundsOf(shown, sceneOf([], setting)), wholesale: true };
}

function sortContext(sources: readonly Source[]): Record<Bearing, string[]> {
  const sorted: Record<Bearing, string[]> = { answered: [], addressed: [], others: [] };
  for (const { text, context = [] } of sources) {
    for (const said of context) {
      const stance = said === context.at(-1) ? stanceOf(text) : undefined;
      for (const [bearing, sentence] of bearingsOf(said.text, stance)) sorted[bearing].push(sentence);
    }
  }
  return sorted;
}
