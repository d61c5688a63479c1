import { pace } from "../../../core/pace.js";
import { isTooMuch, type Answer } from "../../../models/model.js";
import { askOnce, maskFor, roomBeside, type Asker } from "../../model-calls/ask.js";
import { flawOf, type Flaw } from "../../model-calls/support/check.js";
import { groundsOf, sceneOf, type Setting } from "../../model-calls/support/grounds.js";
import { countUnsupported } from "../../model-calls/unsupported.js";
import { resolvePhrase } from "../dates/resolve.js";
import { halveLines, inParts, lineTokens, packLines, renderLine } from "../../model-calls/transcript.js";
import {
  boundedFacts,
  factsInstructions,
  factsReply,
  MAX_FACT_LENGTH,
  mostFacts,
  type Density,
  type FactsReply,
} from "./prompt.js";
import type { Fact, PairInSession } from "./store.js";
import type { Turn } from "./turns.js";

interface Reading {
  asker: Asker;
  subject: PairInSession;
  instructions: string | undefined;
  /** Set when deriving again, so that the earlier reply is not reused. */
  rederivation: number | undefined;
}

/** The prompt does not depend on the observer, so observers whose batches are cut alike share its calls. */
export async function factsByModel(reading: Reading, turns: Turn[]): Promise<Fact[]> {
  const { asker } = reading;
  const { size } = asker.model;
  const { observedId } = reading.subject;
  const instructions = reading.instructions && (await maskFor(asker))(reading.instructions);
  const system = factsInstructions(observedId, instructions);
  const setting = { subjects: [observedId], prompt: factsInstructions(observedId, undefined), instructions };
  const room = await roomBeside(asker.deriver, system);
  const worded = turns.filter(({ text }) => text.trim() !== "");

  const read = async (part: Turn[], tokens: number, density: Density = "usual"): Promise<Fact[]> => {
    const user = await render(part, room);
    const prompt = { name: "facts", system, user, schema: citing(part.length), bounded: boundedFacts(part, density) };
    const { workspaceId, sessionId } = reading.subject;
    const salt = JSON.stringify([part.map(({ id }) => id), reading.rederivation, density]);
    const sharing = { session: { workspaceId, sessionId }, salt };
    try {
      const answer = await askOnce(asker, prompt, sharing);
      size.answered(tokens);
      const { facts, flaws } = await toFacts(answer, part, setting);
      // A model that loops fills any bound, so the first is tight. One that fills it with good facts may have more.
      const most = mostFacts(part, density);
      const isFull = answer.reply.facts.length === most && new Set(facts.map(({ content }) => content)).size > most / 2;
      if (isFull && most < mostFacts(part, "densest")) return await read(part, tokens, "densest");
      await countUnsupported({ ...asker, model: answer.model }, flaws);
      return facts;
    } catch (error) {
      if (!isTooMuch(error)) throw error;
      if (part.length > 1) {
        size.tooMuch(tokens);
        return readAll([part]);
      }
      const halves = halveLines(part);
      if (!halves) throw error;
      return readAll(halves);
    }
  };
  const readAll = async (groups: Turn[][]): Promise<Fact[]> => {
    const facts: Fact[] = [];
    for (const group of groups) {
      for await (const { part, tokens } of inParts(group, size)) facts.push(...(await read(part, tokens)));
    }
    return facts;
  };
  return readAll(await packLines(worded, room));
}

/** A fact that rests on no message of the batch is dropped. A reply with only such facts has missed the task. */
function citing(count: number): typeof factsReply {
  return factsReply.refine(
    ({ facts }) => facts.length === 0 || facts.some(({ messages }) => messages.some((n) => n >= 1 && n <= count)),
    "no fact cites a message of the batch",
  );
}

/** Context gets the room that the turns leave, the nearest message to each turn first. */
async function render(turns: Turn[], room: number): Promise<string> {
  let left = room;
  for (const turn of turns) left -= await lineTokens(turn);
  const shown = new Set<string>();
  for (let back = 1; turns.some(({ context }) => context.length >= back); back++) {
    for (const said of turns.flatMap(({ context }) => context.at(-back) ?? [])) {
      const tokens = await lineTokens(said, left);
      if (tokens > left || shown.has(said.id)) continue;
      shown.add(said.id);
      left -= tokens;
    }
  }
  return turns
    .flatMap((turn, index) => [
      ...turn.context.filter(({ id }) => shown.delete(id)).map((said) => renderLine(said)),
      renderLine(turn, { n: index + 1 }),
    ])
    .join("\n");
}

/** The facts that the lines which they cite support, and why each of the others is dropped. */
async function toFacts(
  { reply, model }: Answer<FactsReply>,
  turns: Turn[],
  setting: Setting,
): Promise<{ facts: Fact[]; flaws: Flaw[] }> {
  const scene = sceneOf(turns, setting);
  const facts: Fact[] = [];
  const flaws: Flaw[] = [];
  for (const { fact, messages, when, entities } of reply.facts) {
    await pace();
    const content = fact.trim();
    const sources = turns.filter((_turn, index) => messages.includes(index + 1));
    const saidIn = holderOf(when ?? "", sources);
    const isCut = Array.from(fact).length === MAX_FACT_LENGTH;
    const flaw = saidIn && (isCut ? "cut" : flawOf(content, groundsOf(sources, scene)));
    if (!saidIn || flaw) {
      flaws.push(flaw ?? "unrelated");
      continue;
    }
    facts.push({
      content,
      derivedBy: model,
      messageIds: sources.map(({ id }) => id),
      dated: when ? resolvePhrase(when, [saidIn.text, content], saidIn.time) : undefined,
      named: entities,
    });
  }
  return { facts, flaws };
}

/** Matters when the sources are days apart. The model may have added a "last" or a "next" that nobody said. */
function holderOf(when: string, sources: Turn[]): Turn | undefined {
  const phrase = when.toLowerCase();
  const holding = (words: string): Turn | undefined => sources.find(({ text }) => text.toLowerCase().includes(words));
  return holding(phrase) ?? holding(phrase.replace(/^(?:last|next) /, "")) ?? sources[0];
}
