import { z } from "zod";
import type { SessionRef } from "./resource.js";
import { metadata, time } from "../../http/schemas/fields.js";
import { pageOf } from "../../http/schemas/pages.js";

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
  })
  .meta({ id: "Message" });

export const peerPage = pageOf("Peer", peer);
export const messagePage = pageOf("Message", message);

export const GOT_OR_CREATED = { 200: "It existed", 201: "It was created" };

export function sessionRef(params: { workspace_id: string; session_id: string }): SessionRef {
  return { workspaceId: params.workspace_id, sessionId: params.session_id };
}
