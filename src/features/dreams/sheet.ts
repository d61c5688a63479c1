import { pace } from "../../core/pace.js";
import { countTokens } from "../../core/tokens.js";
import { abbreviate } from "../../core/text.js";
import type { Mask } from "../model-calls/ask.js";
import { jsonLine } from "../model-calls/transcript.js";
import { byStatement, type CurrentConclusion } from "./current.js";

/** The data of one call. */
export interface Sheet {
  text: string;
  tokens: number;
  /** The card's lines as it shows them, from the top. */
  cardLines: string[];
  /** The conclusions whose turn it was. */
  taken: CurrentConclusion[];
  /** These and the ones to compare them with; a conclusion's number is its place here, from 1. */
  shown: CurrentConclusion[];
  /** What it shows of each. */
  texts: Map<CurrentConclusion, string>;
  /** Those that had to be cut short. */
  cut: Set<CurrentConclusion>;
}

/** The conclusions to compare the due ones with. */
export interface Company {
  /** Those that are most similar to one, in words and then in meaning. */
  similar: Map<CurrentConclusion, CurrentConclusion[]>;
  /** The newest first. */
  newest: CurrentConclusion[];
}

export const MAX_TAKEN = 100;
const MAX_SHOWN = 400;
const MAX_LINE_LENGTH = 1000;
const MIN_LINE_LENGTH = 40;

/**
 * Fills `room` tokens with the card, then the first of `due`, each with those that are similar to it, then the
 * newest of the others. The first due conclusion is always taken, cut short if need be.
 */
export async function fillSheet(
  card: string[],
  due: CurrentConclusion[],
  room: number,
  mask: Mask,
  company?: Company,
): Promise<Sheet> {
  let tokens = 0;
  const fits = async (line: string, limit: number): Promise<boolean> => {
    const total = tokens + (await countTokens(line, limit)) + 1;
    if (total <= limit) tokens = total;
    return total <= limit;
  };
  const cardLines: string[] = [];
  for (const line of card) {
    await pace();
    const text = mask(line);
    if (!(await fits(renderCardLine(text), room / 2))) break;
    cardLines.push(text);
  }

  const texts = new Map<CurrentConclusion, string>();
  const cut = new Set<CurrentConclusion>();
  const show = async (conclusion: CurrentConclusion, length = MAX_LINE_LENGTH, limit = room): Promise<boolean> => {
    if (texts.has(conclusion)) return true;
    await pace();
    const whole = mask(conclusion.content);
    const text = abbreviate(whole, length);
    if (texts.size >= MAX_SHOWN || !(await fits(renderConclusion(conclusion, text, MAX_SHOWN), limit))) return false;
    texts.set(conclusion, text);
    if (text !== whole) cut.add(conclusion);
    return true;
  };
  const taken: CurrentConclusion[] = [];
  for (const conclusion of due.slice(0, MAX_TAKEN)) {
    if (taken.length === 0) {
      let length = MAX_LINE_LENGTH;
      while (!(await show(conclusion, length, length > MIN_LINE_LENGTH ? room : Infinity))) length >>= 1;
    } else if (!(await show(conclusion))) break;
    let complete = true;
    for (const other of company?.similar.get(conclusion) ?? []) complete &&= await show(other);
    // If the conclusions similar to it did not all fit, it is taken again in the next call.
    if (complete || taken.length === 0) taken.push(conclusion);
    if (!complete) break;
  }
  for (const other of company?.newest ?? []) if (!(await show(other))) break;

  const shown = [...texts.keys()].sort(byStatement);
  const lines = shown.map((conclusion, at) => renderConclusion(conclusion, texts.get(conclusion) ?? "", at + 1));
  const text = [...cardLines.map(renderCardLine), ...lines].join("\n");
  return { text, tokens, cardLines, taken, shown, texts, cut };
}

function renderCardLine(text: string): string {
  return jsonLine({ card: text });
}

function renderConclusion({ statedAt, period, support }: CurrentConclusion, text: string, n: number): string {
  const said = new Date(statedAt / 1000).toISOString().slice(0, 10);
  return jsonLine({ n, said, about: period ?? undefined, times: support > 1 ? support : undefined, text });
}
