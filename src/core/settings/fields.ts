import { z } from "zod";

export function number(min: number, max: number): z.ZodCoercedNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, error).max(max, error);
}

export function integer(min: number, max: number): z.ZodCoercedNumber {
  return number(min, max).int(`must be a whole number from ${min} to ${max}`);
}

export const flag = z.stringbool({ error: "must be true or false" });

/** A list with commas. `normalise` gives undefined for an entry that is wrong; `*` is always taken. */
export function listOf(normalise: (entry: string) => string | undefined, error: string): z.ZodType<string[], string> {
  return z
    .string()
    .transform((given) => given.split(/[\s,]+/).filter(Boolean))
    .transform((entries) => entries.map((entry) => (entry === "*" ? entry : normalise(entry))))
    .pipe(z.array(z.string(error)));
}
