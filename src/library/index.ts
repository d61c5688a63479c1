export { defineBatchTask, defineTask } from "./define.js";
export { enqueue, enqueueMany } from "./enqueue.js";
export { PermanentError, Postpone, RetryError } from "./errors.js";
export type {
  BatchTaskDefinition,
  Connection,
  ConnectOptions,
  EnqueueOptions,
  Progress,
  Schedule,
  Task,
  TaskContext,
  TaskDefinition,
  Weir,
} from "./types.js";
export { connect, startWorker } from "./worker.js";
