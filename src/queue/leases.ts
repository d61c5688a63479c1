import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Sql, Transaction } from "../db/database.js";
import { IS_HELD } from "./filter.js";
import { NOW } from "./readiness.js";
import type { Batch, Standing } from "./task.js";

/**
 * Extends leases, waiting for no lock. Maps each lease that is still valid to whether it was extended. A lease on a
 * locked unit is not extended, but no other worker can take it over while the lock lasts.
 */
export async function renewLeases(sql: Sql, batches: Batch[], leaseSeconds: number): Promise<Map<string, boolean>> {
  const held = await sql.query<{ lease_id: string; renewed: boolean }>(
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
     select lease_id, tid in (select tid from free) as renewed from held`,
    [batches.map((batch) => batch.unit.id), batches.map((batch) => batch.leaseId), leaseSeconds],
  );
  return new Map(held.map((row) => [row.lease_id, row.renewed]));
}

/** Whether the batch still has its lease. If so, its unit cannot be purged until the transaction ends. */
export async function holdLease(tx: Transaction, { unit, leaseId }: Batch): Promise<boolean> {
  const held = await tx.query("select from weir.queue_units where id = $1 and lease_id = $2 for key share", [
    unit.id,
    leaseId,
  ]);
  return held.length > 0;
}

/** Notes on the leases that their batches have not begun. A locked unit is passed over, at the risk of one crash. */
export async function recordWaiting(sql: Sql, batches: Batch[]): Promise<void> {
  await sql.query(
    `update weir.queue_units set lease_standing = 'waiting'
     where ctid = any(array(
       select u.tid from unnest($1::bigint[], $2::uuid[]) as mine(unit_id, lease_id)
       cross join lateral (
         select ctid as tid from weir.queue_units where id = mine.unit_id and lease_id is not distinct from mine.lease_id
         for no key update skip locked) u))`,
    [batches.map((batch) => batch.unit.id), batches.map((batch) => batch.leaseId)],
  );
}

/** False if the batch should not begin: its lease is gone, or its unit has been paused or held since the claim. */
export async function recordStanding(sql: Sql, { unit, leaseId }: Batch, standing: Standing | null): Promise<boolean> {
  const [lease] = await sql.query<{ held: boolean | null }>(
    `update weir.queue_units u set lease_standing = $3 where id = $1 and lease_id is not distinct from $2
     returning ${IS_HELD} as held`,
    [unit.id, leaseId, standing],
  );
  return lease !== undefined && !lease.held;
}

interface Held {
  batch: Batch;
  controller: AbortController;
  /** Fires if no renewal gets through for a whole lease, since another worker may then take over. */
  expiry: NodeJS.Timeout;
  /** When it was claimed, or when the last renewal that got through was sent. */
  renewedAt: number;
  passedOver?: boolean;
}

const RENEWALS_PER_LEASE = 5;
/** How soon a renewal that met a locked unit is tried again. */
const LOCKED_RETRY_MS = 25;

/** Keeps a worker's leases alive, and tells each handler when its lease is gone. */
export class Leases implements Service {
  private readonly held = new Map<string, Held>();
  private readonly duty: Duty;
  private renewAllAt = 0;

  constructor(
    private readonly sql: Sql,
    private readonly leaseSeconds: number,
    log: Logger,
  ) {
    this.duty = new Duty("lease renewal", log, () => this.renew());
  }

  hold(batch: Batch): AbortSignal {
    const expiry = setTimeout(() => {
      lease.controller.abort(new Error("The lease could not be renewed"));
    }, this.leaseSeconds * 1000);
    const lease = { batch, controller: new AbortController(), expiry, renewedAt: performance.now() };
    this.held.set(batch.leaseId, lease);
    return lease.controller.signal;
  }

  /** The signal for the next batch under a lease that is held. The last batch's handler hears no more of the lease. */
  pass(next: Batch): AbortSignal {
    const lease = this.held.get(next.leaseId);
    if (!lease) return AbortSignal.abort();
    if (!lease.controller.signal.aborted) lease.controller = new AbortController();
    return lease.controller.signal;
  }

  /** Whether the lease has had the time to run out. */
  hasLapsed(batch: Batch): boolean {
    const lease = this.held.get(batch.leaseId);
    return !lease || performance.now() - lease.renewedAt >= this.leaseSeconds * 1000;
  }

  drop(batch: Batch): void {
    clearTimeout(this.held.get(batch.leaseId)?.expiry);
    this.held.delete(batch.leaseId);
  }

  abortAll(reason: Error): void {
    for (const { controller } of this.held.values()) controller.abort(reason);
  }

  /** Renews every lease now, to find out at once whether one has been revoked. */
  check(): void {
    this.renewAllAt = 0;
    this.duty.wake();
  }

  start(): void {
    this.duty.start();
  }

  async stop(): Promise<void> {
    await this.duty.stop();
    for (const { batch } of this.held.values()) this.drop(batch);
  }

  private async renew(): Promise<number> {
    const all = performance.now() >= this.renewAllAt;
    if (all) this.renewAllAt = performance.now() + (this.leaseSeconds * 1000) / RENEWALS_PER_LEASE;
    const due = [...this.held.values()].filter(({ passedOver }) => all || passedOver);
    for (const lease of due) lease.passedOver = true;
    if (due.length > 0) {
      const sentAt = performance.now();
      const kept = await renewLeases(
        this.sql,
        due.map(({ batch }) => batch),
        this.leaseSeconds,
      );
      for (const lease of due) {
        const renewed = kept.get(lease.batch.leaseId);
        lease.passedOver = renewed === false;
        if (!this.held.has(lease.batch.leaseId)) continue;
        if (renewed) lease.renewedAt = sentAt;
        if (renewed) lease.expiry.refresh();
        else if (renewed === undefined) lease.controller.abort(new Error("The lease was lost"));
      }
    }
    const waitMs = this.renewAllAt - performance.now();
    return due.some(({ passedOver }) => passedOver) ? Math.min(waitMs, LOCKED_RETRY_MS) : waitMs;
  }
}
