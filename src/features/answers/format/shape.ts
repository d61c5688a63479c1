import type { Json } from "../../../core/json.js";

export const SCALARS = ["string", "number", "integer", "boolean", "null"] as const;

/** A client's JSON Schema with its references resolved, and only what decides whether a value fits. */
export type Shape = { description?: string; default?: Json } & (
  | { type: (typeof SCALARS)[number] | "any" }
  | { type: "enum"; values: Json[] }
  | { type: "union"; options: Shape[] }
  | { type: "array"; items: Shape }
  | { type: "object"; fields: { name: string; shape: Shape; required: boolean }[] }
);

/**
 * As JSON Schema in the form that constrained decoding demands: closed objects whose fields are all required. A field
 * that may be missing may be null instead.
 */
export function strictSchema(shape: Shape): Record<string, unknown> {
  const { type, description } = shape;
  switch (type) {
    case "any":
      return { anyOf: ["string", "number", "boolean", "null"].map((each) => ({ type: each })), description };
    case "enum": {
      const types = [...new Set(shape.values.map((value) => (value === null ? "null" : typeof value)))];
      return { type: types.length === 1 ? types[0] : types, enum: shape.values, description };
    }
    case "union":
      return { anyOf: shape.options.map(strictSchema), description };
    case "array":
      return { type, items: strictSchema(shape.items), description };
    case "object": {
      const fields = shape.fields.map(
        (field) => [field.name, strictSchema(field.required ? field.shape : orNull(field.shape))] as const,
      );
      const required = shape.fields.map(({ name }) => name);
      return { type, properties: Object.fromEntries(fields), required, additionalProperties: false, description };
    }
    default:
      return { type, description };
  }
}

function orNull(shape: Shape): Shape {
  const options = shape.type === "union" ? shape.options : [shape];
  if (options.some(({ type }) => type === "null" || type === "any")) return shape;
  return {
    type: "union",
    options: [...options, { type: "null" }],
    ...(shape.type === "union" && { description: shape.description }),
  };
}
