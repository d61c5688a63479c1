import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import type { Draft } from "../recall/draft.js";
import { fitDrafts } from "../recall/fit.js";
import { findDrafts } from "../recall/recall.js";
import type { View } from "../recall/view.js";
import { partsOf } from "../speech/parts.js";

/** One thing from memory that an answer is given. A message makes up to two: its speaker's words, and the rest. */
export interface Note extends Omit<Draft, "kind" | "score" | "stated_at" | "message_ids"> {
  kind: Draft["kind"] | "card";
  /** Null for background. */
  score: number | null;
  stated_at: string | null;
  /** Text that its speaker only passed on. */
  pasted?: boolean;
  /** When room is short, the notes with the highest go first. */
  rank: number;
}

/** A note's labels in a prompt. */
const TOKENS_PER_NOTE = 30;

/** What a search finds, best first. */
export async function findNotes(context: Context, view: View, query: string, tokens: number): Promise<Note[]> {
  return notesOf((await findDrafts(context, view, query)).items, query, tokens);
}

/** Those that fit, in order. Ranks rise from 0 to `lastRank` as the tokens are spent. */
export async function notesOf(drafts: Draft[], query: string, tokens: number, lastRank = 1): Promise<Note[]> {
  const divided: (Draft & Pick<Note, "pasted">)[] = [];
  for (const draft of drafts) {
    await pace();
    divided.push(...(draft.kind === "message" ? divide(draft) : [draft]));
  }
  const fitted = await fitDrafts(divided, query, { tokens, largestShare: 1 / 6, perItem: TOKENS_PER_NOTE });
  let spent = 0;
  return fitted.map((draft) => {
    const rank = (lastRank * spent) / tokens;
    spent += draft.token_count + TOKENS_PER_NOTE;
    return { ...draft, rank };
  });
}

/** Blocks that an app injected are left out: they may hold memory that has since been corrected, or is another's. */
function divide(message: Draft): (Draft & Pick<Note, "pasted">)[] {
  const parts = partsOf(message.content);
  if (parts.length === 1 && parts[0]?.kind === "own") return [message];
  return (["own", "pasted"] as const).map((wanted) => ({
    ...message,
    content: parts.flatMap(({ kind, text }) => (kind === wanted ? text : [])).join("\n"),
    pasted: wanted === "pasted",
  }));
}

/** Without repeats, such as one fact that several observers hold. The first stays, with the lowest rank of them. */
export function distinct(notes: Note[]): Note[] {
  const seen = new Map<string, Note>();
  for (const note of notes) {
    const key = JSON.stringify([note.kind, note.peer_id, note.stated_at, note.content]);
    const first = seen.get(key) ?? note;
    seen.set(key, { ...first, rank: Math.min(first.rank, note.rank) });
  }
  return [...seen.values()];
}
