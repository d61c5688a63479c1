import { pageEvents } from "../../lifecycle/page.js";
import type { Grants } from "../auth/access.js";
import { route, WORKSPACE } from "../route.js";
import { queryFlag, queryInt } from "../schemas/fields.js";
import { eventId, eventPage, eventSelection, toEventFilter } from "../schemas/lifecycle.js";

const OWN_EVENTS: Grants<{ session_id?: string; peer_id?: string }> = {
  session: { only: "with its own session_id", holds: (key, { query }) => query.session_id === key.id },
  peer: { only: "with its own peer_id", holds: (key, { query }) => query.peer_id === key.id },
};

export const lifecycleRoutes = [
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
    reply: eventPage,
    handle: ({ app, params, query }) =>
      pageEvents(app.db, params.workspace_id, toEventFilter(query), { ...query, since: query.since_lifecycle_id }),
  }),
];
