import { z } from "zod";
import { readEnds } from "../../events/read.js";
import type { Grants } from "../../http/auth/access.js";
import { keyLifeMs } from "../../http/auth/authorize.js";
import { route, WORKSPACE, type Route } from "../../http/route.js";
import { id, queryFlag, queryInt } from "../../http/schemas/fields.js";
import { withTimeLimit } from "../../http/time-limit.js";
import { eventTypesOf, type Feature } from "../feature.js";
import { pageEvents } from "./page.js";
import { eventId, eventPage, toEventFilter } from "./schemas.js";
import { tailOf } from "./services.js";
import { EventStream } from "./stream.js";

const OWN_EVENTS: Grants<{ session_id?: string; peer_id?: string }> = {
  session: { only: "with its own session_id", holds: (key, { query }) => query.session_id === key.id },
  peer: { only: "with its own peer_id", holds: (key, { query }) => query.peer_id === key.id },
};

export function lifecycleRoutes(features: readonly Feature[]): Route[] {
  const eventType = z.enum(eventTypesOf(features)).meta({ id: "EventType" });
  const eventSelection = z.object({
    events: z
      .preprocess((given) => [given].flat().join(",").split(/ *, */), z.array(eventType))
      .optional()
      .describe("Types, repeated or with commas between them"),
    session_id: id.optional(),
    peer_id: id.optional(),
    operation_id: id.optional(),
  });
  return [
    route({
      id: "listEvents",
      method: "get",
      path: `${WORKSPACE}/lifecycle`,
      access: OWN_EVENTS,
      tag: "operations",
      summary: "List lifecycle events",
      description: "Oldest first. Send next_cursor back as cursor, with the same filters.",
      query: eventSelection.extend({
        cursor: eventId.optional().describe("The page begins just past this event"),
        since_lifecycle_id: eventId.optional().describe("Only events after this one"),
        reverse: queryFlag.prefault(false).describe("Newest first"),
        limit: queryInt(1, 1000).prefault(100),
        offset: queryInt(0, 100_000).prefault(0),
      }),
      reply: eventPage(eventType),
      handle: ({ app, params, query }) =>
        pageEvents(app.db, params.workspace_id, toEventFilter(query), { ...query, since: query.since_lifecycle_id }),
    }),
    route({
      id: "streamEvents",
      method: "get",
      path: `${WORKSPACE}/lifecycle/stream`,
      access: OWN_EVENTS,
      tag: "operations",
      summary: "Follow lifecycle events",
      description:
        "Server-sent events, each with `id`, its type as `event` and a LifecycleEvent as `data`. Without a resume " +
        "point the stream begins now. An event `gap` says that the resume point has expired, or lies beyond the log.",
      query: eventSelection.extend({ since_lifecycle_id: eventId.optional().describe("Begins after this event") }),
      headers: z.object({
        "Last-Event-ID": z
          .preprocess((given) => (given === "" ? undefined : given), eventId.optional())
          .optional()
          .describe("Wins over since_lifecycle_id"),
      }),
      rawReply: { "text/event-stream": z.string() },
      lingers: true,
      statuses: { 200: "The stream. It ends at shutdown, when the key expires, and if it is read too slowly" },
      async handle({ app, params, query, headers, request, response, ended }) {
        const { last } = await readEnds(app.db);
        const lifeMs = await keyLifeMs(app.settings, request.get("authorization"));
        response.set({
          "Content-Type": "text/event-stream; charset=utf-8",
          "Cache-Control": "no-store, no-transform",
          "X-Accel-Buffering": "no",
        });
        if (request.method === "HEAD") return;
        response.ctx.respond = false;
        const options = {
          ...app,
          tail: tailOf(app),
          workspaceId: params.workspace_id,
          filter: toEventFilter(query),
          after: headers["Last-Event-ID"] ?? query.since_lifecycle_id ?? last,
          last,
          heartbeatMs: app.settings.WEIR_STREAM_HEARTBEAT_SECONDS * 1000,
        };
        await withTimeLimit(ended(), lifeMs, (signal) => new EventStream(response.res, { ...options, signal }).run());
      },
    }),
  ];
}
