import { z } from "zod";
import { text } from "./fields.js";

const COUNT = "must be a whole number from 1 to 100";
const FRACTION = "must be a number from 0 to 1";

export const count = z.int(COUNT).min(1, COUNT).max(100, COUNT);

export const distance = z
  .number(FRACTION)
  .min(0, FRACTION)
  .max(1, FRACTION)
  .describe("The greatest cosine distance that is kept. It has no effect without embeddings");

export const searchQuery = text.describe("Plain text: keywords or a question");

export function countOr(fallback: number): z.ZodPrefault<z.ZodType<number>> {
  return count
    .nullable()
    .transform((value) => value ?? fallback)
    .prefault(fallback);
}

export const score = z.number().describe("Higher is better. It compares only the results of one request");

/** What a message or a conclusion has besides when a search returns it. */
export const foundFields = {
  score: score.optional(),
  distance: z.number().nullish().describe("In a search's result: the cosine distance to the query, if it is known"),
};
