import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import type { Listener } from "../db/listener.js";
import { placeEvents } from "./log.js";
import { readEnds, readEvents, type LifecycleEvent } from "./read.js";

/** All of one workspace's events with positions above `after`, up to `through`. */
export interface Stretch {
  after: number;
  through: number;
  events: LifecycleEvent[];
  /** The log has become shorter, as after a restore from a backup. */
  rewound: boolean;
}

type Follower = (stretch: Stretch) => void;

const STEP_EVENTS = 2000;
const UNHINTED_POLL_MS = 250;

/** Reads the end of the log once for all of a process's followers, and not at all while it has none. */
export class Tail implements Service {
  private readonly followers = new Map<string, Set<Follower>>();
  private readonly duty: Duty;
  private position: number | undefined;

  constructor(
    private readonly db: Database,
    private readonly listener: Listener | undefined,
    log: Logger,
    private readonly pollMs: number,
  ) {
    this.duty = new Duty("event tail", log, () => this.step());
    listener?.on("weir_log", () => {
      this.duty.wake();
    });
  }

  start(): void {
    this.duty.start();
  }

  stop(): Promise<void> {
    return this.duty.stop();
  }

  /** The first stretch comes soon, even if it is empty, and may begin anywhere. Returns how to stop following. */
  follow(workspaceId: string, follower: Follower): () => void {
    const followers = this.followers.get(workspaceId) ?? new Set();
    this.followers.set(workspaceId, followers.add(follower));
    this.duty.wake();
    return () => {
      if (followers.delete(follower) && followers.size === 0) this.followers.delete(workspaceId);
    };
  }

  private async step(): Promise<number> {
    if (this.followers.size === 0) {
      this.position = undefined;
      return Infinity;
    }
    // Without hints the sequencer only polls, and slowly.
    if (!this.listener) await placeEvents(this.db, STEP_EVENTS);
    const from = (this.position ??= (await readEnds(this.db)).last);
    const byWorkspace = new Map([...this.followers.keys()].map((id) => [id, [] as LifecycleEvent[]]));
    const read = await readEvents(this.db, { after: from, workspaceId: [...byWorkspace.keys()], limit: STEP_EVENTS });
    for (const event of read.events) byWorkspace.get(event.workspace_id)?.push(event);
    this.position = read.next;

    const span = { after: Math.max(from, read.prunedThrough), through: read.next, rewound: read.last < from };
    for (const [workspaceId, events] of byWorkspace) {
      for (const follower of this.followers.get(workspaceId) ?? []) follower({ ...span, events });
    }
    if (read.more) return 0;
    return this.listener ? this.pollMs : Math.min(this.pollMs, UNHINTED_POLL_MS);
  }
}
