import type { Usage } from "#weir/features/model-calls/usage.js";
import type { Dataset, Message } from "./dataset.js";
import { createWorkspace, drain, listConclusions, postMessages, type Ask, type Conclusion } from "./workspace.js";

export type Stored = Required<Message> & { id: string; token_count: number };

export interface Calls {
  calls: number;
  prompt_tokens: number;
}

export interface Run {
  workspace: string;
  sessions: Stored[][];
  conclusions: Conclusion[];
  threshold: number;
  /** What the service recorded, for each task type that called a model. */
  usage: Record<string, Calls>;
}

/** Posts the messages to a fresh workspace, flushes it, and reads back what was derived. */
export async function runDataset(dataset: Dataset, url: string, apiKey?: string): Promise<Run> {
  // A dream would merge conclusions at a moment of its own choosing.
  const { id: workspace, ask } = await createWorkspace(url, apiKey, { dream: { enabled: false } });
  const sessions: Stored[][] = [];
  for (const [id, messages] of dataset.sessions) sessions.push(await postMessages<Stored>(ask, id, messages));
  await drain(ask);

  const conclusions = await listConclusions(ask);
  const gate = await ask<{ representation_batch_max_tokens: number }>("queue/work-units?size=0");
  return {
    workspace,
    sessions,
    conclusions,
    threshold: gate.representation_batch_max_tokens,
    usage: await readUsage(ask),
  };
}

async function readUsage(ask: Ask): Promise<Run["usage"]> {
  const totals: Run["usage"] = {};
  for (const { task_type, calls, input_tokens } of (await ask<Usage>("usage")).items) {
    const total = (totals[task_type] ??= { calls: 0, prompt_tokens: 0 });
    total.calls += calls;
    total.prompt_tokens += input_tokens;
  }
  return totals;
}
