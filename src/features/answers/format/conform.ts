import { z } from "zod";
import { isJsonObject, type Json } from "../../../core/json.js";
import type { Shape } from "./shape.js";

/** Reads a model's reply as a value of the shape. */
export function replySchema(shape: Shape): z.ZodType<Json> {
  return z.custom<Json>().transform((value, ctx) => {
    const fitted = conform(shape, value);
    if (fitted === undefined) ctx.addIssue("it does not follow response_format");
    return fitted ?? null;
  });
}

/** The value without unknown fields, and with defaults for missing ones; undefined if it does not fit. */
function conform(shape: Shape, value: Json | undefined): Json | undefined {
  switch (shape.type) {
    case "any":
      return value;
    case "null":
      return value === null ? value : undefined;
    case "integer":
      return Number.isInteger(value) ? value : undefined;
    case "enum":
      return shape.values.find((each) => each === value);
    case "union": {
      // Several objects may fit once fields are dropped. The one that keeps most was meant.
      const fits = shape.options.map((option) => conform(option, value)).filter((each) => each !== undefined);
      return fits.sort((a, b) => JSON.stringify(b).length - JSON.stringify(a).length)[0];
    }
    case "array": {
      const items = Array.isArray(value) ? value.map((item) => conform(shape.items, item)) : undefined;
      return items?.every((item) => item !== undefined) ? items : undefined;
    }
    case "object": {
      if (!isJsonObject(value)) return undefined;
      const entries: [string, Json][] = [];
      for (const { name, shape: inner, required } of shape.fields) {
        const given = Object.hasOwn(value, name) ? value[name] : undefined;
        const fitted = conform(inner, given);
        if (fitted !== undefined) entries.push([name, fitted]);
        else if (given !== undefined && given !== null) return undefined;
        else if (inner.default !== undefined) entries.push([name, inner.default]);
        else if (required) return undefined;
      }
      return Object.fromEntries(entries);
    }
    default:
      return typeof value === shape.type ? value : undefined;
  }
}
