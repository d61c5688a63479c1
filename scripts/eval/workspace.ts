// A fresh workspace to evaluate in.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Environment } from "#weir/core/settings/load.js";
import type { Page } from "#weir/db/page.js";
import type { QueueStatus } from "#weir/queue/status.js";
import type { WorkUnitPage } from "#weir/queue/work-units.js";
import { ScriptError } from "../lib/script.js";
import { call } from "../lib/weir.js";

export type Ask = <Reply>(path: string, body?: object) => Promise<Reply>;

export interface Conclusion {
  content: string;
  message_ids: string[];
  derived_by: string | null;
}

export interface Workspace {
  id: string;
  url: string;
  ask: Ask;
  /** Queues a peer's `omni` dream. */
  dream: (peer: string) => Promise<void>;
}

const PAGE_SIZE = 100;
const POLL_MS = 100;
/** More than a model call may take by default, since a smaller one follows a timeout. */
const PATIENCE_MINUTES = 30;

/** The settings that choose a model and shape its batches, the keys that they name, and none that choose a database. */
export function modelSettingsIn(environment: Environment): Environment {
  const own = Object.entries(environment).filter(([name]) =>
    /^(?:LLM|DERIVER|SUMMARY|DREAM_DEDUCTION|CHAT)_/.test(name),
  );
  const keys = own.flatMap(([name, variable]) => (name.endsWith("_API_KEY_ENV") && variable ? [variable] : []));
  return Object.fromEntries([...own, ...keys.map((name) => [name, environment[name]] as const)]);
}

export async function createWorkspace(
  url: string,
  apiKey: string | undefined,
  configuration: object,
): Promise<Workspace> {
  const id = `eval-${randomUUID()}`;
  const workspaces = `${url.replace(/\/+$/, "")}/v3/workspaces`;
  await call(workspaces, { id, configuration }, apiKey);
  return {
    id,
    url: `${workspaces}/${id}`,
    ask: (path, body) => call(`${workspaces}/${id}/${path}`, body, apiKey),
    // `call` expects JSON, and this reply has no body.
    dream: async (observer) => {
      const response = await fetch(`${workspaces}/${id}/schedule_dream`, {
        method: "POST",
        headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
        body: JSON.stringify({ observer, dream_type: "omni" }),
      });
      if (!response.ok) throw new ScriptError(`A dream was refused: ${response.status} ${await response.text()}`);
    },
  };
}

export async function postMessages<Stored>(ask: Ask, session: string, all: object[]): Promise<Stored[]> {
  const stored: Stored[] = [];
  for (let start = 0; start < all.length; start += PAGE_SIZE) {
    const messages = all.slice(start, start + PAGE_SIZE);
    stored.push(...(await ask<Stored[]>(`sessions/${session}/messages`, { messages })));
  }
  return stored;
}

export async function listConclusions(ask: Ask, filters?: object): Promise<Conclusion[]> {
  const conclusions: Conclusion[] = [];
  for (let page = 1, pages = 1; page <= pages; page++) {
    const reply = await ask<Page<Conclusion>>(`conclusions/list?size=${PAGE_SIZE}&page=${page}`, { filters });
    conclusions.push(...reply.items);
    pages = reply.pages;
  }
  return conclusions;
}

/** Flushes the queue, and waits until it has no work of the type, or else of the types that make memory. */
export async function drain(ask: Ask, taskType?: string): Promise<void> {
  await ask("queue/flush", {});
  const ofType = taskType === undefined ? "" : `task_type=${taskType}`;
  let least = Infinity;
  let progressAt = 0;
  let reported: string | null | undefined;
  for (;;) {
    const status = await ask<QueueStatus>(`queue/status?include_sessions=false&${ofType}`);
    if (status.failed_work_units > 0) throw new ScriptError(`${status.failed_work_units} queue items failed.`);
    const left = status.pending_work_units + status.in_progress_work_units;
    if (left === 0) return;
    if (left < least) [least, progressAt] = [left, Date.now()];
    if (status.pending_held_work_units > 0) {
      const held = (await ask<WorkUnitPage>(`queue/work-units?${ofType}`)).items.find((unit) => unit.waiting_reason);
      if (held && held.waiting_reason !== reported) {
        console.error(
          `Waiting: ${held.waiting_reason ?? ""}${held.last_error ? ` ${JSON.stringify(held.last_error)}` : ""}`,
        );
        reported = held.waiting_reason;
      }
    }
    if (Date.now() - progressAt > PATIENCE_MINUTES * 60_000) {
      throw new ScriptError(`No work was done for ${PATIENCE_MINUTES} minutes. Check the worker and the model.`);
    }
    await sleep(POLL_MS);
  }
}
