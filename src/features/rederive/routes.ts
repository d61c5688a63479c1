import { route, WORKSPACE } from "../../http/route.js";
import { accepted } from "../../http/schemas/accepted.js";
import { toUnitFilter, unitSelection } from "../operations/queue-schemas.js";
import { requestRederive } from "./task.js";

export const rederiveRoutes = [
  route({
    id: "rederiveQueue",
    method: "post",
    path: `${WORKSPACE}/queue/rederive`,
    tag: "queue",
    summary: "Derive stored messages again",
    description:
      "Queues the chosen messages again, past the gate and under today's configuration. Each batch replaces the " +
      "conclusions drawn from its messages, and summaries are made anew.",
    body: unitSelection.nullish(),
    reply: accepted,
    statuses: { 202: "The work has been queued" },
    ingests: true,
    errors: { 404: "No such workspace or session" },
    handle: async ({ app, params, body }) => ({
      operation_id: String(await requestRederive(app, toUnitFilter(params.workspace_id, body))),
    }),
  }),
];
