// Started by run.sh, which installs the server and the model.
import { resolve } from "node:path";
import type { Usage } from "#weir/features/model-calls/usage.js";
import type { OperationPage } from "#weir/queue/operations/read.js";
import type { QueueStatus } from "#weir/queue/status.js";
import { readDataset } from "../eval/dataset.js";
import { createWorkspace, drain, listConclusions, postMessages, type Ask } from "../eval/workspace.js";
import { main, ScriptError } from "../lib/script.js";
import { withTemporaryWeir } from "../lib/weir.js";
import { streamAnswer } from "./answer.js";
import { withModelServer } from "./server.js";
import { writePage } from "./wiki.js";

type Sessions = Map<string, object[]>;

const MODEL = "SmolLM2-135M-Instruct";
const CONTEXT_TOKENS = 8192;
/** Leaves room in the context for the longest reply. */
const INPUT_TOKENS = 4000;
const MESSAGES = 40;

/** With fixed times and the server's fixed seed, every run asks the same and gets much the same. */
const CHAT = [
  { peer_id: "ines", content: "I moved to Porto in March, and I work as a nurse at the children's hospital." },
  { peer_id: "tomas", content: "I still live in Brno. I repair violins, and I have a dog called Pepper." },
  { peer_id: "ines", content: "I am allergic to dogs, sadly. On Sundays I go rowing with my sister." },
  { peer_id: "tomas", content: "I am learning Portuguese, so I can visit you next summer." },
].map((message, minute) => ({ ...message, created_at: `2025-06-02T10:0${minute}:00Z` }));

await main(async () => {
  const [python, folder, ...extra] = process.argv.slice(2);
  if (!python || folder?.startsWith("-") || extra.length > 0) {
    throw new ScriptError("Usage: npm run test:model [-- DIR], where DIR is a folder as for npm run eval.");
  }
  // npm runs scripts in the project's folder, wherever it was called from.
  const sessions = folder
    ? await firstMessages(resolve(process.env.INIT_CWD ?? ".", folder))
    : new Map([["chat", CHAT]]);
  await withModelServer(python, CONTEXT_TOKENS, (modelUrl, ended) => {
    const settings = {
      LLM_BASE_URL: `${modelUrl}/v1`,
      LLM_MODEL: MODEL,
      DERIVER_MAX_INPUT_TOKENS: `${INPUT_TOKENS}`,
      CHAT_TIMEOUT_SECONDS: "600",
      CHAT_MODEL_CONFIG__TEMPERATURE: "0",
      WIKI_MODEL_CONFIG__TEMPERATURE: "0",
    };
    return withTemporaryWeir(settings, (url) => Promise.race([runMainJob(url, sessions), ended]));
  });
});

async function firstMessages(folder: string): Promise<Sessions> {
  const sessions: Sessions = new Map();
  let left = MESSAGES;
  for (const [id, messages] of (await readDataset(folder)).sessions) {
    if (left > 0) sessions.set(id, messages.slice(0, left));
    left -= messages.length;
  }
  return sessions;
}

async function runMainJob(url: string, sessions: Sessions): Promise<void> {
  const { ask, url: workspace } = await createWorkspace(url, undefined, {});
  console.log(`Deriving from ${[...sessions.values()].flat().length} messages with ${MODEL}, on one slot...`);
  const began = performance.now();
  for (const [id, messages] of sessions) await postMessages(ask, id, messages);
  const failure = await drain(ask).catch((error: unknown) => error);
  const problems = await report(ask, (performance.now() - began) / 1000);
  if (failure instanceof Error) problems.unshift(failure.message);
  if (problems.length > 0) throw new ScriptError(problems.join("\n"));
  await streamAnswer(workspace);
  await writePage(url, MODEL);
}

/** Prints the figures, and returns what is wrong with them. What so small a model writes is not judged. */
async function report(ask: Ask, seconds: number): Promise<string[]> {
  const status = await ask<QueueStatus>("queue/status?include_sessions=false");
  const usage = await ask<Usage>("usage");
  const conclusions = await listConclusions(ask);
  const byModel = conclusions.filter(({ derived_by }) => derived_by?.includes(MODEL)).length;
  console.log(`Time         ${Math.round(seconds)} s
Items        ${status.completed_work_units} completed, ${status.failed_work_units} failed
Calls        ${usage.calls}, of which ${usage.failed_calls} brought no usable reply
Tokens       ${usage.input_tokens} in, ${usage.output_tokens} out
Conclusions  ${conclusions.length}, of which ${byModel} by the model
Unsupported  ${usage.unsupported} dropped`);
  for (const { task_type, calls, failed_calls, unsupported } of usage.items) {
    console.log(`  ${task_type}: ${calls} calls, ${failed_calls} unusable, ${unsupported} dropped`);
  }

  const failed = await ask<OperationPage>("operations?status=failed");
  return [
    ...failed.operations.map(({ task_type, error_message }) => `Failed: ${task_type} ${JSON.stringify(error_message)}`),
    ...(status.completed_work_units === 0 ? ["Nothing completed."] : []),
    ...(usage.calls === usage.failed_calls ? ["No call to the model brought a usable reply."] : []),
  ];
}
