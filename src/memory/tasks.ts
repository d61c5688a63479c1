import type { NewEvent } from "../events/log.js";
import type { TaskType, Unit } from "../queue/task.js";
import type { Deriver } from "./context.js";
import { dreamTask } from "./dream/task.js";
import { dreamTimerTask } from "./dream/timer.js";
import { withModelFaults } from "./model-faults.js";
import { rederiveTask } from "./rederive.js";
import { representationTask } from "./representation/task.js";
import { summaryTask } from "./summary/task.js";

/** The task types that make memory. */
export function memoryTasks(deriver: Deriver): TaskType[] {
  return [
    { ...representationTask(deriver), emptyEvents },
    { ...summaryTask(deriver), emptyEvents },
    dreamTask(deriver),
    rederiveTask(deriver),
    dreamTimerTask(deriver),
  ].map((type) => withModelFaults(deriver, type));
}

function emptyEvents({
  workspaceId,
  sessionId,
  taskType,
  observerId: observer,
  observedId: observed,
}: Unit): NewEvent[] {
  const peerIds = [...new Set([observer, observed])].filter((id) => id !== null);
  return [{ type: "queue.empty", workspaceId, sessionId, peerIds, data: { queue_type: taskType, observer, observed } }];
}
