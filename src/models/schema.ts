import { z } from "zod";
import type { Dialect } from "./dialect.js";
import type { Prompt } from "./model.js";

/** The JSON Schema keywords that every server with structured output accepts. */
const PORTABLE = "type properties required additionalProperties items anyOf enum const description $ref $defs".split(
  " ",
);
const LIMITS = ["minItems", "maxItems", "maxLength"];

/** llama.cpp's grammars cannot count further. Some of its versions then drop the whole grammar without a word. */
export const MAX_BOUND = 1999;

/** The schema that is sent for a prompt's reply. */
export function jsonSchemaOf(
  { name, schema, bounded = schema }: Pick<Prompt<unknown>, "name" | "schema" | "bounded">,
  bounds: Dialect["bounds"],
): Record<string, unknown> {
  const isSent = (key: string, value: unknown): boolean =>
    PORTABLE.includes(key) || (bounds === "limits" && LIMITS.includes(key) && Number(value) <= MAX_BOUND);
  const converted = z.toJSONSchema(bounds === "none" ? schema : bounded, {
    io: "input",
    override({ jsonSchema }) {
      if (jsonSchema.oneOf) jsonSchema.anyOf = jsonSchema.oneOf;
      if (jsonSchema.type === "object") jsonSchema.additionalProperties = false;
      for (const [key, value] of Object.entries(jsonSchema)) {
        if (!isSent(key, value)) Reflect.deleteProperty(jsonSchema, key);
      }
    },
  });
  return { ...converted, $schema: undefined, title: name };
}

/** OpenAI takes 1,000 enum values in a whole schema, and a reply may name a line in four places. */
const MAX_ENUM = 240;

/** For a `bounded` schema: one of the numbers from 1 to `count`. */
export function lineNumber(count: number): z.ZodType<number> {
  return count > MAX_ENUM ? z.int() : z.int().meta({ enum: Array.from({ length: count }, (_, at) => at + 1) });
}
