import type { Advance } from "../../events/log.js";
import type { Feature } from "../feature.js";
import { deletionRoutes } from "./routes.js";
import { deleteMessageIn, scrubRetracted } from "./take-back.js";
import { erasureTask } from "./task.js";

declare module "../../events/log.js" {
  interface EventData {
    erasure_progress: Advance;
    erasure_complete: Advance;
    erasure_error: { operation_id: string };
  }
}

/** Erasing messages, peers, sessions and workspaces. It walks the features' tables. */
export const erasure: Feature = {
  tables: {},
  routes: () => deletionRoutes,
  tasks: (deriver) => [erasureTask(deriver)],
  events: ["erasure_progress", "erasure_complete", "erasure_error"],
  deleteMessage: deleteMessageIn,
  conclusionRetracted: scrubRetracted,
};
