import { countTokens } from "../../chat/tokens.js";
import { splitSentences } from "../builtin/sentences.js";
import type { Said } from "../transcript.js";

/** The built-in summary: the newest sentences of the earlier summary and the messages that fit, each with its speaker. */
export async function foldByRules(previous: string, messages: Said[], maxTokens: number): Promise<string> {
  const fresh = messages.flatMap(({ speaker, text }) => splitSentences(text).map((line) => `${speaker}: ${line}`));
  const kept: string[] = [];
  let left = maxTokens;
  for (const line of [...previous.split("\n").filter(Boolean), ...fresh].reverse()) {
    left -= (await countTokens(line)) + 1;
    if (left < 0) break;
    kept.unshift(line);
  }
  return kept.join("\n");
}
