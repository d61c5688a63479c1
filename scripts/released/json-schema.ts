import { ScriptError } from "../lib/script.js";
import { either, flowing, thing, type Entry, type Flow, type Thing } from "./thing.ts";

export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
}

/** Follows a `$ref` within `document`. */
export function resolved<T extends { $ref?: string }>(node: T, document: object): T {
  if (!node.$ref) return node;
  const steps = node.$ref.split("/").slice(1);
  const target = steps.reduce<unknown>((at, step) => (at as Record<string, unknown> | undefined)?.[step], document);
  if (!target) throw new ScriptError(`${node.$ref} leads nowhere.`);
  return resolved(target as T, document);
}

export function fromSchema(given: JsonSchema, flow: Flow, document: object, outer: JsonSchema[] = []): Thing {
  const schema = resolved(given, document);
  if (outer.includes(schema)) return thing([], ["object"]);
  const read = (inner: JsonSchema): Thing => fromSchema(inner, flow, document, [...outer, schema]);

  // Read as `any`, its fields could go unnoticed.
  if (schema.allOf) throw new ScriptError("scripts/released/json-schema.ts does not read allOf.");
  const variants = schema.anyOf ?? schema.oneOf;
  if (variants) return either(variants.map(read));

  const { properties = {}, required = [], items, additionalProperties: others } = schema;
  const parts = Object.entries(properties).map(([name, field]): Entry => [
    name,
    flowing(flow, required.includes(name), read(field)),
  ]);
  if (items) parts.push(["[item]", flowing(flow, false, read(items))]);
  if (typeof others === "object") parts.push(["[key]", flowing(flow, false, read(others))]);
  const literals = "const" in schema ? [schema.const] : schema.enum;
  return thing(parts, literals?.map((value) => JSON.stringify(value)) ?? [schema.type ?? "any"].flat());
}
