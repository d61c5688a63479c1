import { z } from "zod";
import type { Settings } from "../../core/settings/schema.js";
import type { Context } from "../../db/context.js";
import { only, type Sql, type Transaction } from "../../db/database.js";
import { enqueueOnce } from "../../queue/coalesce.js";
import { hasWaitingItem } from "../../queue/lookup.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { OF_PAIR, pairOf, pairValues, type Pair } from "../conclusions/pair.js";
import type { Stated } from "../feature.js";
import { readPermissions } from "./permission.js";
import { queueDream } from "./request.js";

const DREAM_TIMER = "dream_timer";
const timerPayload = z.object({ sessionId: z.string().nullable() });

/** Call it in the transaction that saved new conclusions. Below the threshold it costs one indexed read. */
export async function armDreamTimer(tx: Transaction, { settings }: Context, subject: Stated): Promise<void> {
  if (!settings.DREAM_ENABLED || subject.added.length === 0) return;
  const { workspaceId, observerId, observedId, sessionId } = subject;
  const key = [DREAM_TIMER, workspaceId, observerId, observedId].join(":");
  // A timer that waits looks at the clock again when it rings, so it need not be touched.
  if (await hasWaitingItem(tx, workspaceId, key)) return;
  if (!(await isCalledFor(tx, settings, subject, sessionId))) return;
  await enqueueOnce(tx, { workspaceId, observerId, observedId, taskType: DREAM_TIMER, key, payload: { sessionId } });
}

/** Not tracked, so that an app which polls status until nothing is pending does not wait out the idle time. */
export function dreamTimerTask(context: Context): TaskType {
  return { name: DREAM_TIMER, run: (batch) => ring(context, batch) };
}

async function ring({ db, settings }: Context, { unit, items }: Batch): Promise<Outcome> {
  const pair = pairOf(unit);
  const { sessionId } = timerPayload.parse(only(items).payload);
  if (!(await isCalledFor(db, settings, pair, sessionId))) return { kind: "done" };
  const ms = await timeLeft(db, settings, pair);
  if (ms > 0) return { kind: "postpone", ms, reason: "scheduled" };
  return {
    kind: "done",
    write: async (tx) => {
      // The gap counts from now too, so that a dream that keeps failing is not paid for again and again.
      await tx.query(
        `insert into weir.dreams (workspace_id, observer_id, observed_id, through_seq) values ($1, $2, $3, 0)
         on conflict (workspace_id, observed_id, observer_id) do update set dreamt_at = now()`,
        pairValues(pair),
      );
      await queueDream(tx, pair, { sessionId: sessionId ?? undefined, whole: true });
    },
  };
}

async function isCalledFor(sql: Sql, settings: Settings, pair: Pair, sessionId: string | null): Promise<boolean> {
  const enough = await sql.query(
    `select from weir.conclusions
     where ${OF_PAIR} and level = 'explicit' and seq > coalesce((select through_seq from weir.dreams where ${OF_PAIR}), 0)
     order by seq offset $4 limit 1`,
    [...pairValues(pair), settings.DREAM_DOCUMENT_THRESHOLD - 1],
  );
  if (enough.length === 0) return false;
  const [permission] = await readPermissions(sql, settings, pair.workspaceId, [sessionId]);
  return permission?.dream ?? false;
}

/** Until the observed peer has been quiet for long enough, and the last dream is old enough. */
async function timeLeft(sql: Sql, settings: Settings, pair: Pair): Promise<number> {
  const rows = await sql.query<{ ms: number | null }>(
    `select ceil(1000 * extract(epoch from greatest(
       (select max(accepted_at) from weir.messages where workspace_id = $1 and peer_id = $3) + make_interval(secs => $4),
       (select dreamt_at from weir.dreams where ${OF_PAIR}) + make_interval(secs => $5)) - now())) as ms`,
    [...pairValues(pair), settings.DREAM_IDLE_TIMEOUT_MINUTES * 60, settings.DREAM_MIN_HOURS_BETWEEN_DREAMS * 3600],
  );
  return only(rows).ms ?? 0;
}
