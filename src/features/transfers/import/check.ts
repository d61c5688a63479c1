import { z } from "zod";
import { checkInstructions } from "../../chat/configuration.js";
import { SUMMARY_KINDS } from "../../chat/work.js";
import { FieldError } from "../../../core/errors.js";
import type { Settings } from "../../../core/settings/schema.js";
import { isLongerThan } from "../../../core/text.js";
import { parseTime } from "../../../core/time.js";
import { LEVELS } from "../../conclusions/read.js";
import { GRANULARITIES } from "../../conclusions/dates/resolve.js";
import type { Check } from "../read/rows.js";
import type { Entry } from "../rows.js";
import { givenConfiguration, givenMember, messageConfiguration, peerConfiguration } from "../../chat/configuration-schemas.js";
import { givenMetadata, givenTime, id, optional, text } from "../../../http/schemas/fields.js";

const kind = <Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  shape: Shape,
): z.ZodObject<Shape & { weir: z.ZodLiteral<Name> }> => z.object({ ...shape, weir: z.literal(name) });

const position = z
  .int()
  .min(0)
  .max(2 ** 40);
const count = z.int32().min(0);
const pair = { observer_id: id, observed_id: id };
const described = { metadata: givenMetadata, created_at: givenTime };
const derived_by = optional(text);
const message = {
  session_id: id,
  peer_id: id,
  content: text,
  metadata: optional(givenMetadata),
  configuration: optional(messageConfiguration),
  created_at: optional(givenTime),
};

const entry: z.ZodType<Entry> = z.discriminatedUnion(
  "weir",
  [
    kind("new", message),
    kind("workspace", { ...described, configuration: givenConfiguration }),
    kind("peer", { peer_id: id, ...described, configuration: peerConfiguration }),
    kind("session", { session_id: id, ...described, configuration: givenConfiguration }),
    kind("member", {
      session_id: id,
      peer_id: id,
      ...givenMember.shape,
      joined_after: position,
      left_after: optional(position),
    }),
    kind("message", { ...message, id, position: position.min(1) }),
    kind("conclusion", {
      id,
      ...pair,
      session_id: optional(id),
      content: text,
      level: z.enum(LEVELS),
      derived_by,
      date: optional(z.string().refine((date) => date.length === 10 && parseTime(date), "must be a date")),
      date_granularity: optional(z.enum(GRANULARITIES)),
      stated_at: givenTime,
      reviewed_as_of: optional(givenTime),
      created_at: givenTime,
      sources: z.array(z.object({ session_id: id, message_id: id })),
    }).refine((given) => !given.date === !given.date_granularity, { path: ["date"], error: "needs date_granularity" }),
    kind("supersession", {
      id,
      ...pair,
      superseded_by: optional(id),
      superseded_as: z.enum(["duplicate", "outdated"]),
    }),
    kind("summary", {
      session_id: id,
      peer_ids: z.array(id),
      kind: z.enum(SUMMARY_KINDS),
      content: text,
      token_count: count,
      message_id: id,
      position,
      derived_by,
      created_at: givenTime,
    }),
    kind("card", {
      ...pair,
      session_ids: z.array(id),
      lines: z.array(text),
      derived_by,
      given_lines: count,
      updated_at: givenTime,
    }),
    kind("dream", { ...pair, through_id: optional(id), dreamt_at: givenTime }),
    kind("pending_representation", { session_id: id, ...pair, message_id: id, instructions: optional(text) }),
    kind("pending_summary", {
      session_id: id,
      message_id: id,
      through: z.partialRecord(z.enum(SUMMARY_KINDS), position),
    }),
  ],
  "is not a kind of line that Weir exports",
);

/** Holds an import's rows to the rules of the routes that would otherwise have stored them. */
export function rowCheck(settings: Settings): Check {
  return async (fields) => {
    const { data, error } = entry.safeParse(fields);
    if (!data) {
      // Only the first step of a path, since the others may be the row's own words.
      const reasons = error.issues.map(({ path, message: problem }) => {
        const field = String(path[0]);
        return fields[field] === undefined ? `${field} is required` : `${field}: ${problem.split(/: "/)[0] ?? ""}`;
      });
      return [...new Set(reasons)].slice(0, 3).join("; ");
    }
    const max = settings.MAX_MESSAGE_SIZE;
    if ((data.weir === "new" || data.weir === "message") && isLongerThan(data.content, max)) {
      return `content: must have at most ${max} characters`;
    }
    try {
      if ("configuration" in data && data.weir !== "peer") await checkInstructions(settings, data.configuration);
      return data;
    } catch (thrown) {
      if (thrown instanceof FieldError) return thrown.message.replace(/^body\./, "");
      throw thrown;
    }
  };
}
