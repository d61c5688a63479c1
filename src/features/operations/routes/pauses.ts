import { route, WORKSPACE } from "../../../http/route.js";
import { listPauses, resume } from "../../../queue/pause.js";
import { addPause } from "../pause.js";
import { toUnitFilter, unitSelection } from "../queue-schemas.js";
import { pauseList } from "../schemas.js";

export const pauseRoutes = [
  route({
    id: "pauseQueue",
    method: "post",
    path: `${WORKSPACE}/queue/pause`,
    tag: "queue",
    summary: "Stop work from being claimed",
    description:
      "Also holds for units that are made later. Running batches finish, and messages are still accepted. " +
      "Erasures and webhook deliveries are held only when task_type or work_unit_key names them.",
    body: unitSelection.nullish(),
    reply: pauseList,
    errors: { 409: "The workspace has 1,000 pauses already" },
    handle: async ({ app, params, body }) => ({
      pauses: await addPause(app.db, toUnitFilter(params.workspace_id, body)),
    }),
  }),
  route({
    id: "resumeQueue",
    method: "post",
    path: `${WORKSPACE}/queue/resume`,
    tag: "queue",
    summary: "Lift pauses",
    description: "Lifts every pause that is as narrow as the selection or narrower. With no fields, all of them.",
    body: unitSelection.nullish(),
    reply: pauseList,
    errors: { 409: "Only a wider pause holds the selection" },
    handle: async ({ app, params, body }) => ({
      pauses: await resume(app.db, toUnitFilter(params.workspace_id, body)),
    }),
  }),
  route({
    id: "listPauses",
    method: "get",
    path: `${WORKSPACE}/queue/pauses`,
    tag: "queue",
    summary: "List the pauses in force",
    reply: pauseList,
    handle: async ({ app, params }) => ({ pauses: await listPauses(app.db, params.workspace_id) }),
  }),
];
