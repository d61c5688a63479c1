import { z } from "zod";
import type { Grants } from "../../../http/auth/access.js";
import { route, WORKSPACE } from "../../../http/route.js";
import { queryFlag, queryInt } from "../../../http/schemas/fields.js";
import { flush } from "../../../queue/flush.js";
import { HISTORY_STEPS, queueHistory } from "../../../queue/history.js";
import { queueStatus } from "../../../queue/status.js";
import { readGate } from "../../../queue/task-types.js";
import { listTroubles } from "../../../queue/trouble.js";
import { listWorkUnits } from "../../../queue/work-units.js";
import { REPRESENTATION } from "../../conclusions/work.js";
import {
  flushReply,
  queueHistoryReply,
  queueStatusReply,
  toUnitFilter,
  unitQuery,
  unitSelection,
  waitingReason,
  workUnitPage,
} from "../queue-schemas.js";

/** The filters are ANDed, so one that names the key is enough. */
const OWN_WORK: Grants<{ session_id?: string; observer_id?: string; sender_id?: string }> = {
  session: { only: "with its own session_id", holds: (key, { query }) => query.session_id === key.id },
  peer: {
    only: "with its peer as observer_id or sender_id",
    holds: (key, { query }) => query.observer_id === key.id || query.sender_id === key.id,
  },
};

export const queueRoutes = [
  route({
    id: "getQueueStatus",
    method: "get",
    path: `${WORKSPACE}/queue/status`,
    access: OWN_WORK,
    tag: "queue",
    summary: "Count queue items by state",
    description: "Each filter narrows the result. Unknown ids give zeros.",
    query: unitQuery.extend({ include_sessions: queryFlag.prefault(true) }),
    reply: queueStatusReply,
    async handle({ app, params, query }) {
      const status = await queueStatus(app.db, toUnitFilter(params.workspace_id, query), query.include_sessions);
      const troubles = await listTroubles(app.db, query.task_type);
      return troubles.length > 0 ? { ...status, model_trouble: troubles } : status;
    },
  }),
  route({
    id: "getQueueHistory",
    method: "get",
    path: `${WORKSPACE}/queue/history`,
    tag: "queue",
    summary: "Count unfinished and completed items over the last hours",
    description:
      `Cuts the last \`seconds\` into ${HISTORY_STEPS} steps. It is worked out from the items that are kept, so erased ` +
      "work is missing. It goes back no further than their retention, nor than the newest 100,000 arrivals or endings.",
    query: unitQuery.pick({ task_type: true }).extend({ seconds: queryInt(120, 604_800).prefault(10_800) }),
    reply: queueHistoryReply,
    handle: ({ app, params, query }) =>
      queueHistory(app.db, toUnitFilter(params.workspace_id, query), {
        seconds: query.seconds,
        retentionSeconds: app.settings.DERIVER_QUEUE_RETENTION_SECONDS,
      }),
  }),
  route({
    id: "listWorkUnits",
    method: "get",
    path: `${WORKSPACE}/queue/work-units`,
    access: OWN_WORK,
    tag: "queue",
    summary: "List the units that have unfinished items",
    description:
      "Ordered by when each unit last went from empty to non-empty. Send next_page or previous_page back as cursor, " +
      "with the same filters. A unit that is unfinished for a whole walk appears exactly once.",
    query: unitQuery.extend({
      waiting_reason: waitingReason.optional(),
      cursor: z.string().optional(),
      size: queryInt(0, 100).prefault(50),
    }),
    reply: workUnitPage,
    errors: { 400: "The cursor is damaged, or belongs to another workspace" },
    async handle({ app, params, query }) {
      const filter = { ...toUnitFilter(params.workspace_id, query), waitingReason: query.waiting_reason };
      const page = await listWorkUnits(app.db, filter, query);
      const gate = await readGate(app.db, REPRESENTATION);
      return { ...page, representation_batch_max_tokens: gate?.threshold ?? 0, flush_enabled: gate?.flushAll ?? false };
    },
  }),
  route({
    id: "flushQueue",
    method: "post",
    path: `${WORKSPACE}/queue/flush`,
    tag: "queue",
    summary: "Let what is pending now through the token gate",
    description: "Items that arrive later wait as usual. The reply does not wait for the work to be done.",
    body: unitSelection.nullish(),
    reply: flushReply,
    handle: ({ app, params, body }) => flush(app.db, toUnitFilter(params.workspace_id, body)),
  }),
];
