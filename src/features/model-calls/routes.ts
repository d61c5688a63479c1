import { z } from "zod";
import { route, WORKSPACE, type Route } from "../../http/route.js";
import { queryInt } from "../../http/schemas/fields.js";
import { EMBED } from "../../models/embedding/embedder.js";
import { modelUsesOf, type Feature } from "../feature.js";
import { readUsage, type Usage } from "./usage.js";

const counts = {
  calls: z.int().describe("Requests to a model, failed ones included"),
  failed_calls: z.int().describe("Those that brought no usable reply"),
  input_tokens: z.int(),
  output_tokens: z.int(),
  unsupported: z.int().describe("Facts, card lines and sentences of summaries dropped for want of support"),
};

const usageOf = (purposes: string[]): z.ZodType<Usage> =>
  z
    .object({
      ...counts,
      budget: z.object({
        daily_tokens: z.int().nullable().describe("The workspace's configuration.limits.daily_tokens"),
        used_today: z.int().describe("Input and output tokens since 00:00 UTC, without those of embedding"),
      }),
      items: z
        .array(
          z.object({
            day: z.string().meta({ format: "date" }),
            task_type: z.enum([...purposes, EMBED]),
            model: z.string(),
            ...counts,
          }),
        )
        .describe("One for each UTC day, task type and model, newest day first"),
    })
    .meta({ id: "Usage" });

export const usageRoutes = (features: readonly Feature[]): Route[] => [
  route({
    id: "getUsage",
    method: "get",
    path: `${WORKSPACE}/usage`,
    tag: "workspaces",
    summary: "Count model calls and tokens",
    description: "Covers the last `days` UTC days, today included. The built-in deriver makes no calls.",
    query: z.object({ days: queryInt(1, 3660).prefault(30) }),
    reply: usageOf(modelUsesOf(features).map(({ purpose }) => purpose)),
    handle: ({ app, params, query }) => readUsage(app.db, params.workspace_id, query.days),
  }),
];
