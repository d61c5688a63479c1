import { pace } from "../../core/pace.js";
import type { Answered } from "../model-calls/ask.js";
import { flawOf, type Flaw } from "../model-calls/support/check.js";
import { wholesaleGrounds, type Grounds, type Setting, type Source } from "../model-calls/support/grounds.js";
import { keepSentences } from "../model-calls/support/prose.js";
import type { Said } from "../model-calls/transcript.js";
import { countUnsupported } from "../model-calls/unsupported.js";

interface Shown extends Pick<Setting, "prompt" | "instructions"> {
  earlier: string;
  messages: Said[];
}

/** What is left must be this part of what the model wrote, and of the earlier summary that it replaces. */
const MIN_LEFT = { ofWritten: 1 / 3, ofEarlier: 1 / 2 };

const REPORTS =
  /\b(?:past(?:e|ing)|shar|forward|quot|sen[dt]|post|provid|show|ask|request|wr[io]te|sa(?:ys|id)|e-?mail|letter|text|code|log|error|teil|zeig|compart|partag)/i;

/** A model's summary without its unsupported and repeated sentences; undefined if too little is left. */
export async function supportedPart(asker: Answered, written: string, shown: Shown): Promise<string | undefined> {
  const { earlier, messages, ...setting } = shown;
  const subjects = [...new Set(messages.map(({ speaker }) => speaker))];
  const groundsIn = (sources: Source[]): Grounds =>
    wholesaleGrounds(earlier ? [{ text: earlier }, ...sources] : sources, { ...setting, subjects });
  const spoken = groundsIn(messages);
  const pastes = messages.flatMap(({ pasted, time }) => (pasted ? { text: pasted, time } : []));
  const withPastes = pastes.length > 0 ? groundsIn([...messages, ...pastes]) : undefined;
  // What was pasted supports only a sentence that reports it.
  const judge = (sentence: string): Flaw | undefined =>
    flawOf(sentence, withPastes && REPORTS.test(sentence) ? withPastes : spoken);
  const flaws: Flaw[] = [];
  const seen = new Set<string>();
  const kept = await keepSentences(written, async (sentence) => {
    await pace();
    const flaw = seen.has(sentence) ? "loop" : judge(sentence);
    seen.add(sentence);
    if (flaw) flaws.push(flaw);
    return !flaw;
  });
  await countUnsupported(asker, flaws);
  if (seen.size > 0 && flaws.length === 0) return written;
  const least = Math.max(
    written.length * MIN_LEFT.ofWritten,
    Math.min(written.length, earlier.length) * MIN_LEFT.ofEarlier,
  );
  return seen.size > 0 && kept.length >= least ? kept : undefined;
}
