import { z } from "zod";
import { isJsonObject, type JsonObject } from "../../core/json.js";
import type { LifecycleEvent } from "../../events/read.js";
import type { NewItem } from "../../queue/enqueue.js";

export const WEBHOOK = "webhook";

export interface EndpointRef {
  workspaceId: string;
  id: string;
}

/** A delivery holds its event, since it may outlast the log's copy. It holds nothing secret. */
export const deliveryPayload = z.object({
  endpoint_id: z.string(),
  event_id: z.string(),
  type: z.string(),
  timestamp: z.string(),
  data: z.custom<JsonObject>(isJsonObject),
});

export type Message = Omit<z.output<typeof deliveryPayload>, "endpoint_id">;

export function unitKey({ workspaceId, id }: EndpointRef): string {
  return `${WEBHOOK}:${workspaceId}:${id}`;
}

export function newDelivery(endpoint: EndpointRef, message: Message): NewItem {
  const payload = { endpoint_id: endpoint.id, ...message };
  return { workspaceId: endpoint.workspaceId, taskType: WEBHOOK, key: unitKey(endpoint), payload };
}

export function toMessage(event: LifecycleEvent): Message {
  const { id, type, workspace_id, session_id, peer_ids, operation_ids, created_at } = event;
  // queue.empty has Honcho's fields and no others.
  const beyondHoncho = type !== "queue.empty" && { lifecycle_id: id, peer_ids, operation_ids };
  const data = { ...(event.data as JsonObject), workspace_id, session_id, ...beyondHoncho };
  return { event_id: id, type, timestamp: created_at, data };
}

/** As Honcho writes it: compact, with sorted keys and whole seconds. */
export function bodyOf({ type, timestamp, data }: Message): string {
  return JSON.stringify({ type, timestamp: `${timestamp.slice(0, 19)}Z`, data }, (_key, value: unknown) =>
    isJsonObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
