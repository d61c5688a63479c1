import { z } from "zod";
import type { Settings } from "../../core/settings/schema.js";
import type { NewItem } from "../../queue/enqueue.js";
import type { Audience } from "./audience.js";
import { resolveConfiguration, type MessageConfiguration } from "./configuration.js";
import type { PlacedMessage } from "./messages.js";
import type { SessionRef } from "./resource.js";

export const REPRESENTATION = "representation";
export const SUMMARY = "summary";

export const SUMMARY_KINDS = ["short", "long"] as const;
export type SummaryKind = (typeof SUMMARY_KINDS)[number];

// Payloads hold no message text.
const common = {
  message_id: z.string(),
  /** The operation that derives this again. What was derived before is then replaced. */
  rederivation: z.number().optional(),
};

/** The instructions are those in force when the message was accepted. */
export const representationPayload = z.object({ ...common, instructions: z.string().optional() });

/** For each kind that is due, the position of the last message to cover. */
export const summaryPayload = z.object({ ...common, through: z.partialRecord(z.enum(SUMMARY_KINDS), z.number()) });

export type Accepted = Pick<
  PlacedMessage,
  "workspace_id" | "session_id" | "id" | "position" | "peer_id" | "token_count"
> & {
  configuration?: MessageConfiguration | null;
};

/** The queue items that a new message causes. */
export function workFor(settings: Settings, message: Accepted, audience: Audience): NewItem[] {
  return [...representationWork(settings, message, audience), ...summaryWork(settings, message, audience)];
}

export function representationWork(
  settings: Settings,
  message: Accepted,
  audience: Audience,
  rederivation?: number,
): NewItem[] {
  const { workspace_id: workspaceId, session_id: sessionId, peer_id: sender } = message;
  const { reasoning, instructions } = resolveConfiguration(settings, [
    message.configuration,
    audience.session,
    audience.workspace,
  ]);
  if (!reasoning || audience.members.some(({ id, observeMe }) => id === sender && !observeMe)) return [];

  const others = audience.members.filter(({ id, observeOthers }) => observeOthers && id !== sender).map(({ id }) => id);
  const payload = { message_id: message.id, instructions: instructions || undefined, rederivation };
  return [sender, ...others].map((observer) => ({
    ...representationItem({ workspaceId, sessionId }, observer, sender, payload),
    weight: message.token_count,
  }));
}

export function representationItem(
  { workspaceId, sessionId }: SessionRef,
  observerId: string,
  observedId: string,
  payload: z.input<typeof representationPayload>,
): NewItem {
  const key = [REPRESENTATION, workspaceId, sessionId, ...new Set([observerId, observedId])].join(":");
  return { workspaceId, taskType: REPRESENTATION, key, sessionId, observerId, observedId, payload };
}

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
