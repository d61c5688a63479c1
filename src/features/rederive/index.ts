import type { Feature } from "../feature.js";
import { rederiveRoutes } from "./routes.js";
import { rederiveTask } from "./task.js";

/** Deriving stored messages again. */
export const rederive: Feature = {
  tables: {},
  routes: () => rederiveRoutes,
  tasks: (deriver) => [rederiveTask(deriver)],
};
