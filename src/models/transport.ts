import type { Dialect } from "./dialect.js";

export interface Request {
  system: string;
  user: string;
  /** Left out for plain text. */
  json?: { name: string; schema: Record<string, unknown> };
  maxOutputTokens: number;
  /** Asks for a stream. It is given each piece of text, and "" for a piece of reasoning. */
  onPiece?: (text: string) => void;
}

export interface Completion {
  text: string;
  /** `unfinished` is any other end, such as a server that gave up halfway. */
  stop: "end" | "length" | "refusal" | "unfinished";
  /** Whether the model spent output tokens on reasoning. */
  reasoned: boolean;
  inputTokens: number | undefined;
  /** Reasoning included. */
  outputTokens: number | undefined;
}

/** One provider's client library. */
export interface Transport {
  /** The request as it is sent. Dialects that give the same body are the same to this provider. */
  body(request: Request, dialect: Dialect): object;
  /** Throws the library's errors, a Failure, or a ZodError for an answer that is no completion. */
  send(request: Request, dialect: Dialect, signal: AbortSignal): Promise<Completion>;
}

const STOPS: [RegExp, Completion["stop"]][] = [
  [/^(|stop(ped|.sequence)?|end(.turn|.of.te?xt)?|eo[st](.token)?|complete(d|ion)?|finished|normal)$/i, "end"],
  [/length|max.?(output.?)?tokens|limit|context/i, "length"],
  [/refus|filter|safety|recitation|block|prohibited|spii|sensitive|guardrail/i, "refusal"],
];

/** Reads a reply's reason for ending, in any server's spelling. An unknown one is not taken for a normal end. */
export function stopOf(reason: string | null | undefined): Completion["stop"] {
  return STOPS.find(([pattern]) => pattern.test(reason ?? ""))?.[1] ?? "unfinished";
}
