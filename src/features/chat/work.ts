import { z } from "zod";
import type { NewItem } from "../../queue/enqueue.js";
import type { MessageConfiguration } from "./configuration.js";
import type { PlacedMessage } from "./messages.js";

/** What the payloads of a message's work share. They hold no message text. */
export const messagePayload = {
  message_id: z.string(),
  /** The operation that derives this again. What was derived before is then replaced. */
  rederivation: z.number().optional(),
};

export type Accepted = Pick<
  PlacedMessage,
  "workspace_id" | "session_id" | "id" | "position" | "peer_id" | "token_count"
> & {
  configuration?: MessageConfiguration | null;
};

/** `awaited`: a post with `?wait=` lets it through the gate, and waits for it. */
export type MessageWork = NewItem & { awaited?: boolean };
