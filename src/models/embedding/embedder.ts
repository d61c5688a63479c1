import type { Call, Trouble } from "../model.js";

/** The task type that embeds, which also names its calls in usage. */
export const EMBED = "weir.embed";

/** Of length 1, so that the dot product of two is their cosine. */
export type Vector = Float32Array;

/** Turns texts into vectors. Callers mask the texts, and cut long ones into pieces. */
export interface Embedder {
  /** The model's name, for usage and status. */
  readonly name: string;
  /** Stored with each vector. Vectors with different ids are never compared. */
  readonly id: string;
  /** How many calls of `embed` are worth making at once. */
  readonly slots: number;
  /** One vector for each text, in order. Otherwise it throws a ModelError, or the abort's reason. */
  embed(texts: string[], call: Omit<Call, "promptTokens">): Promise<Vector[]>;
  /**
   * For a request that waits: a query's vector, and then those of `texts`. It goes ahead of `embed`, and gives
   * undefined rather than throw or take long.
   */
  embedQuery(workspaceId: string, query: string, texts?: string[]): Promise<Vector[] | undefined>;
  /** The usual cosine of two unrelated texts under this model. Known once `embedQuery` has given vectors. */
  readonly unrelated: number;
  trouble(): Trouble | undefined;
}

declare module "../../db/context.js" {
  interface Context {
    /** Missing where search is by words alone. */
    embedder?: Embedder;
  }
}
