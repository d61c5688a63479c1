import { keyOf, SPEAKER } from "../dreams/rules/assertion.js";
import { readConclusion } from "../dreams/rules/reading.js";
import { PETS, RELATIONS, SEVERAL, widerTerms } from "../dreams/rules/vocabulary.js";
import { englishWords } from "../speech/words.js";
import type { Note } from "./notes.js";

/** The commonest questions share no word with their answers: "How old am I?" and "I'm 34". The card's rules link them. */

const ASKED: [form: RegExp, attributes: string[]][] = [
  [
    /\bwhere\b.*\b(live|living|based|reside)\b|\b(which|what) (city|town|country)\b.*\b(live|home|based)\b|\bwhere\b.*\bhome\b|\bwo (wohn|leb)|d[oó]nde viv|où .*(habit|vi[st])|住在?哪/i,
    ["home"],
  ],
  [
    /\b(job|occupation|profession|employer|for a living|for work)\b|\bwhere\b.*\bwork\b|\bberuf|\bwo arbeit|trabaj|travail|工作/i,
    ["occupation", "employer", "field"],
  ],
  [/\bhow old\b|\bage\b|\bwie alt\b|cu[aá]ntos años|quel âge|几岁|多大/i, ["age"]],
  [/\bname\b|\bcalled\b|\bwie heiß|c[oó]mo .*llam|appell|名字/i, ["name"]],
  [/\bcar\b|\bdrive\b/i, ["car"]],
  [/\bdiet|\b(vegan|vegetarian)\b/i, ["diet"]],
  [/\b(married|single|marital|relationship status)\b/i, ["status"]],
];

/** The notes that give the attribute that the question asks for, if it asks for one. Of each, the latest value. */
export function givingAttribute(query: string, notes: Note[]): Note[] {
  const words = englishWords(query);
  if (words.includes("pets") || words.includes("pet"))
    return notes.filter(({ content }) => englishWords(content).some(isPet));
  // Of the past, or of a time, the rules know nothing.
  if (/\b(did|was|were|when|why|before|used to)\b/i.test(query.replace(/^was /i, ""))) return [];
  const subject = words.find((word) => RELATIONS.has(word)) ?? SPEAKER;
  const asked = ASKED.flatMap(([form, attributes]) => (form.test(query) ? attributes : [])).map((each) =>
    keyOf(subject, each),
  );
  if (asked.length === 0) return [];
  const time = ({ stated_at }: Note): number => (stated_at === null ? 0 : Date.parse(stated_at));
  const given = new Set<string>();
  return notes
    .toSorted((a, b) => time(b) - time(a))
    .filter((note) => {
      const slots = slotsOf(note).flatMap((slot) => (asked.includes(slot) ? `${note.peer_id} ${slot}` : []));
      const isNew = slots.some((slot) => SEVERAL.has(subject) || !given.has(slot));
      for (const slot of slots) given.add(slot);
      return isNew;
    });
}

function isPet(word: string): boolean {
  return [word, word.replace(/s$/, ""), ...widerTerms(word)].some((each) => PETS.has(each));
}

function slotsOf({ id, content, peer_id }: Note): string[] {
  const said = {
    id,
    content,
    seq: 0,
    derivedBy: null,
    period: null,
    statedAt: 0,
    support: 1,
    reviewed: false,
    inScope: true,
  };
  return readConclusion(said, peer_id).assertions.flatMap(({ values }) => values.map(({ slot }) => slot));
}
