import { createRequire } from "node:module";
import type { EntityKind } from "../../conclusions/derive/named.js";

/**
 * What compromise's lexicon knows of a word or phrase. Its tagger is not used: on chat it takes 3 ms a sentence, cuts
 * titles apart, and finds a person in "my sister".
 */
export interface Entry {
  /** Set if it is a name, at least in one of its senses. Null for one like Jordan, which may be of several kinds. */
  kind?: EntityKind | null;
  /** It is also an ordinary word, like Mark or Rose, or only an ordinary word. */
  ordinary: boolean;
  /** It has a capital without being an entity: a day, a month, a nationality. */
  capitalised: boolean;
  /** A role, like sister or teacher. */
  role: boolean;
  title: boolean;
}

interface Model {
  one: { lexicon: Record<string, string | string[]> };
  two: { switches: Record<string, string> };
}

const KINDS: [RegExp, EntityKind][] = [
  [/Name|Person/, "person"],
  [/City|Country|Region|Place/, "place"],
  [/Organization|SportsTeam/, "organisation"],
];

let model: Model | undefined;

export function lookUp(word: string): Entry {
  // Loaded on first use, since it takes a third of a second and 30 MB.
  model ??= (createRequire(import.meta.url)("compromise/two") as { model(): Model }).model();
  const { lexicon } = model.one;
  const { switches } = model.two;
  const senses = Object.hasOwn(switches, word) ? switches[word] : undefined;
  const tags = senses ?? (Object.hasOwn(lexicon, word) ? String(lexicon[word]) : "");
  const kinds = tags.includes("Abbreviation") ? [] : KINDS.filter(([tag]) => tag.test(tags)).map(([, kind]) => kind);
  return {
    kind: kinds.length > 1 ? null : kinds[0],
    ordinary: kinds.length === 0 ? tags !== "" && tags !== "ProperNoun" : senses !== undefined && kinds.length === 1,
    capitalised: /Month|WeekDay|Date|Demonym|Timezone|Expression|Currency/.test(tags),
    role: tags.includes("Actor"),
    title: tags.includes("Honorific") && tags.includes("Abbreviation"),
  };
}
