import type { z } from "zod";
import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import type { NewEvent } from "../../events/log.js";
import type { Item, Report, TaskType } from "../../queue/task.js";
import { scrubTakenBack } from "../transfers/scrub.js";
import { eraseSome } from "./steps.js";
import { ERASURE, erasurePayload } from "./subject.js";

/** Removes a closed workspace, session or peer in steps. Its row goes last, which frees its id. */
export function erasureTask(context: Context): TaskType {
  return {
    name: ERASURE,
    essential: true,
    irrevocable: true,
    maxAttempts: 20,
    failureEvents: ({ workspaceId }, { id, payload }) => [
      {
        type: "erasure_error",
        ...labelsOf(workspaceId, erasurePayload.safeParse(payload).data),
        data: { operation_id: String(id) },
      },
    ],
    run: ({ unit, items }) =>
      Promise.resolve({ kind: "done", write: (tx) => advance(tx, context, unit.workspaceId, only(items)) }),
  };
}

/** The same on all of an erasure's events, so that a filter which sees it advance also sees it fail. */
function labelsOf(
  workspaceId: string,
  payload: z.output<typeof erasurePayload> | undefined,
): Pick<NewEvent, "workspaceId" | "sessionId" | "peerIds"> {
  const { kind, id = "", taken } = payload ?? {};
  if (taken)
    return { workspaceId, sessionId: kind === "message" ? taken.sessionIds[0] : null, peerIds: [taken.peerId] };
  return { workspaceId, sessionId: kind === "session" ? id : null, peerIds: kind === "peer" ? [id] : [] };
}

async function advance(tx: Transaction, context: Context, workspaceId: string, item: Item): Promise<Report> {
  const payload = erasurePayload.parse(item.payload);
  const { kind, id, taken } = payload;
  if (taken) await scrubTakenBack(tx, context, workspaceId, taken);
  // Its request has logged the event already.
  if (kind === "conclusion") return {};
  const step =
    kind === "message"
      ? { messages: 1, finished: true }
      : await eraseSome(tx, context, { workspaceId, kind, id }, item.id);
  const processed = payload.processed + step.messages;
  const total = step.finished ? processed : Math.max(payload.total, processed);

  const about = labelsOf(workspaceId, payload);
  const data = { operation_id: String(item.id), processed, total };
  const events: NewEvent[] = step.finished
    ? [
        { type: "forgotten", ...about, data: { kind, id } },
        { type: "erasure_complete", ...about, data },
      ]
    : [{ type: "erasure_progress", ...about, data }];
  const progress = { stage: step.finished ? "erased" : "erasing", processed, total };
  return {
    events,
    progress,
    ...(step.finished ? { result: { messages: processed } } : { next: { ...payload, processed } }),
  };
}
