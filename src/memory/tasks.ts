import type { NewEvent } from "../events/log.js";
import type { TaskType, Unit } from "../queue/task.js";
import type { Deriver } from "./context.js";
import { dreamTask } from "../features/dreams/task.js";
import { dreamTimerTask } from "../features/dreams/timer.js";
import { withModelFaults } from "../features/model-calls/faults.js";
import { rederiveTask } from "../features/rederive/task.js";
import { representationTask } from "../features/conclusions/derive/task.js";
import { summaryTask } from "../features/summaries/task.js";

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
