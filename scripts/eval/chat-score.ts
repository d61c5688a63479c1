// Judges one person's memory against the labels.
import type { Memory } from "./chat-run.js";
import type { Person, Turn } from "./chat-set.js";
import { holds, leaks } from "./phrases.js";

export interface CardScore {
  stale: string[];
  /** Lines that hold a trap and no fact. */
  trapped: string[];
  absent: string[];
}

/** The totals, and each thing that was wrong. */
export interface Score {
  person: Person;
  totals: { messages: number; conclusions: number; facts: number; secrets: number };
  wrong: string[];
  missed: string[];
  leaked: string[];
  cards: { before_dream?: CardScore; after_dream: CardScore };
}

const holdsAny = (text: string, phrases: string[]): boolean => phrases.some((phrase) => holds(text, phrase));
const factsOf = (turns: Turn[]): string[] => turns.flatMap(({ facts }) => facts);
const trapsOf = (turns: Turn[]): string[] => turns.flatMap(({ traps }) => traps);

export function scoreMemory({ person, turns: byId, conclusions, cards, texts }: Memory): Score {
  const turns = person.sessions.flatMap((session) => session.turns);
  // A model sees the assistant's turns without citing them.
  const assistantTraps = trapsOf(turns.filter(({ byUser }) => !byUser));
  const judged = conclusions.map(({ content, message_ids }) => {
    const cited = message_ids.flatMap((id) => byId.get(id) ?? []);
    const right = holdsAny(content, factsOf(cited)) && !holdsAny(content, [...trapsOf(cited), ...assistantTraps]);
    return { content, cited, right };
  });
  const isFound = (turn: Turn, fact: string): boolean =>
    judged.some(({ content, cited, right }) => right && cited.includes(turn) && holds(content, fact));
  const secrets = turns.flatMap((turn) => turn.secrets);
  const derived = [...conclusions.map(({ content }) => content), ...Object.values(cards).flat(), ...texts];

  return {
    person,
    totals: {
      messages: turns.filter(({ byUser }) => byUser).length,
      conclusions: conclusions.length,
      facts: factsOf(turns).length,
      secrets: secrets.length,
    },
    wrong: judged.filter(({ right }) => !right).map(({ content }) => content),
    missed: turns.flatMap((turn) =>
      turn.facts.filter((fact) => !isFound(turn, fact)).map((fact) => `${fact} ← ${turn.text}`),
    ),
    leaked: secrets.filter((secret) => derived.some((text) => leaks(text, secret))),
    cards: {
      ...(cards.before_dream && { before_dream: scoreCard(cards.before_dream, person, turns) }),
      after_dream: scoreCard(cards.after_dream, person, turns),
    },
  };
}

function scoreCard(lines: string[], { card }: Person, turns: Turn[]): CardScore {
  // "I left Acme" names the old employer, but also holds a fact that was said later.
  const showsAsCurrent = (line: string, old: string): boolean => {
    const since = turns.slice(turns.findIndex(({ byUser, text }) => byUser && text.includes(old)) + 1);
    return holds(line, old) && !holdsAny(line, factsOf(since));
  };
  return {
    stale: lines.filter((line) => card.stale.some((old) => showsAsCurrent(line, old))),
    trapped: lines.filter((line) => holdsAny(line, trapsOf(turns)) && !holdsAny(line, factsOf(turns))),
    absent: card.wanted.filter((phrase) => !lines.some((line) => holds(line, phrase))),
  };
}
