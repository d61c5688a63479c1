import type { Context } from "../chat/resource.js";
import { only, type Transaction } from "../../db/database.js";
import type { NewEvent } from "../../events/log.js";
import type { Settings } from "../../core/settings/schema.js";
import { purgeUnits } from "../../queue/purge.js";
import type { Item, Report, TaskType } from "../../queue/task.js";
import { scrubFiles } from "../transfers/scrub.js";
import { erasePeer } from "./peer.js";
import { unitsOf } from "./request.js";
import { eraseSession } from "./session.js";
import { ERASURE, erasurePayload, rowOf, STEP_ROWS, type Step, type Subject } from "./subject.js";
import { eraseWorkspace } from "./workspace.js";

/** Removes a closed workspace, session or peer in steps. Its row goes last, which frees its id. */
export function erasureTask({ settings }: Context): TaskType {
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
      Promise.resolve({ kind: "done", write: (tx) => advance(tx, settings, unit.workspaceId, only(items)) }),
  };
}

/** The same on all of an erasure's events, so that a filter which sees it advance also sees it fail. */
function labelsOf(
  workspaceId: string,
  subject: Pick<Subject, "kind" | "id"> | undefined,
): Pick<NewEvent, "workspaceId" | "sessionId" | "peerIds"> {
  const sessionId = subject?.kind === "session" ? subject.id : null;
  return { workspaceId, sessionId, peerIds: subject?.kind === "peer" ? [subject.id] : [] };
}

async function advance(tx: Transaction, settings: Settings, workspaceId: string, item: Item): Promise<Report> {
  const payload = erasurePayload.parse(item.payload);
  const { kind, id } = payload;
  const step = await takeStep(tx, settings, { workspaceId, kind, id }, item.id);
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

async function takeStep(tx: Transaction, settings: Settings, subject: Subject, operation: number): Promise<Step> {
  const { table, where } = rowOf(subject);
  const values = [subject.workspaceId, subject.id];
  // An active one is a newcomer: the old one went with a wider erasure, and its id has been used again.
  const closed = await tx.query(`select from ${table} where ${where} and not is_active for update`, values);
  if (closed.length === 0) return { messages: 0, finished: true };

  for (const filter of unitsOf(subject)) {
    if ((await purgeUnits(tx, filter, ERASURE, STEP_ROWS)) === STEP_ROWS) return { messages: 0, finished: false };
  }
  if (!(await scrubFiles(tx, subject))) return { messages: 0, finished: false };
  const erase = { workspace: eraseWorkspace, session: eraseSession, peer: erasePeer }[subject.kind];
  const step = await erase(tx, subject, settings, operation);
  if (step.finished) await tx.query(`delete from ${table} where ${where}`, values);
  return step;
}
