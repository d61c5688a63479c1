import type { Feature } from "../feature.js";
import { operationRoutes } from "./routes/operations.js";
import { pauseRoutes } from "./routes/pauses.js";
import { queueRoutes } from "./routes/queue.js";

/** Watching and steering the queue: status, work units, operations, flushes and pauses. */
export const operations: Feature = {
  tables: {},
  routes: () => [...queueRoutes, ...pauseRoutes, ...operationRoutes],
  tags: {
    queue: "What waits, and why.",
    operations: "Any background work, item by item: inspect it, cancel it, retry it.",
  },
  events: ["operation_failed", "queue.empty"],
};
