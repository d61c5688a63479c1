import { setTimeout as sleep } from "node:timers/promises";
import { toError } from "#weir/core/errors.js";
import type { Environment } from "#weir/core/settings/load.js";
import type { AnswerReply } from "#weir/features/answers/schemas.js";
import { INDEX } from "#weir/features/indexing/words.js";
import { EMBED } from "#weir/models/embedding/embedder.js";
import { ScriptError } from "../../lib/script.js";
import { wasInterrupted, withTemporaryWeir } from "../../lib/weir.js";
import type { Conversation } from "../search/conversation.js";
import { embeddingSettings, readConversations } from "../search/evaluate.js";
import { createWorkspace, drain, modelSettingsIn, postMessages } from "../workspace.js";
import { judgeIn } from "./judge.js";
import { scoreAnswers, type Answered, type AnswerReport } from "./score.js";

export interface AnswerOptions {
  level?: string;
  conversations?: string;
  embeddings?: string;
}

/** The waits before a request is tried again, since a long run meets rate limits. */
const RETRY_SECONDS = [1, 10, 60];
const MAX_FAILURES_IN_A_ROW = 3;

/** Derives each conversation in a workspace of its own, and puts its questions to that workspace's chat. */
export async function evaluateAnswers(
  folder: string | undefined,
  options: AnswerOptions,
  environment: Environment,
): Promise<AnswerReport | undefined> {
  if (!/^[1-9]\d*$/.test(options.conversations ?? "1")) throw new ScriptError("--conversations takes a whole number.");
  const all = folder ? await readConversations(folder, ({ answer }) => Boolean(answer)) : [];
  if (all.length === 0) throw new ScriptError("To score answers, name a folder whose questions have answers.");
  const conversations = all.slice(0, Number(options.conversations ?? Infinity));
  const settings = modelSettingsIn(environment);
  const { WEIR_URL, WEIR_API_KEY } = environment;
  if (WEIR_URL) return askAll(conversations, options, settings, WEIR_URL, WEIR_API_KEY);

  const embeds = options.embeddings !== "without" && environment.EMBEDDING_PROVIDER !== "none";
  const own = { ...settings, ...(embeds && (await embeddingSettings(environment))), MAX_MESSAGE_SIZE: "1000000" };
  let report: AnswerReport | undefined;
  await withTemporaryWeir({ ...own, DERIVER_ENABLED: "true" }, async (url) => {
    report = await askAll(conversations, options, settings, url);
  });
  return report;
}

async function askAll(
  conversations: Conversation[],
  { level }: AnswerOptions,
  settings: Environment,
  url: string,
  apiKey?: string,
): Promise<AnswerReport> {
  const judge = judgeIn(settings);
  const answered: Answered[] = [];
  const models = new Set<string>();
  let failures = 0;
  for (const { name, sessions, questions } of conversations) {
    console.error(`Deriving ${JSON.stringify(name)}, and asking ${questions.length} questions...`);
    // Answers read no summaries.
    const { ask } = await createWorkspace(url, apiKey, { summary: { enabled: false } });
    for (const [id, messages] of sessions) await postMessages(ask, id, messages);
    for (const taskType of [undefined, INDEX, EMBED]) await drain(ask, taskType);
    for (const { question, category, answer: given } of questions) {
      const reference = given ?? "";
      const reply = await patiently(() => ask<AnswerReply>("chat", { query: question, reasoning_level: level }));
      failures = reply ? 0 : failures + 1;
      if (failures === MAX_FAILURES_IN_A_ROW) throw new ScriptError(`${failures} questions in a row got no answer.`);
      const answer = reply && (reply.content ?? "");
      if (reply) models.add(reply.answered_by);
      const right = judge && (answer ? await patiently(() => judge.isRight({ question, reference, answer })) : false);
      answered.push({ category, reference, answer, right });
    }
  }
  return scoreAnswers(answered, [...models].sort(), judge?.model);
}

/** Undefined if it fails for good. Only an outage or a limit is waited for. */
async function patiently<Result>(request: () => Promise<Result>): Promise<Result | undefined> {
  for (const seconds of [...RETRY_SECONDS, undefined]) {
    try {
      return await request();
    } catch (error) {
      if (wasInterrupted()) throw error;
      const { message } = toError(error);
      console.error(JSON.stringify(message));
      if (seconds === undefined || !/(: |answered )(429|5(?!02)\d\d)\b/.test(message)) break;
      await sleep(seconds * 1000);
    }
  }
  return undefined;
}
