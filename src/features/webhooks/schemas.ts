import { z } from "zod";
import type { EventType } from "../../events/log.js";
import { list, optional, time } from "../../http/schemas/fields.js";
import { pageOf } from "../../http/schemas/pages.js";
import { MAX_URL_LENGTH, type NewEndpoint } from "./endpoints.js";
import { SECRET_FORM } from "./sign.js";

export const webhookCreate = (eventTypes: EventType[]): z.ZodType<NewEndpoint> =>
  z
    .object({
      url: z
        .string()
        .max(MAX_URL_LENGTH, `must have at most ${MAX_URL_LENGTH} characters`)
        .describe("http or https. A user and password in it are sent as Basic authentication, and never shown."),
      event_types: optional(list(z.enum(["*", ...eventTypes]).meta({ id: "WebhookSubscription" }), 1, 100)).describe(
        "By default queue.empty; * stands for all",
      ),
      secret: optional(z.string().regex(SECRET_FORM, "must be whsec_ and then 24 to 64 bytes in base64")).describe(
        "By default Weir makes one. A secret that it replaces goes on signing too, by default for a day.",
      ),
    })
    .meta({ id: "WebhookCreate" });

const fields = {
  id: z.string(),
  workspace_id: z.string(),
  url: z.string(),
  event_types: z.array(z.string()),
  created_at: time,
  disabled_at: time.nullable().describe("When it answered 410. It gets no events until its URL is posted again."),
};

export const savedWebhook = z
  .object({ ...fields, secret: z.string().optional().describe("Signs its deliveries. Only in the 201 reply.") })
  .meta({ id: "SavedWebhook" });

export const webhookPage = pageOf("Webhook", z.object(fields).meta({ id: "Webhook" }));
