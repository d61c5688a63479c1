/** What a run leaves for the checker: plain data, from the clients, from triggers of the run's own, and from the tables. */
import type { FaultKind } from "./schedule.js";

/** In every message, and so in no log. */
export const MARK = "quillwort";
/** The model answers nonsense to a message with this word, until that message is retried by hand. */
export const POISON = "poison";
/** The peer that also observes the others, in the sessions that have it. */
export const WATCHER = "watcher";
export const WORKSPACES = ["north", "south", "west"];

/** A message that an API process acknowledged. Its content is unique, and is also the fact that the model finds in it. */
export interface Sent {
  id: string;
  workspace: string;
  session: string;
  peer: string;
  content: string;
  observers: string[];
}

export interface StoredMessage extends Pick<Sent, "id" | "session" | "peer" | "content"> {
  position: number;
}

/** One committed write of a fact. */
export interface Result {
  observer: string;
  content: string;
}

export interface Item {
  id: string;
  type: string;
  state: string;
  session: string | null;
  observer: string | null;
  messageId: string | null;
  error: string | null;
}

export interface Event {
  id: string;
  type: string;
  session_id: string | null;
  data: { message_ids?: string[]; observer_id?: string; operation_id?: string; id?: string };
}

export type Counts = Record<string, number>;

/** What the clients and the operator note as they go. */
export class Journal {
  /** In the order of their acknowledgement. A peer has one client in a session, which waits for each reply. */
  readonly sent: Sent[] = [];
  /** Operation ids, noted before the request: one that got no reply may have had its effect. */
  readonly cancelled: string[] = [];
  readonly retried: string[] = [];
  readonly erased: string[] = [];
  /** Those that found something to act on. */
  readonly faults: FaultKind[] = [];
  /** Replies that no fault excuses, processes that ended unasked, secrets in logs, and work that never drained. */
  readonly surprises: string[] = [];
  /** Counters that differed from a recount in the same snapshot. */
  readonly miscounts: string[] = [];
  repeatedRequests = 0;
  recounts = 0;
  drainChecks = 0;
  lostLeases = 0;
}

export interface History {
  seed: number;
  seconds: number;
  journal: Journal;
  messages: StoredMessage[];
  /** In the order of writing. */
  results: Result[];
  /** The sessions that still have a conclusion. */
  remembered: string[];
  /** For each session, the position through which it is summarised. */
  summarised: Record<string, number>;
  items: Item[];
  workspaces: {
    id: string;
    /** As one reader got them from the stream, resuming as often as it had to. */
    streamed: Event[];
    logged: string[];
    /** With and without the sessions, which are counted in different ways. */
    statuses: Counts[];
    recount: Counts;
  }[];
}
