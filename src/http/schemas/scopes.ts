import { z } from "zod";

/** Ignoring a parameter of Honcho's scopes would show what the caller meant to keep apart. */
export const scope = z
  .unknown()
  .refine((value) => value === null, "is not supported: Weir has no scopes; limit the request by session instead")
  .meta({ type: "null", description: "Scopes are not supported, and are refused" })
  .optional();

/** An empty list puts a session in no scope, which is so anyway. */
export const scopes = z
  .array(z.unknown())
  .max(0, "is not supported: Weir has no scopes")
  .nullish()
  .describe("Scopes are not supported, and are refused");
