import { splitSentences } from "./sentences.js";

export interface Turn {
  id: string;
  peerId: string;
  content: string;
}

export interface Statement {
  content: string;
  messageIds: string[];
}

/** Picks what the author of `turn` says about themselves. `previous` is context only, never a source. */
export function pickStatements(turn: Turn, previous?: Turn): Statement[] {
  void previous;
  return splitSentences(turn.content)
    .filter((sentence) => /\b(?:i|my|we|our)\b/i.test(sentence) && !sentence.endsWith("?"))
    .map((content) => ({ content, messageIds: [turn.id] }));
}
