import { termsIn } from "#weir/features/speech/terms.js";
import { englishWords } from "#weir/features/speech/words.js";
import type { Message } from "../dataset.js";
import { CUT, type Answer } from "./ask.js";

type Turn = Message & { place: number };

interface Miss {
  /** The question's terms, but for the speakers' names. */
  terms: Set<string>;
  /** The evidence that is not in `top`, as far as it exists. */
  missed: Turn[];
  isPartial: boolean;
  top: Turn[];
  below: Turn[];
}

const termsOf = (text: string): string[] => termsIn(englishWords(text));

const anyPair = ({ missed, top }: Miss, fits: (evidence: Turn, result: Turn) => boolean): boolean =>
  missed.some((evidence) => top.some((result) => fits(evidence, result)));

/** The first that fits is the cause. */
const CAUSES: [string, (miss: Miss) => boolean][] = [
  ["the evidence is not among the messages", ({ missed }) => missed.length === 0],
  ["nothing was returned", ({ top }) => top.length === 0],
  ["the evidence is just below the cut", ({ missed, below }) => missed.every((turn) => below.includes(turn))],
  ["only part of the evidence was found", ({ isPartial }) => isPartial],
  [
    "a neighbouring turn came instead",
    (miss) => anyPair(miss, (a, b) => a.session_id === b.session_id && Math.abs(a.place - b.place) === 1),
  ],
  [
    "the evidence shares no word with the question",
    ({ missed, terms }) => !missed.some(({ content }) => termsOf(content).some((term) => terms.has(term))),
  ],
  [
    "most results are the wrong speaker's",
    ({ missed, top }) => top.filter((a) => !missed.some((b) => a.peer_id === b.peer_id)).length > top.length / 2,
  ],
  ["the right session, but the wrong turn", (miss) => anyPair(miss, (a, b) => a.session_id === b.session_id)],
];

export function causeOf({ conversation, question, found }: Answer): string {
  const all = [...conversation.sessions.values()].flatMap((messages) =>
    messages.map((message, place): Turn => ({ ...message, place })),
  );
  const byName = new Map(all.map((turn) => [turn.metadata.turn, turn]));
  const [evidence = [], top = [], below = []] = [question.turns, found.slice(0, CUT), found.slice(CUT)].map((names) =>
    names.flatMap((name) => byName.get(name) ?? []),
  );
  const speakers = termsOf([...new Set(all.map(({ peer_id }) => peer_id))].join(" "));
  const missed = evidence.filter((turn) => !top.includes(turn));
  const terms = new Set(termsOf(question.question).filter((term) => !speakers.includes(term)));
  const miss = { terms, missed, isPartial: missed.length < evidence.length, top, below };
  return CAUSES.find(([, fits]) => fits(miss))?.[0] ?? "other sessions came first";
}
