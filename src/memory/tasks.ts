import type { TaskType } from "../queue/task.js";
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
    representationTask(deriver),
    summaryTask(deriver),
    dreamTask(deriver),
    rederiveTask(deriver),
    dreamTimerTask(deriver),
  ].map((type) => withModelFaults(deriver, type));
}
