import { ModelError } from "../../models/model.js";
import type { Outcome, TaskType } from "../../queue/task.js";
import { holdTaskTypes } from "../../queue/task-types.js";
import type { Deriver } from "../feature.js";
import { forgive } from "./waste.js";

/** Turns a handler's ModelErrors into outcomes. A task type that uses a model has its purpose's name. */
export function withModelFaults(deriver: Deriver, type: TaskType): TaskType {
  const { models } = deriver;
  const model = models[type.name];
  if (!model) return type;
  const onEndpoint = Object.keys(models).filter((purpose) => models[purpose]?.endpoint === model.endpoint);
  return withProviderFaults(deriver, type, onEndpoint);
}

/** `outTogether` are the task types that an outage holds. */
export function withProviderFaults(deriver: Deriver, type: TaskType, outTogether: string[]): TaskType {
  return {
    ...type,
    async run(batch, signal) {
      try {
        return await type.run(batch, signal);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        if (error.holdMs > 0) await holdTaskTypes(deriver.db, outTogether, error.holdMs, error.message);
        const [item, second] = batch.items;
        const outcome = toOutcome(error, second === undefined);
        if (item && !second && outcome.kind === "fail" && !outcome.retryable) await forgive(deriver, item.id);
        return outcome;
      }
    },
  };
}

/** A batch of several items that fails is halved, at no cost in attempts. */
function toOutcome(error: ModelError, isOneItem: boolean): Outcome {
  const { fault } = error;
  if (fault === "provider" || fault === "limited" || (fault === "broke" && isOneItem)) {
    return { kind: "postpone", ms: error.waitMs, reason: "provider", error };
  }
  return { kind: "fail", error, retryable: fault === "bad_reply" || fault === "broke" };
}
