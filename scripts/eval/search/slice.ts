// A few missed questions of each cause, kept in a file to be asked again.
import { createHash } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { toError } from "#weir/core/errors.js";
import { ScriptError } from "../../lib/script.js";
import { readJsonLines } from "../dataset.js";
import { CUT, recallOf, type Answer } from "./ask.js";
import { question, type Conversation, type Question } from "./conversation.js";

const PER_CAUSE = 10;

const failure = question.extend({ embeddings: z.string(), cause: z.string(), recall: z.number() });

export type Failure = z.output<typeof failure>;

export interface Comparison {
  better: number;
  same: number;
  worse: string[];
}

const hashOf = ({ conversation, question: text, turns }: Question): string =>
  createHash("sha256")
    .update(JSON.stringify([conversation, text, turns]))
    .digest("hex");

/** Chosen by hash, so that a question keeps its place whatever happens to those after it. */
export async function writeSlice(path: string, failures: Failure[]): Promise<number> {
  const keyed = failures.map((each) => ({ each, group: `${each.embeddings} ${each.cause}`, hash: hashOf(each) }));
  const lines = keyed
    .sort((a, b) => a.group.localeCompare(b.group, "en") || a.hash.localeCompare(b.hash, "en"))
    .filter(({ group }, at) => keyed[at - PER_CAUSE]?.group !== group)
    .map(({ each }) => `${JSON.stringify(each)}\n`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, lines.join(""));
  } catch (error) {
    throw new ScriptError(`The slice cannot be written: ${toError(error).message}`);
  }
  return lines.length;
}

export const readSlice = (path: string): Promise<Failure[]> => readJsonLines(path, failure);

/** The conversations with only the slice's questions. */
export function narrow(conversations: Conversation[], slice: Failure[]): Conversation[] {
  const known = new Set(conversations.flatMap(({ questions }) => questions.map(hashOf)));
  const wanted = new Set(slice.map(hashOf));
  if ([...wanted].some((hash) => !known.has(hash))) throw new ScriptError("The slice is from another folder.");
  return conversations
    .map((each) => ({ ...each, questions: each.questions.filter((asked) => wanted.has(hashOf(asked))) }))
    .filter(({ questions }) => questions.length > 0);
}

export function compare(slice: Failure[], answers: Answer[]): Comparison {
  const now = new Map(answers.map((answer) => [hashOf(answer.question), recallOf(answer, CUT)]));
  const changedBy = (sign: number): Failure[] =>
    slice.filter((each) => Math.sign((now.get(hashOf(each)) ?? 0) - each.recall) === sign);
  return { better: changedBy(1).length, same: changedBy(0).length, worse: changedBy(-1).map((each) => each.question) };
}
