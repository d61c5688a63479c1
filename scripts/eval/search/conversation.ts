import { z } from "zod";
import type { Message } from "../dataset.js";

export const question = z.object({
  conversation: z.string().min(1),
  question: z.string(),
  category: z.union([z.string(), z.number()]).transform(String).default("none"),
  /** The data set's own. */
  answer: z.union([z.string(), z.number()]).transform(String).nullish(),
  /** The evidence, by the messages' `metadata.turn`. */
  turns: z.array(z.string()).transform((turns) => [...new Set(turns)]),
});

export type Question = z.output<typeof question>;

/** What goes into one workspace. No two of its messages are the same turn. */
export interface Conversation {
  name: string;
  sessions: Map<string, Message[]>;
  questions: Question[];
}
