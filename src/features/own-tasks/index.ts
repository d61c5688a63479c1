import type { Feature } from "../feature.js";
import { claimsOf } from "./claims.js";
import { taskRoutes } from "./routes.js";

/** Users' own task types, run by workers that come over HTTP. Those that run in process are in src/library. */
export const ownTasks: Feature = {
  tables: {},
  routes: () => taskRoutes,
  tags: {
    tasks: "Your own task types, run by workers in any language.",
  },
  services: ({ app, api }) => (api ? [claimsOf(app)] : []),
};
