import type { Conclusion } from "../conclusions/read.js";
import type { Kind } from "../indexing/corpus.js";

/** A search's hit, made fit for a prompt but not yet for a budget. */
export interface Draft {
  kind: Kind;
  id: string;
  content: string;
  score: number;
  /** Who said it, or whom it is about. */
  peer_id: string;
  session_id: string | null;
  stated_at: string;
  /** A conclusion's. */
  level: Conclusion["level"] | null;
  /** A conclusion's sources. */
  message_ids: string[];
  /** The current conclusion that says otherwise, and was stated later. */
  outdated_by: string | null;
  /** What Weir's own prompts need, and recall does not show. */
  inner: {
    /** The place of its piece that is nearest in meaning. */
    piece?: number;
    /** From the query, in meaning. */
    distance?: number | null;
    /** A message's time by its sender's clock, and its place in its session. */
    localTime?: string;
    position?: number;
    /** As it is stored, unmasked. */
    conclusion?: Conclusion;
    /** A wiki page's conclusions. */
    cites?: string[];
  };
}
