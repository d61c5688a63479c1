import type { WaitingReason } from "../../queue/filter.js";
import type { SessionRef } from "./resource.js";

/** What `?wait=` can wait for. */
export const STAGES = ["captured", "indexed", "embedded", "extracted", "consolidated"] as const;
export type Stage = (typeof STAGES)[number];

export interface Waited {
  /** The last stage that has really happened. */
  stage: Stage;
  /** Why that is not the one asked for. With `no_work`, there is nothing left to wait for. */
  reason?: WaitingReason | "no_work" | "failed" | "cancelled" | "removed" | "timeout" | "unavailable";
  operationId?: number;
}

export interface WaitOptions extends SessionRef {
  /** The messages' awaited items. */
  operationIds: number[];
  messageIds: string[];
  stage: Stage;
  /** Fires at the timeout. */
  signal: AbortSignal;
}

export function needsWork(stage: Stage | undefined): boolean {
  return stage === "extracted" || stage === "consolidated";
}
