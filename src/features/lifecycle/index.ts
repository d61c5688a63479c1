import type { Feature } from "../feature.js";
import { ofWorkspaceAlone } from "../tables.js";
import { lifecycleRoutes } from "./routes.js";
import { lifecycleServices, watchOf } from "./services.js";
import { waitForStage } from "./wait.js";

interface Crossing {
  /** The lag: items that are ready and not held. */
  backlog: number;
  threshold: number;
}

declare module "../../events/log.js" {
  interface EventData {
    lagging: Crossing;
    caught_up: Crossing;
  }
}

/** Following work as it happens: the event log's pages and streams, `?wait=`, and lag. */
export const lifecycle: Feature = {
  tables: {
    lagging: {
      erase: ofWorkspaceAlone("The next look at the lag finds no work, and deletes the row"),
      export: "It follows from this server's queue",
    },
  },
  routes: lifecycleRoutes,
  events: ["lagging", "caught_up"],
  services: lifecycleServices,
  waitForStage: (app, options) => waitForStage({ ...app, watch: watchOf(app) }, options),
};
