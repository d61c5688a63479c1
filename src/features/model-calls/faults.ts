import { ModelError } from "../../models/model.js";
import type { Outcome, TaskType } from "../../queue/task.js";
import { holdTaskTypes } from "../../queue/task-types.js";
import type { Deriver } from "../feature.js";

/** Turns a handler's ModelErrors into outcomes. A task type that uses a model has its purpose's name. */
export function withModelFaults({ db, models }: Deriver, type: TaskType): TaskType {
  const model = models[type.name];
  if (!model) return type;
  const onEndpoint = Object.keys(models).filter((purpose) => models[purpose]?.endpoint === model.endpoint);
  return {
    ...type,
    async run(batch, signal) {
      try {
        return await type.run(batch, signal);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        if (error.holdMs > 0) await holdTaskTypes(db, onEndpoint, error.holdMs, error.message);
        // Halving costs no attempt, and ends the wait if it is the size of the batches that the provider cannot take.
        if (error.trySmaller && batch.items.length > 1) return { kind: "fail", error, retryable: true };
        return toOutcome(error);
      }
    },
  };
}

function toOutcome(error: ModelError): Outcome {
  return error.fault === "provider" || error.fault === "limited"
    ? { kind: "postpone", ms: error.waitMs, reason: "provider", error }
    : { kind: "fail", error, retryable: error.fault === "bad_reply" };
}
