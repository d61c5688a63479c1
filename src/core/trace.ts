import { AsyncLocalStorage } from "node:async_hooks";

/** The W3C traceparent of the request or batch that is running. Never entered, and so free, while tracing is off. */
export const currentTrace = new AsyncLocalStorage<string>();
