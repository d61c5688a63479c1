import { INDEX } from "#weir/features/indexing/words.js";
import { EMBED } from "#weir/models/embedding/embedder.js";
import { callWithHeaders } from "../../lib/weir.js";
import type { Message } from "../dataset.js";
import { createWorkspace, drain, postMessages } from "../workspace.js";
import type { Conversation, Question } from "./conversation.js";

export const DEPTHS = [5, 10, 20] as const;
/** A question is missed if some of its evidence is not among this many results. */
export const CUT = 10;

/** Message search reads nothing that these make. */
const NO_MEMORY = { reasoning: { enabled: false }, summary: { enabled: false }, dream: { enabled: false } };

export interface Answer {
  conversation: Conversation;
  question: Question;
  /** The turns that search returned, best first. */
  found: string[];
  byMeaning: boolean;
}

/** Posts each conversation to a fresh workspace, waits until it is indexed, and asks its questions as they are. */
export async function askAll(conversations: Conversation[], url: string, apiKey?: string): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const conversation of conversations) {
    const workspace = await createWorkspace(url, apiKey, NO_MEMORY);
    for (const [id, messages] of conversation.sessions) await postMessages(workspace.ask, id, messages);
    for (const taskType of [INDEX, EMBED]) await drain(workspace.ask, taskType);
    for (const question of conversation.questions) {
      const request = { query: question.question, limit: Math.max(...DEPTHS) };
      const { reply, headers } = await callWithHeaders(`${workspace.url}/search`, request, apiKey);
      const found = (reply as Message[]).map(({ metadata }) => metadata.turn);
      answers.push({ conversation, question, found, byMeaning: headers.get("weir-search-mode") === "hybrid" });
    }
  }
  return answers;
}

export function recallOf({ question: { turns }, found }: Answer, depth: number): number {
  return turns.filter((turn) => found.slice(0, depth).includes(turn)).length / turns.length;
}
