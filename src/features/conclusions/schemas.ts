import { z } from "zod";
import { id, time } from "../../http/schemas/fields.js";
import { pageOf } from "../../http/schemas/pages.js";
import { foundFields } from "../../http/schemas/search.js";
import { GRANULARITIES } from "./dates/resolve.js";
import type { Pair } from "./pair.js";
import { LEVELS } from "./read.js";

export const conclusion = z
  .object({
    id: z.string(),
    content: z.string(),
    observer_id: z.string(),
    observed_id: z.string(),
    session_id: z.string().nullable().describe("Where it was first said"),
    level: z.enum(LEVELS).meta({ id: "ConclusionLevel" }),
    created_at: time,
    message_ids: z.array(z.string()).describe("The messages that it rests on"),
    times_derived: z.int().describe("How many messages support it; at least 1"),
    derived_by: z.string().nullable().describe("The model's name, or builtin; null if a client created it"),
    stated_at: time.describe("The time of the latest message that said it"),
    date: z.string().meta({ format: "date" }).nullable().describe("The first day of the period that it speaks of"),
    date_granularity: z.enum(GRANULARITIES).nullable(),
    superseded_by: z.string().nullable().describe("The conclusion that took its place"),
    source_ids: z
      .array(z.string())
      .nullable()
      .describe("An inference's premises; otherwise the conclusions whose place it took"),
    ...foundFields,
  })
  .meta({ id: "Conclusion" });

export const conclusionPage = pageOf("Conclusion", conclusion);

export function pairAt(params: { workspace_id: string; peer_id: string }, { target }: { target?: string }): Pair {
  return { workspaceId: params.workspace_id, observerId: params.peer_id, observedId: target ?? params.peer_id };
}

export const TARGET = "The observed peer; by default the observer itself";

export const targetQuery = z.object({ target: id.optional().describe(TARGET) });
