import { abbreviate } from "../../core/text.js";
import { looseTerms } from "../recall/fit.js";
import { topicOf } from "../recall/topic.js";
import { splitSentences } from "../speech/sentences.js";
import type { Note } from "./notes.js";
import type { Question } from "./question.js";

export const NOTHING = "Memory holds nothing on this question.";
const QUOTES = "No model is set, so this answer only quotes memory:";

const MAX_QUOTES = { narrow: 3, broad: 10 };
const MAX_QUOTE_LENGTH = 400;
/** Of the best score. */
const LEAST_SHARE = 0.6;

/** The answer without a model: the best statements that are still current, each with its speaker and its day. */
export function quote({ query, view }: Question, notes: Note[]): { content: string; quoted: Note[] } {
  const sought = topicOf(query, view.pair);
  const stating = notes.flatMap((note) => {
    const content = note.outdated_by === null ? statementIn(note, sought) : "";
    return content ? { ...note, content } : [];
  });
  const quoted = sought.length > 0 ? best(stating, sought) : overview(stating, view.pair?.observedId);
  return { content: quoted.length > 0 ? [QUOTES, ...quoted.map(line)].join("\n") : NOTHING, quoted };
}

function best(notes: Note[], sought: string[]): Note[] {
  const matches = notes.filter(({ score }) => score !== null);
  // A page is quoted only if none of its conclusions was found, since those are more exact.
  const found = withoutSources(matches.filter(({ inner }) => !matches.some(({ id }) => inner.cites?.includes(id))));
  const least = (found[0]?.score ?? 0) * LEAST_SHARE;
  // A message may have been found only for standing beside another.
  const standsAlone = ({ kind, content }: Note): boolean => kind !== "message" || countShared(content, sought) > 0;
  return found
    .filter((note, at) => at === 0 || ((note.score ?? 0) >= least && standsAlone(note)))
    .slice(0, MAX_QUOTES.narrow);
}

/** Conclusions, and then the messages that have given none. */
function overview(notes: Note[], about: string | undefined): Note[] {
  const own = withoutSources(notes.filter(({ peer_id, pasted }) => !pasted && peer_id === (about ?? peer_id)));
  const ofKind = (wanted: Note["kind"]): Note[] => own.filter(({ kind }) => kind === wanted);
  return [...ofKind("card"), ...ofKind("conclusion"), ...ofKind("message")].slice(0, MAX_QUOTES.broad);
}

/** Of a conclusion and a message that it rests on, the later in the list would only repeat the other. */
function withoutSources(notes: Note[]): Note[] {
  const restsOn = (a: Note, b: Note): boolean => a.inner.conclusion?.message_ids.includes(b.id) ?? false;
  const kept: Note[] = [];
  for (const note of notes) if (!kept.some((other) => restsOn(note, other) || restsOn(other, note))) kept.push(note);
  return kept;
}

/** On one line, and without questions, which answer nothing. A long text starts at its most fitting sentence. */
function statementIn({ kind, content }: Note, sought: string[]): string {
  const parts = kind === "card" ? [content.replaceAll("\n", "; ")] : splitSentences(content);
  const sentences = parts.filter((sentence) => kind !== "message" || !/[?？؟]["')\s]*$/.test(sentence));
  const shared = sentences.map((sentence) => countShared(sentence, sought));
  const from = sentences.join(" ").length > MAX_QUOTE_LENGTH ? shared.indexOf(Math.max(...shared)) : 0;
  return abbreviate(
    sentences
      .slice(from)
      .join(" ")
      .replace(/[\s\x85]+/g, " ")
      .trim(),
    MAX_QUOTE_LENGTH,
  );
}

function countShared(text: string, sought: string[]): number {
  return [...looseTerms(text)].filter((term) => sought.includes(term)).length;
}

function line({ kind, id, content, peer_id, stated_at, pasted, level, inner }: Note): string {
  const whose = {
    card: `${peer_id}'s card`,
    wiki: `wiki page ${id}`,
    message: pasted ? `passed on by ${peer_id}` : peer_id,
    conclusion: level === "explicit" ? peer_id : `inferred about ${peer_id}`,
  }[kind];
  const day = (inner.localTime ?? stated_at)?.slice(0, 10);
  return `- "${content}" (${day ? `${whose}, ${day}` : whose})`;
}
