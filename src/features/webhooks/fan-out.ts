import { setTimeout as sleep } from "node:timers/promises";
import { Duty } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { Listener } from "../../db/listener.js";
import { cursorBehind, dropCursor, moveCursor, workspacesWithEvents } from "../../events/cursors.js";
import type { EventType } from "../../events/log.js";
import { readEnds, readEvents, type LifecycleEvent } from "../../events/read.js";
import { enqueue } from "../../queue/enqueue.js";
import { eventTypesOf } from "../feature.js";
import { newDelivery, toMessage, WEBHOOK, type EndpointRef } from "./delivery.js";

const STEP_EVENTS = 1000;
const GATHER_MS = 20;

interface Subscriber extends EndpointRef {
  event_types: string[];
  created_at: string;
}

/** Turns events into deliveries. Every worker runs it; the cursor's lock lets one through at a time. */
export function createFanOut({ db, settings, features }: Context, listener: Listener | undefined, log: Logger): Duty {
  const duty = new Duty("webhook fan-out", log, async () => {
    // Without endpoints there is no cursor, and this read is all that it costs.
    if (
      (await cursorBehind(db, WEBHOOK)) !== undefined &&
      (await db.transaction((tx) => advance(tx, eventTypesOf(features))))
    )
      return 0;
    // Under load, fewer and larger steps.
    await sleep(GATHER_MS);
    return settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
  });
  listener?.on("weir_log", () => {
    duty.wake();
  });
  return duty;
}

/** Says whether events are left. */
async function advance(tx: Transaction, eventTypes: EventType[]): Promise<boolean> {
  const after = await cursorBehind(tx, WEBHOOK, "for update");
  if (after === undefined) return false;
  const { last } = await readEnds(tx);
  const range = { after, through: Math.min(last, after + STEP_EVENTS) };
  const endpoints = await lockSubscribers(tx, await workspacesWithEvents(tx, after, range.through));
  if (endpoints.length > 0) {
    const types = eventTypes.filter((type) => endpoints.some((endpoint) => subscribes(endpoint, type)));
    const { events } = await readEvents(tx, { ...range, filter: { types }, limit: STEP_EVENTS });
    const deliveries = endpoints.flatMap((endpoint) =>
      events.filter((event) => isFor(endpoint, event)).map((event) => newDelivery(endpoint, toMessage(event))),
    );
    await enqueue(tx, deliveries);
  } else if ((await tx.query("select from weir.webhook_endpoints limit 1")).length === 0) {
    await dropCursor(tx, WEBHOOK);
    return false;
  }
  await moveCursor(tx, WEBHOOK, range.through);
  return range.through < last;
}

/** Deleting an endpoint or its workspace waits for these locks, and so finds every delivery to withdraw. */
function lockSubscribers(tx: Transaction, workspaceIds: string[]): Promise<Subscriber[]> {
  return tx.query<Subscriber>(
    `select e.workspace_id as "workspaceId", e.id, e.event_types, e.created_at
     from weir.webhook_endpoints e join weir.workspaces w on w.id = e.workspace_id and w.is_active
     where e.workspace_id = any($1) and e.disabled_at is null for key share`,
    [workspaceIds],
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
