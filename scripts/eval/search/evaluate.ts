import { join } from "node:path";
import type { Environment } from "#weir/core/settings/load.js";
import { fetchLocalModel } from "../../lib/local-model.js";
import { ROOT, ScriptError } from "../../lib/script.js";
import { wasInterrupted, withTemporaryWeir } from "../../lib/weir.js";
import { namesIn } from "../dataset.js";
import { askAll, CUT, DEPTHS, recallOf, type Answer } from "./ask.js";
import { readBeam } from "./beam.js";
import { causeOf } from "./causes.js";
import type { Conversation, Question } from "./conversation.js";
import { readLocomo } from "./locomo.js";
import { compare, narrow, readSlice, writeSlice, type Comparison, type Failure } from "./slice.js";

export const SETUPS = ["without", "with"] as const;
type Setup = (typeof SETUPS)[number];

export interface SearchOptions {
  search?: boolean;
  embeddings?: Setup;
  failures?: boolean;
  slice?: string;
  again?: boolean;
}

interface Plan {
  conversations: Conversation[];
  setups: readonly Setup[];
  environment: Environment;
  /** Where to write a slice. */
  writeTo?: string;
  /** The slice to ask again. */
  earlier?: Failure[];
}

export interface Recall {
  questions: number;
  /** By the number of results. */
  recall: Record<number, number>;
}

export interface SearchRun extends Recall {
  embeddings: Setup;
  /** The searches in which meaning played no part. */
  by_words: number;
  categories: Record<string, Recall>;
  causes?: Record<string, number>;
  again?: Comparison;
}

export interface SearchReport {
  runs: SearchRun[];
  slice?: { path: string; questions: number };
}

const DEFAULT_SLICE = join(ROOT, ".eval/failures.jsonl");

/** Reads and checks all input before anything slow runs. Undefined if there are no questions, and none are needed. */
export async function planSearch(
  folder: string | undefined,
  { search, embeddings, failures, slice, again }: SearchOptions,
  environment: Environment,
): Promise<Plan | undefined> {
  if (slice && !failures && !again) throw new ScriptError("--slice goes with --failures or --again.");
  const conversations = folder ? await readConversations(folder, ({ turns }) => turns.length > 0) : [];
  if (conversations.length === 0) {
    if (!(search ?? embeddings ?? failures ?? again)) return undefined;
    throw new ScriptError("To score search, name a folder whose questions have evidence.");
  }
  if (embeddings && environment.WEIR_URL) throw new ScriptError("--embeddings cannot change the Weir at WEIR_URL.");
  const possible = SETUPS.filter((setup) => setup === "without" || environment.EMBEDDING_PROVIDER !== "none");
  const setups = possible.filter((setup) => setup === (embeddings ?? setup));
  if (setups.length === 0) throw new ScriptError("--embeddings with needs an EMBEDDING_PROVIDER other than none.");
  const path = slice ?? DEFAULT_SLICE;
  if (!again) return { conversations, setups, environment, writeTo: failures ? path : undefined };
  const earlier = await readSlice(path);
  const recorded = setups.filter((setup) => environment.WEIR_URL ?? earlier.some((each) => each.embeddings === setup));
  if (recorded.length === 0) throw new ScriptError(`${path} has no questions for this run.`);
  return { conversations: narrow(conversations, earlier), setups: recorded, environment, earlier };
}

/** With only the questions that can be scored. */
export async function readConversations(
  folder: string,
  counts: (question: Question) => boolean,
): Promise<Conversation[]> {
  const names = await namesIn(folder);
  return [...(await readLocomo(folder, names)), ...(await readBeam(folder, names))]
    .map((each) => ({ ...each, questions: each.questions.filter(counts) }))
    .filter(({ questions }) => questions.length > 0);
}

export async function evaluateSearch(plan: Plan): Promise<SearchReport | undefined> {
  const { conversations, environment, writeTo, earlier } = plan;
  const results: [Setup, Answer[]][] = [];
  if (environment.WEIR_URL) {
    const answers = await askAll(conversations, environment.WEIR_URL, environment.WEIR_API_KEY);
    results.push([answers.some(({ byMeaning }) => byMeaning) ? "with" : "without", answers]);
  }
  for (const setup of environment.WEIR_URL ? [] : plan.setups) {
    if (wasInterrupted()) break;
    console.error(`Searching ${setup} embeddings...`);
    const settings = { ...(setup === "with" && (await embeddingSettings(environment))), MAX_MESSAGE_SIZE: "1000000" };
    await withTemporaryWeir(settings, async (url) => {
      const answers = await askAll(conversations, url);
      if (setup === "with" && !answers.some(({ byMeaning }) => byMeaning)) {
        throw new ScriptError('No search used embeddings. "weir doctor" checks their settings.');
      }
      results.push([setup, answers]);
    });
  }
  if (wasInterrupted()) return undefined;

  const failures = writeTo ? results.flatMap(([setup, answers]) => failuresOf(setup, answers)) : undefined;
  const runs = results.map(([embeddings, answers]): SearchRun => {
    const own = (all: Failure[]): Failure[] => all.filter((each) => each.embeddings === embeddings);
    return {
      embeddings,
      ...meanRecall(answers),
      by_words: answers.filter(({ byMeaning }) => !byMeaning).length,
      categories: grouped(answers, ({ question }) => question.category, meanRecall),
      causes:
        failures &&
        grouped(
          own(failures),
          ({ cause }) => cause,
          ({ length }) => length,
        ),
      again: earlier && compare(own(earlier), answers),
    };
  });
  return writeTo && failures
    ? { runs, slice: { path: writeTo, questions: await writeSlice(writeTo, failures) } }
    : { runs };
}

/** The environment's model, or else the default one. */
export async function embeddingSettings(environment: Environment): Promise<Environment> {
  const given = Object.entries(environment).filter(
    ([name, value]) => value && /^(?:EMBEDDING_|HF_|XDG_CACHE_HOME)/.test(name),
  );
  if (!given.some(([name]) => name.startsWith("EMBEDDING_"))) return (await fetchLocalModel()).environment;
  return { EMBEDDING_PROVIDER: undefined, ...Object.fromEntries(given) };
}

function failuresOf(embeddings: Setup, answers: Answer[]): Failure[] {
  return answers.flatMap((answer) => {
    const recall = recallOf(answer, CUT);
    return recall < 1 ? { ...answer.question, answer: undefined, embeddings, cause: causeOf(answer), recall } : [];
  });
}

function meanRecall(answers: Answer[]): Recall {
  const mean = (depth: number): number =>
    answers.reduce((sum, each) => sum + recallOf(each, depth), 0) / answers.length;
  return { questions: answers.length, recall: Object.fromEntries(DEPTHS.map((depth) => [depth, mean(depth)])) };
}

export function grouped<Item, Sum>(
  items: Item[],
  keyOf: (item: Item) => string,
  sum: (group: Item[]) => Sum,
): Record<string, Sum> {
  const keys = [...new Set(items.map(keyOf))].sort();
  return Object.fromEntries(keys.map((key) => [key, sum(items.filter((item) => keyOf(item) === key))]));
}
