import { z } from "zod";
import type { EventType } from "../../events/log.js";
import type { EventFilter, LifecycleEvent } from "../../events/read.js";
import { time } from "../../http/schemas/fields.js";
import { GAPS, type EventPage } from "./page.js";

const lifecycleEvent = (eventType: z.ZodType<EventType>): z.ZodType<LifecycleEvent> =>
  z
    .object({
      id: z.string().describe("A whole number that grows in the order of the log"),
      type: eventType,
      workspace_id: z.string(),
      session_id: z.string().nullable(),
      peer_ids: z.array(z.string()),
      operation_ids: z.array(z.string()),
      created_at: time,
      data: z.record(z.string(), z.unknown()).describe("Ids and counts, by type. Never the text of a message"),
    })
    .meta({ id: "LifecycleEvent" });

export const eventPage = (eventType: z.ZodType<EventType>): z.ZodType<EventPage> =>
  z
    .object({
      items: z.array(lifecycleEvent(eventType)),
      next_cursor: z.string().nullable().describe("Null on the last page"),
      last_id: z.string().describe("The end of the log when this page was read. A stream can go on from it"),
      gap: z.enum(GAPS).nullable().describe("Set if the cursor is older than the log's retention, or beyond its end"),
    })
    .meta({ id: "LifecyclePage" });

export const eventId = z
  .string()
  .regex(/^[0-9]{1,15}$/, "must be the id of an event")
  .transform(Number);

export function toEventFilter(given: {
  events?: EventType[];
  session_id?: string;
  peer_id?: string;
  operation_id?: string;
}): EventFilter {
  return { types: given.events, sessionId: given.session_id, peerId: given.peer_id, operationId: given.operation_id };
}
