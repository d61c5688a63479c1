import type { NewInference } from "../conclusions/inferences/store.js";
import type { Pair } from "../conclusions/pair.js";
import type { CurrentConclusion } from "./current.js";
import type { CardParts } from "./card.js";
import type { Link } from "./links.js";
import type { Dream } from "./request.js";

/** What one step of a dream works from. */
export interface Material {
  pair: Pair;
  dream: Dream & { through: number };
  /** With these, it starts from what was said in one of the sessions. */
  sessionIds?: string[];
  /** Undefined if no card may be written. */
  card: CardParts | undefined;
}

/** What it comes to. Nothing has been checked against the database yet. */
export interface Step {
  proposals: Link[];
  /** The new card, and the conclusions that went into it. */
  card?: CardParts & { from: CurrentConclusion[] };
  reviewed: CurrentConclusion[];
  drawn?: Drawn;
  /** The model that answered, if one was asked. */
  model?: string;
  /** What is left to do, if anything. */
  rest?: Dream;
}

/** The outcome of a call for inferences. */
export interface Drawn {
  inferences: NewInference[];
  /** The conclusions whose turn it was. */
  consideredIds: string[];
  /** All that the model saw. */
  seen: { id: string; content: string }[];
}
