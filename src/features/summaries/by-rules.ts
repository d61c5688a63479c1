import { countTokens } from "../../core/tokens.js";
import type { Said } from "../model-calls/transcript.js";
import { choose } from "./choose.js";
import { excerptsOfMessages, excerptsOfSummary, renderExcerpt, renderSummary, type Excerpt } from "./excerpts.js";

/** New messages add at most this part of their own size, or a few sentences if that is more. */
const COMPRESSION = 0.4;
const FEW_SENTENCES_TOKENS = 60;
/** However long the session, the newest messages may take this part of a full summary. */
const MIN_FRESH_SHARE = 0.2;

/** The built-in summary: the most telling sentences of the earlier summary and the messages, verbatim and in order. */
export async function foldByRules(previous: string, messages: Said[], maxTokens: number): Promise<string> {
  const earlier = await excerptsOfSummary(previous);
  const quoted = new Set(earlier.map(renderExcerpt));
  const fresh = (await excerptsOfMessages(messages)).filter((excerpt) => !quoted.has(renderExcerpt(excerpt)));

  // Room is shared by the number of messages that each side stands for, so the new cannot crowd out the old.
  const earlierTokens = await countTokens(previous, maxTokens);
  const covered = Math.max((messages[0]?.position ?? 1) - 1, 1);
  const share = Math.min(Math.max(messages.length / (covered + messages.length), MIN_FRESH_SHARE), 1 - MIN_FRESH_SHARE);
  const room = Math.max(maxTokens - earlierTokens, Math.floor(maxTokens * share));
  const added = await choose(fresh, Math.min(room, await allowance(messages, maxTokens)));
  const left = maxTokens - added.tokens;
  const kept = earlierTokens <= left ? earlier : (await choose(earlier, left)).chosen;

  const all = [...earlier, ...fresh];
  // Lines are counted apart, and a day can come up twice, so the whole is checked.
  for (const chosen = new Set([...kept, ...added.chosen]); chosen.size > 0;) {
    const summary = renderSummary(all.filter((excerpt) => chosen.has(excerpt)));
    const excess = (await countTokens(summary)) - maxTokens;
    if (excess <= 0) return summary;
    for (const last of [...chosen].slice(-Math.ceil(excess / FEW_SENTENCES_TOKENS))) chosen.delete(last);
  }
  const [richest] = all.toSorted((a, b) => b.terms.length - a.terms.length);
  return richest ? clip(richest, maxTokens) : "";
}

async function allowance(messages: Said[], maxTokens: number): Promise<number> {
  const enough = maxTokens / COMPRESSION;
  let source = 0;
  for (const { text } of messages) if (source < enough) source += await countTokens(text, enough);
  return Math.max(Math.floor(source * COMPRESSION), FEW_SENTENCES_TOKENS);
}

/** For when no sentence both fits and says anything: as much of one as there is room for. */
async function clip(excerpt: Excerpt, maxTokens: number): Promise<string> {
  const characters = Array.from(excerpt.text);
  for (const label of [excerpt, { ...excerpt, day: undefined, speaker: undefined }]) {
    for (let length = characters.length; length > 0; length = Math.floor(length * 0.8)) {
      const text = characters.slice(0, length).join("") + (length < characters.length ? "…" : "");
      const summary = renderSummary([{ ...label, text }]);
      if ((await countTokens(summary, maxTokens)) <= maxTokens) return summary;
    }
  }
  return "…";
}
