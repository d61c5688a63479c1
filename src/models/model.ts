import type { z } from "zod";
import type { Size } from "./size.js";

/** What a model is used for: the name of a task type, or `chat`. Each can have a model of its own. */
export type Purpose = string;

export interface Words {
  system: string;
  user: string;
  /** Without it, the model's configured limit. */
  maxOutputTokens?: number;
}

/** Its system part states the shape of the JSON too, since not every server honours the schema. */
export interface Prompt<Reply> extends Words {
  /** Names the reply's shape to the server: letters and underscores. */
  name: string;
  /** An object whose fields are all required, as constrained decoding demands; use null for "none". */
  schema: z.ZodType<Reply>;
  /** The same shape with enums and limits, which keep a weak model from looping. A reply is not held to them. */
  bounded?: z.ZodType;
  /** A client's JSON Schema, to send in place of those. What a server makes of it holds for this request alone. */
  clientSchema?: Record<string, unknown>;
}

export interface TextPrompt extends Words {
  /** Asks for a stream, and is given the text piece by piece. After the first piece no request is sent again. */
  onText?: (piece: string) => void;
}

export interface Written {
  text: string;
  /** Whether it ends at the limit of tokens. */
  truncated: boolean;
}

export interface Call {
  workspaceId: string;
  /** The queue item that it is made for, if any. */
  itemId?: number;
  /** Weir's own count, for the limits and for servers that report no usage. */
  promptTokens: number;
  signal: AbortSignal;
}

export interface Answer<Reply> {
  reply: Reply;
  /** The name of the model that answered, which is stored as `derived_by`. */
  model: string;
}

/** Why a model's work is not getting done as configured. */
export interface Trouble {
  model: string;
  /** `fallback`: the model is out, and the fallback model answers. */
  state: "slow" | "out" | "fallback";
  since: string;
  error: string;
}

export interface Model {
  /** The first model's name. */
  readonly name: string;
  /** Equal for models that are out together. */
  readonly endpoint: string;
  readonly size: Size;
  /** Resolves only to a complete reply that fits the schema. Otherwise it throws a ModelError, or the abort's reason. */
  ask<Reply>(prompt: Prompt<Reply>, call: Call): Promise<Answer<Reply>>;
  /** Like `ask`, for plain text. */
  write(prompt: TextPrompt, call: Call): Promise<Answer<Written>>;
  trouble(): Trouble | undefined;
}

/** A purpose without a model is served by the built-in deriver. */
export type Models = Partial<Record<Purpose, Model>>;

type ModelFault =
  /** The provider is out or busy: no fault of this request. */
  | "provider"
  /** One of Weir's own limits or the workspace's budget; no request was sent. */
  | "limited"
  /** The prompt or the reply did not fit. Sending the same again is no use. */
  | "too_long"
  /** The request timed out or got a server error, although a probe passed. A smaller or a later one may pass. */
  | "broke"
  /** The reply was unusable. Another try may pass. */
  | "bad_reply"
  /** The provider will never take this request. */
  | "rejected"
  /** The item has wasted all the requests that it may. */
  | "spent";

interface Details {
  /** How long this request should wait. */
  waitMs?: number;
  /** Set while the provider is out: how long every request to it should wait. */
  holdMs?: number;
  /** The requests that count against the item, a probe included. */
  wasted?: number;
  /** For `broke`: the provider's load does not explain it. */
  blamed?: boolean;
  /** What there was too much of, if anything. */
  excess?: "prompt" | "reply" | "time";
}

/** Its message is shown in status, so it quotes neither prompts, replies nor keys. */
export class ModelError extends Error {
  override name = "ModelError";
  waitMs: number;
  wasted: number;
  /** Part of the reply has been passed on, so the request must not be made again. */
  isFinal = false;
  readonly holdMs: number;
  readonly blamed: boolean;
  readonly excess: Details["excess"];

  constructor(
    readonly fault: ModelFault,
    message: string,
    { waitMs = 0, holdMs = 0, wasted = 0, blamed = false, excess }: Details = {},
  ) {
    super(message);
    this.waitMs = Math.max(waitMs, holdMs);
    this.wasted = wasted;
    this.holdMs = holdMs;
    this.blamed = blamed;
    this.excess = excess;
  }
}

/** Whether something in the prompt keeps the provider from answering, so that leaving it out helps. */
export function isRefusal(error: unknown): error is ModelError {
  return error instanceof ModelError && (error.fault === "rejected" || error.blamed);
}

/** Whether a smaller request is the remedy. */
export function isTooMuch(error: unknown): error is ModelError {
  return error instanceof ModelError && error.excess !== undefined;
}
