import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Sql } from "../db/database.js";
import { NOW } from "./readiness.js";
import type { Batch } from "./task.js";

/** Extends leases, and returns the ids that still hold. A locked unit is skipped, but nobody can seize it either. */
export async function renewLeases(sql: Sql, batches: Batch[], leaseSeconds: number): Promise<Set<string>> {
  const held = await sql.query<{ lease_id: string }>(
    `with held as materialized (
       select mine.lease_id, u.tid
       from unnest($1::bigint[], $2::uuid[]) as mine(unit_id, lease_id)
       cross join lateral (select ctid as tid, lease_id from weir.queue_units where id = mine.unit_id offset 0) u
       where u.lease_id = mine.lease_id
     ), free as (
       select u.tid from held
       cross join lateral (
         select ctid as tid from weir.queue_units where ctid = held.tid and lease_id is not distinct from held.lease_id
         for no key update skip locked) u
     ), renewed as (
       update weir.queue_units set lease_until = ${NOW} + make_interval(secs => $3)
       where ctid = any(array(select tid from free))
     )
     select lease_id from held`,
    [batches.map((batch) => batch.unit.id), batches.map((batch) => batch.leaseId), leaseSeconds],
  );
  return new Set(held.map((row) => row.lease_id));
}

interface Held {
  batch: Batch;
  controller: AbortController;
  /** Fires if no renewal gets through for a whole lease, since another worker may then take over. */
  expiry: NodeJS.Timeout;
}

// Several chances per lease, since a renewal passes over a unit that is being written to.
const RENEWALS_PER_LEASE = 5;

/** Keeps a worker's leases alive, and tells each handler when its lease is gone. */
export class Leases implements Service {
  private readonly held = new Map<string, Held>();
  private readonly duty: Duty;

  constructor(
    private readonly sql: Sql,
    private readonly leaseSeconds: number,
    log: Logger,
  ) {
    this.duty = new Duty("lease renewal", log, () => this.renew());
  }

  hold(batch: Batch): AbortSignal {
    const controller = new AbortController();
    const expiry = setTimeout(() => {
      controller.abort(new Error("The lease could not be renewed"));
    }, this.leaseSeconds * 1000);
    this.held.set(batch.leaseId, { batch, controller, expiry });
    return controller.signal;
  }

  drop(batch: Batch): void {
    clearTimeout(this.held.get(batch.leaseId)?.expiry);
    this.held.delete(batch.leaseId);
  }

  abortAll(reason: Error): void {
    for (const { controller } of this.held.values()) controller.abort(reason);
  }

  start(): void {
    this.duty.start();
  }

  async stop(): Promise<void> {
    await this.duty.stop();
    for (const { batch } of this.held.values()) this.drop(batch);
  }

  private async renew(): Promise<number> {
    const batches = [...this.held.values()].map(({ batch }) => batch);
    if (batches.length > 0) {
      const kept = await renewLeases(this.sql, batches, this.leaseSeconds);
      for (const { leaseId } of batches) {
        const lease = this.held.get(leaseId);
        if (kept.has(leaseId)) lease?.expiry.refresh();
        else lease?.controller.abort(new Error("The lease was lost"));
      }
    }
    return (this.leaseSeconds * 1000) / RENEWALS_PER_LEASE;
  }
}
