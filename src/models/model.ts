import type { z } from "zod";

/** What a model is used for: the name of a task type. Each can have a model of its own. */
export type Purpose = string;

export interface Prompt<Reply> {
  /** Names the reply's shape to the server: letters and underscores. */
  name: string;
  /** States the shape of the JSON too, since not every server honours the schema. */
  system: string;
  user: string;
  /** An object whose fields are all required, as constrained decoding demands; use null for "none". */
  schema: z.ZodType<Reply>;
  /** Without it, the model's configured limit. */
  maxOutputTokens?: number;
}

export interface Call {
  workspaceId: string;
  /** Weir's own count, for the limits and for servers that report no usage. */
  promptTokens: number;
  signal: AbortSignal;
}

export interface Model {
  /** Stored as `derived_by`. */
  readonly name: string;
  /** Equal for models that are out together. */
  readonly endpoint: string;
  /** Resolves only to a complete reply that fits the schema. Otherwise it throws a ModelError, or the abort's reason. */
  ask<Reply>(prompt: Prompt<Reply>, call: Call): Promise<Reply>;
}

/** A purpose without a model is served by the built-in deriver. */
export type Models = Partial<Record<Purpose, Model>>;

type ModelFault =
  /** The provider is out or refuses everyone: no fault of this request. */
  | "provider"
  /** One of Weir's own limits or the workspace's budget; no request was sent. */
  | "limited"
  /** The prompt or the reply did not fit. Sending the same again is no use. */
  | "too_long"
  /** The reply was unusable, or this request alone makes the provider fail. Another try may pass. */
  | "bad_reply"
  /** The provider will never take this request. */
  | "rejected";

/** Its message is shown in status, so it quotes neither prompts, replies nor keys. */
export class ModelError extends Error {
  override name = "ModelError";
  /** For `provider`: this request keeps breaking down although probes pass, so a smaller one may get through. */
  trySmaller = false;
  /** Probes have shown that the provider fails on this request and serves others. */
  blamed = false;

  constructor(
    readonly fault: ModelFault,
    message: string,
    /** For `provider` and `limited`: how long this request should wait. */
    readonly waitMs = 0,
    /** For `provider`: how long every request to the same endpoint should wait. */
    readonly holdMs = 0,
  ) {
    super(message);
  }
}

/** Whether something in the prompt keeps the provider from answering, so that only leaving it out helps. */
export function isRefusal(error: unknown): error is ModelError {
  return error instanceof ModelError && error.fault !== "too_long" && (error.fault === "rejected" || error.blamed);
}
