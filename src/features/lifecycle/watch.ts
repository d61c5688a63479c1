import { Duty, type Service } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Sql } from "../../db/database.js";
import type { Tail } from "../../events/tail.js";
import { WAITING_REASON, type WaitingReason } from "../../queue/filter.js";

/** What is stored about one queue item of a representation or a dream. */
export interface Fate {
  id: number;
  state: "pending" | "completed" | "failed" | "cancelled" | "removed";
  key: string | null;
  observerId: string;
  observedId: string;
  /** Whether no flush covers it. */
  unreleased: boolean;
  waitingReason: WaitingReason | null;
  /** Of a dream's step: whether it was the last. Null if the dream was skipped. */
  finished: boolean | null;
}

interface Watcher {
  workspaceId: string;
  ids: number[];
  see: (fates: Fate[]) => void;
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

  /** Returns the fates once `enough` says so. When the signal fires first, the latest that were seen, if any. */
  until(workspaceId: string, ids: number[], signal: AbortSignal, enough: (fates: Fate[]) => boolean): Promise<Fate[]> {
    if (signal.aborted) return Promise.resolve([]);
    return new Promise((resolve) => {
      let latest: Fate[] = [];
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
      const see = (fates: Fate[]): void => {
        latest = fates;
        if (enough(fates)) end();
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
    const fates = await readFates(this.sql, watchers);
    for (const { ids, see } of watchers) see(ids.map((id) => fates.get(id) ?? removed(id)));
    return POLL_MS;
  }
}

function removed(id: number): Fate {
  const unit = { key: null, observerId: "", observedId: "", unreleased: false, waitingReason: null };
  return { id, state: "removed", finished: null, ...unit };
}

async function readFates(sql: Sql, watchers: Watcher[]): Promise<Map<number, Fate>> {
  const stored = await sql.query<Fate>(
    `select found.* from unnest($1::text[], $2::bigint[]) as given(workspace_id, id)
     cross join lateral (
       select i.id, i.state, u.key, u.observer_id as "observerId", u.observed_id as "observedId",
              i.position > u.flush_position is not false as unreleased,
              ${WAITING_REASON} as "waitingReason", i.result -> 'finished' as finished
       from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where i.workspace_id = given.workspace_id and i.id = given.id offset 0) found`,
    [watchers.flatMap(({ workspaceId, ids }) => ids.map(() => workspaceId)), watchers.flatMap(({ ids }) => ids)],
  );
  const fates = new Map(stored.map((fate) => [fate.id, fate]));
  for (const { workspaceId, ids } of watchers) {
    const gone = ids.filter((id) => !fates.has(id));
    if (gone.length === 0) continue;
    for (const fate of await readLogged(sql, workspaceId, gone)) fates.set(fate.id, { ...removed(fate.id), ...fate });
  }
  return fates;
}

/** An item that is gone was cleaned up, discarded or erased. Only its event tells that it had completed. */
function readLogged(sql: Sql, workspaceId: string, ids: number[]): Promise<Pick<Fate, "id" | "state">[]> {
  return sql.query(
    `select operation::bigint as id, 'completed' as state, e #>> '{data,observer_id}' as "observerId",
            e #>> '{data,observed_id}' as "observedId", e #> '{data,finished}' as finished
     from weir.events, jsonb_array_elements(events) e, jsonb_array_elements_text(e -> 'operationIds') operation
     where (position is null or position > 0 and workspace_id = $1) and workspace_id = $1
       and e ->> 'type' in ('extracted', 'consolidated') and operation = any($2)`,
    [workspaceId, ids.map(String)],
  );
}
