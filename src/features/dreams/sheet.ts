import { countTokens } from "../../core/tokens.js";
import { abbreviate } from "../../core/text.js";
import { jsonLine } from "../model-calls/transcript.js";
import { byStatement, type Belief } from "./current.js";
import { indexTerms, mostSimilar } from "./similar.js";

/** The data of one call. */
export interface Sheet {
  text: string;
  tokens: number;
  /** How many of the card's lines it shows, from the top. */
  cardLines: number;
  /** The beliefs whose turn it was. */
  taken: Belief[];
  /** These and the ones to compare them with; a belief's number is its place here, from 1. */
  notes: Belief[];
  /** Those that had to be cut short. */
  cut: Set<Belief>;
}

const MAX_TAKEN = 100;
const MAX_NOTES = 400;
const SIMILAR_EACH = 3;
const MAX_NOTE_LENGTH = 1000;
const MIN_NOTE_LENGTH = 40;

/**
 * Fills `room` tokens with the card, then the first of `due`, each with the most similar of `others`, then the newest
 * of `others`: a contradiction need not share a word. The first due belief is always taken, cut short if need be.
 */
export async function fillSheet(card: string[], due: Belief[], others: Belief[], room: number): Promise<Sheet> {
  let tokens = 0;
  const fits = async (line: string, limit: number): Promise<boolean> => {
    const total = tokens + (await countTokens(line, limit)) + 1;
    if (total <= limit) tokens = total;
    return total <= limit;
  };
  const cardLines: string[] = [];
  for (const line of card.map((text) => jsonLine({ card: text }))) {
    if (!(await fits(line, room / 2))) break;
    cardLines.push(line);
  }

  const shown = new Map<Belief, string>();
  const show = async (belief: Belief, length = MAX_NOTE_LENGTH, limit = room): Promise<boolean> => {
    if (shown.has(belief)) return true;
    const text = abbreviate(belief.content, length);
    if (shown.size >= MAX_NOTES || !(await fits(renderNote(belief, text, MAX_NOTES), limit))) return false;
    shown.set(belief, text);
    return true;
  };
  const index = await indexTerms(others);
  const taken: Belief[] = [];
  for (const belief of due.slice(0, MAX_TAKEN)) {
    if (taken.length === 0) {
      let length = MAX_NOTE_LENGTH;
      while (!(await show(belief, length, length > MIN_NOTE_LENGTH ? room : Infinity))) length >>= 1;
    } else if (!(await show(belief))) break;
    let complete = true;
    for (const other of mostSimilar(index, belief.content, SIMILAR_EACH)) complete &&= await show(other);
    // One that lacks its company gets another turn in the next call.
    if (complete || taken.length === 0) taken.push(belief);
    if (!complete) break;
  }
  for (const other of others.slice(-MAX_TAKEN).reverse()) if (!(await show(other))) break;

  const notes = [...shown.keys()].sort(byStatement);
  const noteLines = notes.map((belief, at) => renderNote(belief, shown.get(belief) ?? "", at + 1));
  const cut = new Set(notes.filter((belief) => shown.get(belief) !== belief.content));
  return { text: [...cardLines, ...noteLines].join("\n"), tokens, cardLines: cardLines.length, taken, notes, cut };
}

function renderNote({ statedAt, period, support }: Belief, text: string, n: number): string {
  const said = new Date(statedAt / 1000).toISOString().slice(0, 10);
  return jsonLine({ n, said, about: period ?? undefined, times: support > 1 ? support : undefined, text });
}
