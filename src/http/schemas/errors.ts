import { z } from "zod";

export const errorReply = z.object({ detail: z.string() }).meta({ id: "Error" });

const problem = z
  .object({
    type: z.string(),
    loc: z.array(z.union([z.string(), z.int()])).describe("The field, starting with body, query, path or header"),
    msg: z.string(),
    input: z.unknown().describe("The refused value; null where it could be someone's text"),
  })
  .meta({ id: "ValidationProblem" });

export const validationReply = z
  .object({ detail: z.union([z.array(problem), z.string()]) })
  .meta({ id: "ValidationError" });
