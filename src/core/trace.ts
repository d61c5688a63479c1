import { AsyncLocalStorage } from "node:async_hooks";

/** The W3C traceparent of the running request or batch. While tracing is off it is never set, so it costs nothing. */
export const currentTrace = new AsyncLocalStorage<string>();
