import { z } from "zod";
import type { Configuration } from "./configuration.js";
import { isJsonObject } from "../../core/json.js";
import { freeObject, id, optional, text } from "../../http/schemas/fields.js";

const flag = optional(z.boolean());
const interval = (min: number): z.ZodOptional<z.ZodType<number | undefined>> =>
  optional(z.int().min(min, `must be at least ${min}`).max(1_000_000));

const reasoning = z
  .object({
    enabled: flag,
    custom_instructions: optional(text).describe("Extra guidance for the model, at most 2,000 tokens by default"),
  })
  .meta({ id: "ReasoningConfiguration" });

const custom_instructions = optional(text).describe("Takes the place of reasoning.custom_instructions for this task");

const summary = z
  .object({
    enabled: flag,
    messages_per_short_summary: interval(10),
    messages_per_long_summary: interval(20),
    custom_instructions,
  })
  .refine((given) => (given.messages_per_short_summary ?? 0) < (given.messages_per_long_summary ?? Infinity), {
    path: ["messages_per_short_summary"],
    error: "must be less than messages_per_long_summary",
  })
  .meta({ id: "SummaryConfiguration" });

const limits = z
  .strictObject({
    daily_tokens: optional(z.int().min(0, "must be at least 0")).describe("Model tokens per UTC day; 0 allows none"),
    lag_threshold: optional(z.int().min(0, "must be at least 0")).describe(
      "The lag, in ready items, above which `lagging` fires; 0 is never",
    ),
    max_backlog: optional(z.int().min(0, "must be at least 0")).describe(
      "The backlog, in items, at which ingestion answers 429. It can only lower the server's limit; 0 leaves that",
    ),
  })
  .meta({ id: "Limits", description: "Read from a workspace only" });

const toggle = z.object({ enabled: flag }).meta({ id: "Toggle" });
const anyObject = freeObject({ keys: 100, levels: 6 });

const known = z.looseObject({
  reasoning: optional(reasoning),
  summary: optional(summary),
  dream: optional(z.object({ enabled: flag, custom_instructions }).meta({ id: "DreamConfiguration" })),
  peer_card: optional(z.object({ use: flag, create: flag, custom_instructions }).meta({ id: "PeerCardConfiguration" })),
  limits: optional(limits),
  masking: optional(toggle).describe("False lets secrets into memory and prompts. Read from a workspace only"),
  deriver: optional(toggle).meta({ deprecated: true }),
  skip_deriver: flag.meta({ deprecated: true }),
});

/** Unknown top-level keys are kept, and nulls are dropped. */
function open<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((value, ctx) => {
    const result = anyObject.safeParse(value);
    for (const { message } of result.error?.issues ?? []) ctx.addIssue(message);
    return result.data && Object.fromEntries(Object.entries(result.data).filter(([, member]) => member !== null));
  }, schema);
}

/** For workspaces and sessions. */
export const givenConfiguration: z.ZodType<Configuration> = open(known).meta({ id: "Configuration" });

export const messageConfiguration = z.object({ reasoning: optional(reasoning) }).meta({ id: "MessageConfiguration" });

export const peerConfiguration = open(z.looseObject({ observe_me: flag })).meta({ id: "PeerConfiguration" });

export const givenMember = z.object({ observe_me: flag, observe_others: flag }).meta({ id: "MemberUpdate" });

export const member = z
  .object({ observe_me: z.boolean().nullable(), observe_others: z.boolean().nullable() })
  .meta({ id: "MemberConfiguration" });

export const MAX_PEERS_PER_REQUEST = 1000;

export const peerMap = z
  .preprocess(
    (value, ctx) => {
      if (!isJsonObject(value)) return value;
      // A zod record would drop this key without a word.
      if (Object.hasOwn(value, "__proto__")) ctx.addIssue("cannot name the peer __proto__");
      if (Object.keys(value).length > MAX_PEERS_PER_REQUEST)
        ctx.addIssue(`must name at most ${MAX_PEERS_PER_REQUEST} peers`);
      return value;
    },
    z.record(id, givenMember),
  )
  .meta({ id: "PeerMap", description: "Peer ids, each with its configuration in this session" });
