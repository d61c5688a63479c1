import { z } from "zod";
import { toError } from "../core/errors.js";
import type { Json } from "../core/json.js";
import { abbreviate } from "../core/text.js";
import type { Definition, HandlerOutcome } from "./definition.js";
import { PermanentError, Postpone, RetryError } from "./errors.js";
import type { Connection, TaskContext, Write } from "./types.js";
import { check, parsePayload, toStored } from "./values.js";

const count = z.number().min(0).optional();
const progress = z.strictObject({
  stage: z.string().overwrite((stage) => abbreviate(stage, 200)),
  processed: count,
  total: count,
});

/** Runs one attempt. It never rejects, and ends on time even if the handler ignores its signal. */
export async function runAttempt(
  task: Definition,
  stored: Json[],
  given: Omit<TaskContext, "write">,
): Promise<HandlerOutcome> {
  const writes: Write[] = [];
  const inTime = <T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> =>
    within(task.timeoutSeconds, given.signal, work);

  try {
    const returned = await inTime(async (signal) => {
      const payloads = await forGood(() =>
        Promise.all(stored.map((payload) => parsePayload(`payload of ${task.name}`, task.payload, payload))),
      );
      return task.run(task.batched ? payloads : payloads[0], {
        ...given,
        signal,
        progress: (report) => {
          if (!signal.aborted) given.progress(check("progress", progress, report));
        },
        write: (write) => void writes.push(write),
      });
    });
    const result = await forGood(() => toStored(`result of ${task.name}`, returned));
    if (writes.length === 0) return { kind: "done", result };
    const write = (tx: Connection): Promise<void> =>
      inTime(async () => {
        for (const each of writes) await each(tx);
      });
    return { kind: "done", result, write };
  } catch (thrown) {
    return outcomeOf(toError(thrown));
  }
}

function outcomeOf(error: Error): HandlerOutcome {
  if (error instanceof Postpone) return { kind: "postpone", ms: error.seconds * 1000 };
  if (error instanceof RetryError) return { kind: "fail", error, retryable: true, retryInMs: error.seconds * 1000 };
  return { kind: "fail", error, retryable: !(error instanceof PermanentError) };
}

/** A value that does not fit now will not fit in a retry either. */
async function forGood<T>(step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    throw new PermanentError(toError(cause).message, { cause });
  }
}

/** Gives `work` a signal that fires with `outer` or after `seconds`, and then rejects without waiting for it. */
function within<T>(
  seconds: number | undefined,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    outer.throwIfAborted();
    const inner = new AbortController();
    const release = (): void => {
      clearTimeout(timer);
      outer.removeEventListener("abort", forward);
    };
    const abort = (reason: unknown): void => {
      release();
      reject(toError(reason));
      inner.abort(reason);
    };
    const forward = (): void => {
      abort(outer.reason);
    };
    const timer =
      seconds &&
      setTimeout(() => {
        abort(new DOMException(`Timed out after ${seconds} s`, "TimeoutError"));
      }, seconds * 1000);
    outer.addEventListener("abort", forward);
    work(inner.signal).finally(release).then(resolve, reject);
  });
}
