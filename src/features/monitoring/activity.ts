import type { Account } from "../../models/ledger.js";

export interface Incoming {
  method: string;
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
