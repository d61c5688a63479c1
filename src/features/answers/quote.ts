import { abbreviate } from "../../core/text.js";
import { splitSentences } from "../speech/sentences.js";
import { chooseQuotes, countShared } from "./choose.js";
import type { Note } from "./notes.js";
import type { Question } from "./question.js";

export const NOTHING = "Memory holds nothing on this question.";
const NO_MATCH = "Memory holds nothing that matches this question. No model is set, so other words may find more.";
const QUOTES = "No model is set, so this answer only quotes memory:";

const MAX_QUOTE_LENGTH = 400;

/** The answer without a model: the best statements that are still current, each with its speaker and its day. */
export function quote(question: Question, notes: Note[], unrelated?: number): { content: string; quoted: Note[] } {
  const { quotes, sought } = chooseQuotes(question, notes, unrelated);
  const quoted = quotes.map((note) => ({ ...note, content: shortened(note.content, sought) }));
  const none = notes.length > 0 ? NO_MATCH : NOTHING;
  return { content: quoted.length > 0 ? [QUOTES, ...quoted.map(line)].join("\n") : none, quoted };
}

/** On one line. A long text starts at its most fitting sentence. */
function shortened(content: string, sought: string[]): string {
  const sentences = content.length > MAX_QUOTE_LENGTH ? splitSentences(content) : [content];
  const shared = sentences.map((sentence) => countShared(sentence, sought));
  const text = sentences.slice(shared.indexOf(Math.max(...shared))).join(" ");
  return abbreviate(text.replace(/[\s\x85]+/g, " ").trim(), MAX_QUOTE_LENGTH);
}

function line({ kind, id, content, peer_id, stated_at, pasted, level, inner }: Note): string {
  const whose = {
    card: `${peer_id}'s card`,
    wiki: `wiki page ${id}`,
    message: pasted ? `passed on by ${peer_id}` : peer_id,
    conclusion: level === "explicit" ? peer_id : `inferred about ${peer_id}`,
  }[kind];
  const day = (inner.localTime ?? stated_at)?.slice(0, 10);
  return `- "${content}" (${day ? `${whose}, ${day}` : whose})`;
}
