import { peerIdsOf } from "../conclusions/pair.js";
import { subjectTerms, topicOf } from "../recall/topic.js";
import { splitSentences } from "../speech/sentences.js";
import { givingAttribute } from "./attributes.js";
import type { Note } from "./notes.js";
import type { Question } from "./question.js";

/** Which notes answer a question by themselves. A search is more generous, since a model can ignore what is beside the point. */

const MAX_QUOTES = { narrow: 3, broad: 10 };
/** Of the best score. */
const LEAST_SHARE = 0.6;
/** How far from unrelated toward identical a note must be that shares too few words with the question. */
const LEAST_LIKENESS = 0.3;
const OF_SUBJECT = /\b(?:i|my|me|user)\b/i;
const OF_OTHERS = /\b(?:you|your|we|our|assistant|told|recommend\w*|suggest\w*)\b/i;

/** `unrelated` is the usual cosine of unrelated texts. The notes come back without their questions, which answer nothing. */
export function chooseQuotes(
  { query, view, named }: Question,
  all: Note[],
  unrelated = 0,
): { quotes: Note[]; sought: string[] } {
  const { pair } = view;
  const sought = topicOf(query, [...named, ...(pair ? peerIdsOf(pair) : [])]);
  const isOfSubject = pair !== undefined && (named.length === 0 || OF_SUBJECT.test(query));
  const subjects = [...named, ...(isOfSubject ? [pair.observedId] : [])];
  const notes = all.flatMap(statementsIn);
  const own = notes.filter(({ peer_id, pasted }) => !pasted && (subjects.length === 0 || subjects.includes(peer_id)));
  if (sought.length === 0) return { quotes: overview(own), sought };

  // "What is my dog's vet called?" does not ask for my name.
  const giving = sought.length <= 2 ? distinctQuotes(givingAttribute(query, byKind(own))) : [];
  if (giving.length > 0) return { quotes: giving.slice(0, MAX_QUOTES.narrow), sought };

  const holdsTerms = ({ content }: Note): boolean => countShared(content, sought) >= Math.min(sought.length / 2, 2);
  const isNear = ({ inner: { distance } }: Note): boolean =>
    typeof distance === "number" && (1 - distance - unrelated) / (1 - unrelated) >= LEAST_LIKENESS;
  const isReply = (note: Note): boolean =>
    all.some(
      (asked) =>
        asked.session_id === note.session_id &&
        asked.peer_id !== note.peer_id &&
        asked.inner.position === (note.inner.position ?? 0) - 1 &&
        splitSentences(asked.content).some((content) => isQuestion(content) && holdsTerms({ ...asked, content })),
    );
  // What another says of themselves is no answer about the subject.
  const keepsToSubject = (named.length > 0 || OF_SUBJECT.test(query)) && !OF_OTHERS.test(query);
  const matches = notes.filter(
    (note) =>
      note.score !== null &&
      (!keepsToSubject || subjects.includes(note.peer_id) || subjects.length === 0 || namesAny(note, subjects)) &&
      (holdsTerms(note) || isNear(note) || isReply(note)),
  );
  // A page is quoted only if none of its conclusions is, since those are more exact.
  const found = distinctQuotes(matches.filter(({ inner }) => !matches.some(({ id }) => inner.cites?.includes(id))));
  const least = (found[0]?.score ?? 0) * LEAST_SHARE;
  return { quotes: found.filter(({ score }) => (score ?? 0) >= least).slice(0, MAX_QUOTES.narrow), sought };
}

export function countShared(text: string, sought: string[]): number {
  return subjectTerms(text).filter((term) => sought.includes(term)).length;
}

const isQuestion = (sentence: string): boolean => /[?？؟]["')\s]*$/.test(sentence);

const namesAny = ({ content }: Note, peerIds: string[]): boolean =>
  countShared(content, subjectTerms(peerIds.join(" "))) > 0;

/** A card's lines one by one, and of the rest what is current and states something. */
function statementsIn(note: Note): Note[] {
  if (note.kind === "card") return note.content.split("\n").map((content) => ({ ...note, content }));
  const sentences = note.kind === "message" ? splitSentences(note.content) : [note.content];
  const content = sentences.filter((sentence) => note.kind !== "message" || !isQuestion(sentence)).join(" ");
  return note.outdated_by === null && content.trim() !== "" ? [{ ...note, content }] : [];
}

function byKind(notes: Note[]): Note[] {
  return (["conclusion", "card", "message"] as const).flatMap((wanted) => notes.filter(({ kind }) => kind === wanted));
}

/** The card's lines first, each as its conclusion if that is at hand, since a conclusion has a date and an id. */
function overview(notes: Note[]): Note[] {
  const lines = notes.filter(({ kind }) => kind === "card");
  const lasting = lines.map(
    (line) => notes.find(({ kind, content }) => kind === "conclusion" && content === line.content) ?? line,
  );
  return distinctQuotes([...lasting, ...byKind(notes)]).slice(0, MAX_QUOTES.broad);
}

/** Without those that would repeat an earlier one: its words, or a message on which it rests. */
function distinctQuotes(notes: Note[]): Note[] {
  const covers = (a: Note, b: Note): boolean =>
    (a.peer_id === b.peer_id && a.content.includes(b.content)) ||
    (a.inner.conclusion?.message_ids.includes(b.id) ?? false);
  const kept: Note[] = [];
  for (const note of notes) if (!kept.some((other) => covers(note, other) || covers(other, note))) kept.push(note);
  return kept;
}
