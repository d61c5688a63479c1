import { z } from "zod";
import { givenMetadata, id, metadata, optional, text, time } from "../../http/schemas/fields.js";
import { pageOf } from "../../http/schemas/pages.js";
import { foundFields } from "../../http/schemas/search.js";
import { messageConfiguration } from "./configuration-schemas.js";
import { sentAt, withSentAt } from "./local-time.js";
import type { SessionRef } from "./resource.js";

// Stored configurations are shown as they were given, so replies describe them as plain objects.
const configuration: z.ZodType<object> = z.record(z.string(), z.unknown()).meta({ id: "StoredConfiguration" });
const resource = { id: z.string(), metadata, configuration, created_at: time };

export const workspace = z.object(resource).meta({ id: "Workspace" });
export const peer = z.object({ ...resource, workspace_id: z.string() }).meta({ id: "Peer" });
export const session = z
  .object({ ...resource, workspace_id: z.string(), is_active: z.boolean() })
  .meta({ id: "Session" });

export const message = z
  .object({
    id: z.string(),
    content: z.string(),
    peer_id: z.string(),
    session_id: z.string(),
    workspace_id: z.string(),
    metadata,
    created_at: time,
    token_count: z.int().describe("The content's o200k_base tokens"),
    ...foundFields,
  })
  .meta({ id: "Message" });

export const peerPage = pageOf("Peer", peer);
export const messagePage = pageOf("Message", message);

export const GOT_OR_CREATED = { 200: "It existed", 201: "It was created" };

export function sessionRef(params: { workspace_id: string; session_id: string }): SessionRef {
  return { workspaceId: params.workspace_id, sessionId: params.session_id };
}

/** All of a new message but its content. `withSentAt` completes it. */
export const envelope = {
  peer_id: id,
  metadata: optional(givenMetadata),
  configuration: optional(messageConfiguration),
  created_at: optional(sentAt).describe('Give the sender\'s offset, by which words such as "tomorrow" are dated'),
};

export const newMessage = z
  .object({ content: text.describe("At most 25,000 characters by default"), ...envelope })
  .meta({ id: "MessageCreate" })
  .transform(withSentAt);

export const idempotencyKey = z
  .string()
  .min(1, "must not be empty")
  .max(255, "must have at most 255 characters")
  .optional()
  .describe("A repeat in the same session returns the messages stored the first time");
