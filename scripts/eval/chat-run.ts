// Plays labelled chats to a Weir, and reads back all that it derived.
import type { Person, Turn } from "./chat-set.js";
import { createWorkspace, drain, listConclusions, postMessages, type Ask, type Conclusion } from "./workspace.js";

/** What Weir made of one person's chats. */
export interface Memory {
  person: Person;
  /** By message id. */
  turns: Map<string, Turn>;
  conclusions: Conclusion[];
  /** With a model only a dream writes the card, so there is none to judge before it. */
  cards: { before_dream?: string[]; after_dream: string[] };
  /** Summaries and representations. */
  texts: string[];
}

export interface ChatRun {
  workspace: string;
  derivedBy: string[];
  memories: Memory[];
  /** How many conclusions the assistant's turns give if it is observed. Not tried with a model, which costs. */
  aboutAssistant?: number;
}

interface Cast {
  user: string;
  assistant: string;
}

const SUMMARY_EVERY = 10;
const MINUTE_MS = 60_000;
const FILLER: Turn = { byUser: false, text: "Okay.", facts: [], traps: [], secrets: [] };

export async function runChats(people: Person[], url: string, apiKey?: string): Promise<ChatRun> {
  const summary = { messages_per_short_summary: SUMMARY_EVERY, messages_per_long_summary: 2 * SUMMARY_EVERY };
  const { id, ask, dream } = await createWorkspace(url, apiKey, { summary });
  await ask("peers", { id: "assistant", configuration: { observe_me: false } });
  const turns = await play(ask, people, ({ name }) => ({ user: name, assistant: "assistant" }));

  const memories: Memory[] = [];
  for (const person of people) {
    // Superseded ones too: a fact that was outdated later was still rightly found.
    const filters = { observer_id: person.name, observed_id: person.name, superseded_by: "*" };
    memories.push({
      person,
      turns,
      conclusions: await listConclusions(ask, filters),
      cards: { before_dream: await readCard(ask, person), after_dream: [] },
      texts: [await readRepresentation(ask, person), ...(await readSummaries(ask, person))],
    });
  }
  const conclusions = memories.flatMap((memory) => memory.conclusions);
  const derivedBy = [...new Set(conclusions.flatMap(({ derived_by }) => derived_by ?? []))];
  const byRules = derivedBy.every((name) => name === "builtin");

  for (const { name } of people) await dream(name);
  await drain(ask);
  for (const { person, cards, texts } of memories) {
    if (!byRules) delete cards.before_dream;
    cards.after_dream = await readCard(ask, person);
    texts.push(await readRepresentation(ask, person));
  }
  return {
    workspace: id,
    derivedBy,
    memories,
    ...(byRules && { aboutAssistant: await observeAssistant(ask, people) }),
  };
}

/** Posts everyone's first session, lets it be derived, then the second, and so on. Returns the turns by message id. */
async function play(ask: Ask, people: Person[], castOf: (person: Person) => Cast): Promise<Map<string, Turn>> {
  const posted = new Map<string, Turn>();
  const rounds = Math.max(...people.map(({ sessions }) => sessions.length));
  for (let round = 0; round < rounds; round++) {
    for (const person of people) {
      const session = person.sessions[round];
      if (!session) continue;
      const cast = castOf(person);
      // Filled up to the next summary, so that summaries meet every secret.
      const length = Math.ceil(session.turns.length / SUMMARY_EVERY) * SUMMARY_EVERY;
      const messages = Array.from({ length }, (_, index) => {
        const { byUser, text } = session.turns[index] ?? FILLER;
        return { peer_id: byUser ? cast.user : cast.assistant, content: text, created_at: later(session.start, index) };
      });
      const stored = await postMessages<{ id: string }>(ask, `${cast.user}-${round}`, messages);
      for (const [index, { id }] of stored.entries()) posted.set(id, session.turns[index] ?? FILLER);
    }
    await drain(ask);
  }
  return posted;
}

/** Keeps the sender's offset, on which dates depend. */
function later(start: string, minutes: number): string {
  const [clock, offset] = [start.slice(0, 19), start.slice(19)];
  return new Date(Date.parse(`${clock}Z`) + minutes * MINUTE_MS).toISOString().slice(0, 19) + offset;
}

async function observeAssistant(ask: Ask, people: Person[]): Promise<number> {
  const assistant = "observed-assistant";
  const castOf = ({ name }: Person): Cast => ({ user: `unobserved-${name}`, assistant });
  for (const person of people) await ask("peers", { id: castOf(person).user, configuration: { observe_me: false } });
  await play(ask, people, castOf);
  return (await listConclusions(ask, { observed_id: assistant })).length;
}

async function readCard(ask: Ask, { name }: Person): Promise<string[]> {
  return (await ask<{ peer_card: string[] | null }>(`peers/${name}/card`)).peer_card ?? [];
}

async function readRepresentation(ask: Ask, { name }: Person): Promise<string> {
  const reply = await ask<{ representation: string }>(`peers/${name}/representation`, { max_conclusions: 100 });
  return reply.representation;
}

async function readSummaries(ask: Ask, { name, sessions }: Person): Promise<string[]> {
  type Summaries = Record<"short_summary" | "long_summary", { content: string } | null>;
  const texts: string[] = [];
  for (const round of sessions.keys()) {
    const { short_summary, long_summary } = await ask<Summaries>(`sessions/${name}-${round}/summaries`);
    texts.push(...[short_summary, long_summary].flatMap((summary) => summary?.content ?? []));
  }
  return texts;
}
