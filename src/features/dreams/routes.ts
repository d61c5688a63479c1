import { z } from "zod";
import { DREAM_TYPES, scheduleDream } from "./request.js";
import { route, WORKSPACE } from "../../http/route.js";
import { id, optional } from "../../http/schemas/fields.js";

const dreamRequest = z
  .object({
    observer: id,
    observed: optional(id).describe("By default the observer"),
    dream_type: z
      .enum(DREAM_TYPES)
      .describe("omni tidies conclusions and rewrites the card; card_refresh only the card"),
    session_id: optional(id).describe("Start from what was said in this session, under its configuration"),
    rebuild: optional(z.boolean()).describe("Forget the card, and make a new one from all conclusions"),
  })
  .meta({ id: "DreamRequest" });

export const dreamRoutes = [
  route({
    id: "scheduleDream",
    method: "post",
    path: `${WORKSPACE}/schedule_dream`,
    tag: "queue",
    summary: "Queue a dream now",
    description:
      "Skips the thresholds of the automatic trigger. A dream of the same type and peers that already waits takes " +
      "this request in. Where dream.enabled or reasoning.enabled is false, the dream is queued and then skipped.",
    body: dreamRequest,
    errors: { 400: "DREAM_ENABLED is false", 404: "The workspace, a peer or the session does not exist" },
    handle: ({ app, params, body }) =>
      scheduleDream(
        app,
        { workspaceId: params.workspace_id, observerId: body.observer, observedId: body.observed ?? body.observer },
        { type: body.dream_type, sessionId: body.session_id, rebuild: body.rebuild },
      ),
  }),
];
