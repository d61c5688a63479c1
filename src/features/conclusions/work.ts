import { z } from "zod";
import type { Settings } from "../../core/settings/schema.js";
import type { NewItem } from "../../queue/enqueue.js";
import type { Audience } from "../chat/audience.js";
import { resolveConfiguration } from "../chat/configuration.js";
import type { SessionRef } from "../chat/resource.js";
import { messagePayload, type Accepted, type MessageWork } from "../chat/work.js";

export const REPRESENTATION = "representation";

/** The instructions are those in force when the message was accepted. */
export const representationPayload = z.object({ ...messagePayload, instructions: z.string().optional() });

export function representationWork(
  settings: Settings,
  message: Accepted,
  audience: Audience,
  rederivation?: number,
): MessageWork[] {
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
    awaited: true,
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
