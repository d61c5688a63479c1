import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "#weir/db/page.js";
import type { Usage } from "#weir/features/model-calls/usage.js";
import type { QueueStatus } from "#weir/queue/status.js";
import type { WorkUnitPage } from "#weir/queue/work-units.js";
import { ScriptError } from "../lib/script.js";
import { call } from "../lib/weir.js";
import type { Dataset, Message } from "./dataset.js";

export type Stored = Required<Message> & { id: string; token_count: number };

export interface Calls {
  calls: number;
  prompt_tokens: number;
}

export interface Run {
  workspace: string;
  sessions: Stored[][];
  conclusions: { content: string; message_ids: string[]; derived_by: string | null }[];
  threshold: number;
  /** What the service recorded, for each task type that called a model. */
  usage: Record<string, Calls>;
}

type Ask = <Reply>(path: string, body?: object) => Promise<Reply>;

const PAGE_SIZE = 100;
const POLL_MS = 100;
const PATIENCE_MINUTES = 10;

/** Posts the messages to a fresh workspace, flushes it, and reads back what was derived. */
export async function runDataset(dataset: Dataset, url: string, apiKey?: string): Promise<Run> {
  const workspace = `eval-${randomUUID()}`;
  const workspaces = `${url.replace(/\/+$/, "")}/v3/workspaces`;
  const ask: Ask = (path, body) => call(`${workspaces}/${workspace}/${path}`, body, apiKey);
  // A dream would merge conclusions at a moment of its own choosing.
  await call(workspaces, { id: workspace, configuration: { dream: { enabled: false } } }, apiKey);

  const sessions: Stored[][] = [];
  for (const [id, all] of dataset.sessions) {
    const stored: Stored[] = [];
    for (let start = 0; start < all.length; start += PAGE_SIZE) {
      stored.push(
        ...(await ask<Stored[]>(`sessions/${id}/messages`, { messages: all.slice(start, start + PAGE_SIZE) })),
      );
    }
    sessions.push(stored);
  }
  await ask("queue/flush", {});
  await drain(ask);

  const conclusions: Run["conclusions"] = [];
  for (let page = 1, pages = 1; page <= pages; page++) {
    const reply = await ask<Page<Run["conclusions"][number]>>(`conclusions/list?size=${PAGE_SIZE}&page=${page}`, {});
    conclusions.push(...reply.items);
    pages = reply.pages;
  }
  const gate = await ask<{ representation_batch_max_tokens: number }>("queue/work-units?size=0");
  return {
    workspace,
    sessions,
    conclusions,
    threshold: gate.representation_batch_max_tokens,
    usage: await readUsage(ask),
  };
}

async function drain(ask: Ask): Promise<void> {
  let least = Infinity;
  let progressAt = 0;
  let reported: string | null | undefined;
  for (;;) {
    const status = await ask<QueueStatus>("queue/status?include_sessions=false");
    if (status.failed_work_units > 0) throw new ScriptError(`${status.failed_work_units} queue items failed.`);
    const left = status.pending_work_units + status.in_progress_work_units;
    if (left === 0) return;
    if (left < least) [least, progressAt] = [left, Date.now()];
    if (status.pending_held_work_units > 0) {
      const held = (await ask<WorkUnitPage>("queue/work-units")).items.find((unit) => unit.waiting_reason);
      if (held && held.waiting_reason !== reported) {
        console.error(
          `Waiting: ${held.waiting_reason ?? ""}${held.last_error ? ` ${JSON.stringify(held.last_error)}` : ""}`,
        );
        reported = held.waiting_reason;
      }
    }
    if (Date.now() - progressAt > PATIENCE_MINUTES * 60_000) {
      throw new ScriptError(`Nothing was derived for ${PATIENCE_MINUTES} minutes. Check the worker and the model.`);
    }
    await sleep(POLL_MS);
  }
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
