import { z } from "zod";
import type { Settings } from "../../core/settings/schema.js";
import type { NewItem } from "../../queue/enqueue.js";
import type { Audience } from "../chat/audience.js";
import { resolveConfiguration } from "../chat/configuration.js";
import type { SessionRef } from "../chat/resource.js";
import { messagePayload, type Accepted } from "../chat/work.js";

export const SUMMARY = "summary";

export const SUMMARY_KINDS = ["short", "long"] as const;
export type SummaryKind = (typeof SUMMARY_KINDS)[number];

/** For each kind that is due, the position of the last message to cover. */
export const summaryPayload = z.object({
  ...messagePayload,
  through: z.partialRecord(z.enum(SUMMARY_KINDS), z.number()),
});

export function summaryItem({ workspaceId, sessionId }: SessionRef, payload: z.input<typeof summaryPayload>): NewItem {
  return { workspaceId, taskType: SUMMARY, key: `${SUMMARY}:${workspaceId}:${sessionId}`, sessionId, payload };
}

/** When deriving again, give the session's last message: each summary is redone as far as it would have reached. */
export function summaryWork(
  settings: Settings,
  message: Accepted,
  audience: Audience,
  rederivation?: number,
): NewItem[] {
  const { workspace_id: workspaceId, session_id: sessionId, position } = message;
  const { summary, summaryEvery } = resolveConfiguration(settings, [audience.session, audience.workspace]);
  const due = SUMMARY_KINDS.map((kind) => [kind, position - (position % summaryEvery[kind])] as const).filter(
    ([, through]) => (rederivation === undefined ? through === position : through > 0),
  );
  if (!summary || (due.length === 0 && rederivation === undefined)) return [];
  const payload = { message_id: message.id, through: Object.fromEntries(due), rederivation };
  return [summaryItem({ workspaceId, sessionId }, payload)];
}
