import { z } from "zod";
import { cronProblem } from "../../core/cron.js";
import { id, optional, text, time } from "../../http/schemas/fields.js";
import { PAIRS_PER_LINT, PROBLEMS } from "./lint.js";
import { LIMITS, PAGE_KINDS } from "./page.js";

const { least, usual, most } = LIMITS.tokens;
const TOKENS = `must be a whole number from ${least} to ${most}`;

const words = (max: number): z.ZodType<string> =>
  text.regex(/\S/, "must not be blank").max(max, `must have at most ${max} characters`);

function checked(problemOf: (given: string) => string | undefined): z.ZodType<string> {
  return text.max(200, "must have at most 200 characters").superRefine((given, ctx) => {
    const problem = problemOf(given);
    if (problem) ctx.addIssue(problem);
  });
}

const refresh = checked((cron) => {
  const problem = ["on_change", "manual"].includes(cron) ? undefined : cronProblem({ cron, timeZone: "UTC" });
  return problem && `must be on_change, manual or a cron expression: ${problem}`;
});
const timeZone = checked(
  (zone) => cronProblem({ cron: "@daily", timeZone: zone }) && "must be a time zone such as Europe/Lisbon",
);

/** An export's lines are held to the same limits. */
export const pageFields = {
  title: words(LIMITS.title),
  query: words(LIMITS.query),
  max_tokens: z.int(TOKENS).min(least, TOKENS).max(most, TOKENS),
  refresh,
  time_zone: timeZone,
};

const schedule = {
  refresh: optional(refresh)
    .transform((given) => given ?? "on_change")
    .describe("When a stale page refreshes: `on_change` (the default), at a cron expression's next time, or `manual`"),
  time_zone: optional(timeZone)
    .transform((given) => given ?? "UTC")
    .describe("The cron expression's; UTC by default"),
};

export const pageDefinition = z
  .object({
    title: pageFields.title,
    query: pageFields.query.describe("The question that the page answers"),
    observer_id: id,
    observed_id: optional(id).describe("By default the observer itself"),
    max_tokens: optional(pageFields.max_tokens)
      .transform((given) => given ?? usual)
      .describe(`The page's size; ${usual} by default`),
    ...schedule,
  })
  .meta({ id: "WikiPageDefinition" });

const pairFilter = { observer_id: optional(id), observed_id: optional(id) };

export const compileRequest = z
  .object({ ...pairFilter, ...schedule })
  .meta({ id: "WikiCompileOptions" })
  .prefault({});

export const lintRequest = z
  .object({
    ...pairFilter,
    repair: optional(z.boolean()).describe("Refreshes stale pages, fills gaps, and deletes orphaned compiled pages"),
    cursor: optional(z.string()),
  })
  .meta({ id: "WikiLintOptions" })
  .prefault({});

const statement = z
  .object({ heading: z.string().describe("May be empty"), text: z.string(), conclusion_ids: z.array(z.string()) })
  .meta({ id: "WikiStatement" });

const said = {
  statements: z.array(statement).describe("The content as plain text, each statement with its conclusions"),
  conclusion_ids: z.array(z.string()).describe("`[1]` in the content is the first of these"),
};
const DERIVED_BY = "The model's name, or builtin";

export const wikiRevision = z
  .object({
    revision: z.int(),
    content: z.string(),
    ...said,
    derived_by: z.string().describe(DERIVED_BY),
    created_at: time,
  })
  .meta({ id: "WikiRevision" });

export const wikiPage = z
  .object({
    id: z.string(),
    kind: z.enum(PAGE_KINDS).describe("`question` for a client's page, and otherwise what a compiled one is about"),
    title: z.string(),
    query: z.string(),
    observer_id: z.string(),
    observed_id: z.string(),
    entity_id: z.string().nullable(),
    max_tokens: z.int(),
    refresh: z.string(),
    time_zone: z.string(),
    content: z.string().nullable().describe("Markdown. Null before the first refresh, and empty if nothing is known"),
    ...said,
    revision: z.int().describe("0 before the first refresh"),
    derived_by: z.string().nullable().describe(DERIVED_BY),
    stale: z.boolean().describe("Whether a refresh would have something new"),
    error: z.string().nullable().describe("Why the last refresh failed, until one succeeds"),
    refreshed_at: time.nullable(),
    created_at: time,
    operation_id: z.string().optional().describe("In the reply to a definition: the refresh that it queued"),
  })
  .meta({ id: "WikiPage" });

export type WikiPage = z.output<typeof wikiPage>;
export type WikiRevision = z.output<typeof wikiRevision>;

const finding = z
  .object({
    problem: z
      .enum(PROBLEMS)
      .describe("`orphaned`: no conclusion bears on the page. `gap`: a peer or a prominent entity has no page"),
    observer_id: z.string(),
    observed_id: z.string(),
    page_id: z.string().describe("For a gap, the id that its page would get"),
    entity_id: z.string().nullable(),
    conclusion_ids: z.array(z.string()).describe("For a contradictory page, the cited conclusions that are disputed"),
  })
  .meta({ id: "WikiFinding" });

export const lintReply = z
  .object({
    findings: z.array(finding),
    next_cursor: z
      .string()
      .nullable()
      .describe(`One request covers ${PAIRS_PER_LINT} pairs of peers. Null after the last`),
    operation_id: z.string().nullable().describe("The repairs, if any were queued"),
  })
  .meta({ id: "WikiLint" });
