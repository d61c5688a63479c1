import type { components, operations } from "./generated-types.js";

/** The named schemas of openapi.yaml, such as `Schemas["Message"]`. */
export type Schemas = components["schemas"];

export type QueryOf<Id extends keyof operations> = NonNullable<operations[Id]["parameters"]["query"]>;

export interface CallOptions {
  signal?: AbortSignal;
}

type Json<Part> = Part extends { content: { "application/json": infer Body } } ? NonNullable<Body> : never;

export type BodyOf<Id extends keyof operations> = Json<NonNullable<operations[Id]["requestBody"]>>;

/** A list's page, size and order, and its filters. */
export type ListOf<Id extends keyof operations> = QueryOf<Id> & Pick<Schemas["ListOptions"], "filters">;

export type ChatFields<Id extends keyof operations> = Omit<BodyOf<Id>, "query" | "stream">;
