import type { Account } from "../../models/ledger.js";

export interface Incoming {
  /** `_OTHER` stands for all uncommon ones. */
  method: string;
  /** As it was sent. Node's parser admits only a fixed list. */
  originalMethod: string;
  /** As it was sent, so it may hold any text. */
  path: string;
  scheme: string;
  httpVersion: string;
  traceparent: string;
  tracestate: string;
  /** False for probes and scrapes, which would drown the rest. */
  traced: boolean;
}

export interface Answered {
  /** The template, if a route matched. */
  route: string | undefined;
  status: number;
}

export type ModelCall = Account & { provider: string };
