import type { Feature } from "../feature.js";
import { ofWorkspaceAlone } from "../tables.js";
import { createFanOut } from "./fan-out.js";
import { webhookRoutes } from "./routes.js";
import { webhookTask } from "./task.js";

/** Endpoints, the fan-out of events to them, and signed, guarded deliveries. */
export const webhooks: Feature = {
  tables: {
    webhook_endpoints: {
      erase: ofWorkspaceAlone({ goesWith: "workspaces" }),
      export: "Endpoints hold secrets, and a copy would deliver to the same receivers",
    },
  },
  routes: webhookRoutes,
  tags: {
    webhooks: "Events, posted to your URLs.",
  },
  tasks: (deriver) => [webhookTask(deriver)],
  services: ({ app, work, worker }) => (worker ? [createFanOut(work, app.listener, app.log)] : []),
};
