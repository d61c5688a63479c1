import type { EndCall, Spent } from "../meter.js";
import { Failure } from "../failure.js";
import type { Trouble } from "../model.js";
import type { Vector } from "./embedder.js";
import type { Prefixes } from "./prefixes.js";

export interface Input {
  text: string;
  role: keyof Prefixes;
}

export interface Errand {
  signal: AbortSignal;
  /** A query or a probe: it goes first, and gets no second try. */
  urgent: boolean;
  /** Counts a request that is about to be sent. */
  meter(tokens: number): Promise<EndCall>;
}

/** Where vectors come from: the local model, or a server. */
export interface Source {
  /** Resolves once the source can be asked. It throws a ModelError with a hold if that may take long. */
  ready?(): Promise<void>;
  /** Why `ready` would throw. */
  trouble?(): Trouble | undefined;
  /** One vector for each input, in order. Otherwise it throws a Failure, or the abort's reason. */
  embed(inputs: Input[], errand: Errand): Promise<Vector[]>;
}

export interface Embedded {
  vectors: Vector[];
  tokens: number | undefined;
}

export const PROBE: Input[] = [{ text: "This is a health check.", role: "passage" }];

export const unmetered: Errand["meter"] = () => Promise.resolve(() => Promise.resolve());

/** For servers that report no usage. */
const BYTES_PER_TOKEN = 4;

export const bytesOf = (inputs: Input[]): number => inputs.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);

/** Counts one request, however it ends. */
export async function metered(inputs: Input[], errand: Errand, send: () => Promise<Embedded>): Promise<Vector[]> {
  errand.signal.throwIfAborted();
  const spent: Spent = { failed: true, input: Math.ceil(bytesOf(inputs) / BYTES_PER_TOKEN), output: 0 };
  const endCall = await errand.meter(spent.input);
  try {
    const { vectors, tokens = spent.input } = await send();
    Object.assign(spent, { failed: false, input: tokens });
    return vectors;
  } catch (error) {
    if (error instanceof Failure && !error.billable) spent.input = 0;
    if (error instanceof Failure) spent.errorType = error.load ?? error.kind;
    throw error;
  } finally {
    await endCall(spent);
  }
}

/** Rejects with the abort's reason at once, whatever `work` still does. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      reject(signal.reason as Error);
    };
    if (signal.aborted) giveUp();
    signal.addEventListener("abort", giveUp);
    work.then(resolve, reject).finally(() => {
      signal.removeEventListener("abort", giveUp);
    });
  });
}
