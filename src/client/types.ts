import type { components, operations } from "./generated-types.js";

/** The named schemas of openapi.yaml, such as `Schemas["Message"]`. */
export type Schemas = components["schemas"];

export type QueryOf<Id extends keyof operations> = NonNullable<operations[Id]["parameters"]["query"]>;

export interface CallOptions {
  signal?: AbortSignal;
}
