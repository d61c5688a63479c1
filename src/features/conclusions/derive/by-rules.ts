import { pace } from "../../../core/pace.js";
import { cleanText } from "../../../core/text.js";
import { BUILTIN } from "../../model-calls/ask.js";
import { pickFacts } from "../builtin/facts.js";
import { resolveDate } from "../dates/resolve.js";
import type { Fact } from "./store.js";
import type { Turn } from "./turns.js";

/** The built-in deriver: what the speaker says about themselves, in their own words. */
export async function factsByRules(turns: Turn[]): Promise<Fact[]> {
  const facts: Fact[] = [];
  for (const { id, speaker, text, time, context } of turns) {
    await pace();
    const last = context.at(-1);
    const before = last && { id: last.id, peerId: last.speaker, content: last.text };
    for (const fact of pickFacts({ id, peerId: speaker, content: text }, before)) {
      await pace();
      facts.push({
        content: cleanText(fact.content),
        derivedBy: BUILTIN,
        messageIds: [id],
        dated: resolveDate(fact.content, time),
      });
    }
  }
  return facts;
}
