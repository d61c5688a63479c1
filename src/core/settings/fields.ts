import { z } from "zod";

export function number(min: number, max: number): z.ZodCoercedNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, error).max(max, error);
}

export function integer(min: number, max: number): z.ZodCoercedNumber {
  return number(min, max).int(`must be a whole number from ${min} to ${max}`);
}
