import type { Dialect } from "./dialect.js";

export interface Request {
  name: string;
  system: string;
  user: string;
  schema: Record<string, unknown>;
  maxOutputTokens: number;
}

export interface Completion {
  text: string;
  /** `unfinished` is any other early end, such as a server that gave up halfway. */
  stop: "end" | "length" | "refusal" | "unfinished";
  /** Whether the model spent output tokens on reasoning. */
  reasoned: boolean;
  inputTokens: number | undefined;
  outputTokens: number | undefined;
}

/** One provider's client library. */
export interface Transport {
  /** The request as it is sent. Dialects that give the same body are the same to this provider. */
  body(request: Request, dialect: Dialect): object;
  /** Throws the library's errors, or a ZodError for an answer that is no completion. */
  send(request: Request, dialect: Dialect, signal: AbortSignal): Promise<Completion>;
}
