import type { NewEvent } from "../events/log.js";
import type { Item, TaskType, Unit } from "./task.js";

/** The events of an item that has finally failed. */
export function failureEvents(type: Omit<TaskType, "run">, unit: Unit, item: Item): NewEvent[] {
  const data = { operation_id: String(item.id), task_type: type.name, work_unit_key: unit.key };
  return [{ type: "operation_failed", ...labelsOf(unit), data }, ...(type.failureEvents?.(unit, item) ?? [])];
}

/** The `emptyEvents` of a task type that reports `queue.empty`. */
export function emptyEvents(unit: Unit): NewEvent[] {
  const data = { queue_type: unit.taskType, observer: unit.observerId, observed: unit.observedId };
  return [{ type: "queue.empty", ...labelsOf(unit), data }];
}

export function labelsOf(unit: Unit): Pick<NewEvent, "workspaceId" | "sessionId" | "peerIds"> {
  const peerIds = [...new Set([unit.observerId, unit.observedId])].filter((id) => id !== null);
  return { workspaceId: unit.workspaceId, sessionId: unit.sessionId, peerIds };
}
