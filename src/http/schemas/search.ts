import { z } from "zod";
import { text } from "./fields.js";

const COUNT = "must be a whole number from 1 to 100";
const FRACTION = "must be a number from 0 to 1";

export const count = z.int(COUNT).min(1, COUNT).max(100, COUNT);

export const distance = z
  .number(FRACTION)
  .min(0, FRACTION)
  .max(1, FRACTION)
  .describe("Has no effect: search is by words, not by meaning");

export const searchQuery = text.describe("Plain text. A result has at least one of its words");

export function countOr(fallback: number): z.ZodPrefault<z.ZodType<number>> {
  return count
    .nullable()
    .transform((value) => value ?? fallback)
    .prefault(fallback);
}
