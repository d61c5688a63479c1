import { setTimeout as sleep } from "node:timers/promises";
import type { Schemas } from "../../client/index.js";
import { W, type Target } from "./connect.js";
import { CommandError, interpret } from "./exit.js";
import { withProgress } from "./progress.js";
import { note, show } from "./terminal.js";
import { describeProgress, describeWait } from "./words.js";

type Operation = Schemas["Operation"];

const POLL_MS = { least: 50, most: 1000 };
/** Long enough for a server to restart. */
const PATIENCE_MS = 60_000;

export function getOperation({ client, path }: Target, id: string, include_payload = false): Promise<Operation> {
  return client.get(`${W}/operations/{operation_id}`, {
    params: { path: { ...path, operation_id: id }, query: { include_payload } },
  });
}

function howToFollow({ path }: Target, id: string): string {
  return `weir ops show ${id} --wait -w ${path.workspace_id}`;
}

export function showAccepted(options: { json?: boolean }, target: Target, operation_id: string): void {
  show(options, { operation_id }, [`Queued as operation ${operation_id} (${howToFollow(target, operation_id)}).`]);
}

/** Waits until the operation has ended, in whatever way. */
export async function follow(target: Target, id: string): Promise<Operation> {
  const goesOn = `Operation ${id} goes on: ${howToFollow(target, id)}`;
  const interrupted = (): void => {
    note(["", goesOn]);
    process.exit(130);
  };
  process.once("SIGINT", interrupted);
  return withProgress(async (draw) => {
    let answeredAt = performance.now();
    for (let pause = POLL_MS.least; ; pause = Math.min(pause * 1.3, POLL_MS.most)) {
      try {
        const operation = await getOperation(target, id);
        const { status, progress, waiting_reason } = operation;
        if (status !== "pending" && status !== "processing") return operation;
        answeredAt = performance.now();
        const wait = waiting_reason || !progress ? describeWait(operation) : undefined;
        draw(wait ?? describeProgress(operation) ?? status, progress?.processed, progress?.total);
      } catch (error) {
        const { reason, message } = interpret(error);
        if (reason !== "unreachable") throw error;
        if (performance.now() - answeredAt > PATIENCE_MS) throw new CommandError(reason, `${message} ${goesOn}`);
        draw("waiting for the server to come back");
      }
      await sleep(pause);
    }
  }).finally(() => process.off("SIGINT", interrupted));
}

export function requireCompleted({ id, status, error_message }: Operation): void {
  if (status === "completed") return;
  const what = status === "failed" ? `failed: ${error_message ?? "no cause was recorded"}` : "was cancelled";
  throw new CommandError("failed", `Operation ${id} ${what}`);
}

/** Shows an operation that has ended, with `success` for a completed one. */
export function conclude(options: { json?: boolean }, operation: Operation, success: string): void {
  show(options, operation, operation.status === "completed" ? [success] : []);
  requireCompleted(operation);
}
