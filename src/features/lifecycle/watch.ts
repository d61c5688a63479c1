import { Duty, type Service } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Sql } from "../../db/database.js";
import { readEventsOf } from "../../events/read.js";
import type { Tail } from "../../events/tail.js";
import { readItemStatuses, type ItemStatus } from "../../queue/lookup.js";

/** A watched item. One that is gone and left no event is `removed`. */
export type Watched = Partial<Omit<ItemStatus, "state">> & { id: number; state: ItemStatus["state"] | "removed" };

interface Watcher {
  workspaceId: string;
  ids: number[];
  see: (items: Watched[]) => void;
}

/** A cancellation, a purge and a skipped dream log no event. */
const POLL_MS = 500;

/** Looks up the items of all waiting requests in one query, whenever an event names one of them. */
export class Watch implements Service {
  private readonly watchers = new Set<Watcher>();
  private readonly duty: Duty;

  constructor(
    private readonly sql: Sql,
    private readonly tail: Tail,
    log: Logger,
  ) {
    this.duty = new Duty("waiting requests", log, () => this.step());
  }

  start(): void {
    this.duty.start();
  }

  stop(): Promise<void> {
    return this.duty.stop();
  }

  /** Returns the items once `enough` says so. When the signal fires first, the latest that were seen, if any. */
  until(
    workspaceId: string,
    ids: number[],
    signal: AbortSignal,
    enough: (items: Watched[]) => boolean,
  ): Promise<Watched[]> {
    if (signal.aborted) return Promise.resolve([]);
    return new Promise((resolve) => {
      let latest: Watched[] = [];
      let first = true;
      const names = new Set(ids.map(String));
      const unfollow = this.tail.follow(workspaceId, ({ events }) => {
        // What came before the first stretch is not in it.
        if (first || events.some((event) => event.operation_ids.some((id) => names.has(id)))) this.duty.wake();
        first = false;
      });
      const end = (): void => {
        unfollow();
        this.watchers.delete(watcher);
        signal.removeEventListener("abort", end);
        resolve(latest);
      };
      const see = (items: Watched[]): void => {
        latest = items;
        if (enough(items)) end();
      };
      const watcher = { workspaceId, ids, see };
      this.watchers.add(watcher);
      signal.addEventListener("abort", end);
      this.duty.wake();
    });
  }

  private async step(): Promise<number> {
    const watchers = [...this.watchers];
    if (watchers.length === 0) return Infinity;
    const items = await readWatched(this.sql, watchers);
    for (const { ids, see } of watchers) see(ids.map((id) => items.get(id) ?? { id, state: "removed" }));
    return POLL_MS;
  }
}

async function readWatched(sql: Sql, watchers: Watcher[]): Promise<Map<number, Watched>> {
  const items = watchers.flatMap(({ workspaceId, ids }) => ids.map((id) => ({ workspaceId, id })));
  const found = new Map<number, Watched>((await readItemStatuses(sql, items)).map((item) => [item.id, item]));
  for (const { workspaceId, ids } of watchers) {
    const gone = ids.filter((id) => !found.has(id));
    if (gone.length === 0) continue;
    // An item that is gone was cleaned up, discarded or erased. Only its event tells that it had completed.
    for (const { operationId: id, data } of await readEventsOf(sql, workspaceId, ["extracted", "consolidated"], gone)) {
      const { observer_id: observerId, observed_id: observedId } = data as { observer_id: string; observed_id: string };
      found.set(id, { id, state: "completed", observerId, observedId, result: data });
    }
  }
  return found;
}
