import type { Feature } from "../feature.js";
import { monitoringRoutes } from "./routes.js";

/** Probes, metrics and spans. */
export const monitoring: Feature = {
  tables: {},
  routes: () => monitoringRoutes,
  tags: {
    service: "The service itself.",
  },
};
