import { setTimeout as sleep } from "node:timers/promises";
import type { Context } from "../chat/resource.js";
import { Duty } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Transaction } from "../../db/database.js";
import type { Listener } from "../../db/listener.js";
import { EVENT_TYPES, readEnds, readEvents, type LifecycleEvent } from "../../events/read.js";
import { enqueue } from "../../queue/enqueue.js";
import { newDelivery, toMessage, WEBHOOK, type EndpointRef } from "./delivery.js";

const STEP_EVENTS = 1000;
const GATHER_MS = 20;
const BEHIND = `select position from weir.event_cursors
                where reader = '${WEBHOOK}' and position < (select last_position from weir.event_log)`;

interface Subscriber extends EndpointRef {
  event_types: string[];
  created_at: string;
}

/** Turns events into deliveries. Every worker runs it; the cursor's lock lets one through at a time. */
export function createFanOut({ db, settings }: Context, listener: Listener | undefined, log: Logger): Duty {
  const duty = new Duty("webhook fan-out", log, async () => {
    // Without endpoints there is no cursor, and this read is all that it costs.
    if ((await db.query(BEHIND)).length > 0 && (await db.transaction(advance))) return 0;
    // Under load, fewer and larger steps.
    await sleep(GATHER_MS);
    return settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
  });
  listener?.on("weir_log", () => {
    duty.wake();
  });
  return duty;
}

/** Call it before adding an endpoint. The cursor stays locked, and so in place, until the transaction ends. */
export async function holdCursor(tx: Transaction): Promise<void> {
  await tx.query(
    `insert into weir.event_cursors as c (reader, position) select $1, last_position from weir.event_log
     on conflict (reader) do update set position = c.position`,
    [WEBHOOK],
  );
}

/** Says whether events are left. */
async function advance(tx: Transaction): Promise<boolean> {
  const [cursor] = await tx.query<{ position: number }>(`${BEHIND} for update`);
  if (!cursor) return false;
  const { last } = await readEnds(tx);
  const range = { after: cursor.position, through: Math.min(last, cursor.position + STEP_EVENTS) };
  const endpoints = await lockSubscribers(tx, range.after, range.through);
  if (endpoints.length > 0) {
    const types = EVENT_TYPES.filter((type) => endpoints.some((endpoint) => subscribes(endpoint, type)));
    const { events } = await readEvents(tx, { ...range, filter: { types }, limit: STEP_EVENTS });
    const deliveries = endpoints.flatMap((endpoint) =>
      events.filter((event) => isFor(endpoint, event)).map((event) => newDelivery(endpoint, toMessage(event))),
    );
    await enqueue(tx, deliveries);
  } else if ((await tx.query("select from weir.webhook_endpoints limit 1")).length === 0) {
    await tx.query("delete from weir.event_cursors where reader = $1", [WEBHOOK]);
    return false;
  }
  await tx.query("update weir.event_cursors set position = $2 where reader = $1", [WEBHOOK, range.through]);
  return range.through < last;
}

/** Deleting an endpoint or its workspace waits for these locks, and so finds every delivery to withdraw. */
function lockSubscribers(tx: Transaction, after: number, through: number): Promise<Subscriber[]> {
  return tx.query<Subscriber>(
    `select e.workspace_id as "workspaceId", e.id, e.event_types, e.created_at
     from weir.webhook_endpoints e join weir.workspaces w on w.id = e.workspace_id and w.is_active
     where e.workspace_id in (
       select workspace_id from weir.events
       -- A row has the position of its last event, which may lie beyond the range.
       where position > $1 and position <= coalesce((select min(position) from weir.events where position >= $2), $2))
     for key share`,
    [after, through],
  );
}

function subscribes({ event_types }: Subscriber, type: string): boolean {
  return event_types.includes(type) || event_types.includes("*");
}

function isFor(endpoint: Subscriber, event: LifecycleEvent): boolean {
  return (
    event.workspace_id === endpoint.workspaceId &&
    subscribes(endpoint, event.type) &&
    // Without their Z, times sort as text whether or not they have a fraction.
    event.created_at.slice(0, -1) >= endpoint.created_at.slice(0, -1) &&
    // Each failed delivery would otherwise cause another.
    !(event.type === "operation_failed" && event.data.task_type === WEBHOOK)
  );
}
