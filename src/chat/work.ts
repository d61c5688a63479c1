import { z } from "zod";
import type { NewItem } from "../queue/enqueue.js";
import { resolveConfiguration, type Configuration, type MessageConfiguration } from "./configuration.js";
import type { PlacedMessage } from "./messages.js";

export const REPRESENTATION = "representation";

/** Holds no message text. The instructions are those in force when the message was accepted. */
export const representationPayload = z.object({
  message_id: z.string(),
  position: z.number(),
  instructions: z.string().optional(),
});

/** Who is in a session, and how it and its workspace are configured. */
export interface Audience {
  session: Configuration;
  workspace: Configuration;
  /** At least the senders and everyone who observes others. */
  members: { id: string; observeMe: boolean; observeOthers: boolean }[];
}

/** The queue items that one message causes. */
export function workFor(
  message: PlacedMessage,
  configuration: MessageConfiguration | undefined,
  audience: Audience,
): NewItem[] {
  const { workspace_id: workspaceId, session_id: sessionId, peer_id: sender } = message;
  const { reasoning, instructions } = resolveConfiguration([configuration, audience.session, audience.workspace]);
  if (!reasoning || audience.members.some(({ id, observeMe }) => id === sender && !observeMe)) return [];

  const others = audience.members.filter(({ id, observeOthers }) => observeOthers && id !== sender).map(({ id }) => id);
  return [sender, ...others].map((observer) => ({
    workspaceId,
    taskType: REPRESENTATION,
    key: [REPRESENTATION, workspaceId, sessionId, ...(observer === sender ? [] : [observer]), sender].join(":"),
    sessionId,
    observerId: observer,
    observedId: sender,
    weight: message.token_count,
    payload: { message_id: message.id, position: message.position, ...(instructions && { instructions }) },
  }));
}
