import { z } from "zod";
import { isLongerThan } from "../../core/text.js";
import { id, list, optional, text, time } from "../../http/schemas/fields.js";
import { LEVELS } from "../conclusions/read.js";
import { TARGET } from "../conclusions/schemas.js";
import { REASONING_LEVELS } from "./levels.js";

const MAX_QUERY = 10_000;
const anyObject = z.record(z.string(), z.unknown());

const question = {
  query: text
    .min(1, "must not be empty")
    .refine((query) => !isLongerThan(query, MAX_QUERY), `must have at most ${MAX_QUERY} characters`)
    .meta({ maxLength: MAX_QUERY }),
  session_id: optional(id).describe("Keeps to what was said in this session, and adds its latest messages"),
  filters: optional(anyObject).describe('Only `session_id`: an id, a list of up to 1,000, or `{"in": [...]}`'),
  stream: optional(z.boolean()),
  reasoning_level: optional(z.enum(REASONING_LEVELS).meta({ id: "ReasoningLevel" })).describe(
    "`minimal` and `low`, the default, cost one model call. The others may first search again 1, 2 or 4 times",
  ),
  response_format: optional(anyObject).describe("The JSON Schema of an object. `content` then holds such JSON as text"),
  include_evidence: optional(z.boolean()).describe("Adds `evidence`: the sources in the shape of Honcho's SDKs"),
  scope: optional(z.union([z.string(), list(z.string(), 1, 100)])).describe("Weir has no scopes, so any gets 404"),
};

// Ignoring a target would show what the caller meant to keep out.
export const workspaceQuestion = z
  .object({ ...question, target: optional(id).describe("Refused: ask a peer's chat") })
  .meta({ id: "WorkspaceQuestion" });

export const peerQuestion = z
  .object({
    ...question,
    target: optional(id).describe(TARGET),
  })
  .meta({ id: "PeerQuestion" });

export type QuestionBody = z.output<typeof peerQuestion>;

const source = z
  .object({
    kind: z.enum(["conclusion", "message", "wiki", "card"]),
    id: z.string().describe("For a card, its peer's"),
    content: z.string().describe("As the answer saw it: masked, and of a long text only a part"),
    score: z.number().nullable().describe("Null for background, which no search found"),
    peer_id: z.string().describe("Who wrote a message, or whom the rest is about"),
    session_id: z.string().nullable(),
    stated_at: time.nullable(),
    level: z.enum(LEVELS).nullable().describe("A conclusion's. Any but `explicit` was inferred, and not said"),
    outdated_by: z.string().nullable().describe("A later conclusion that says otherwise"),
  })
  .meta({ id: "AnswerSource" });

const evidence = z
  .object({
    conclusions: z.array(
      z.object({
        id: z.string(),
        level: z.enum(LEVELS),
        content: z.string(),
        created_at: time,
        session_id: z.string().nullable(),
        source_ids: z.array(z.string()),
      }),
    ),
    messages: z.array(z.object({ id: z.string(), session_id: z.string(), peer_id: z.string(), created_at: time })),
    tool_calls: z.array(z.object({ tool_name: z.string(), tool_input: anyObject })).describe("The searches"),
    reasoning_trace_id: z.string().nullable().describe("Always null"),
  })
  .meta({ id: "AnswerEvidence" });

export const answerReply = z
  .object({
    content: z.string().nullable().describe("Null if the model wrote nothing"),
    answered_by: z.string().describe("The model's name, or builtin if no model was asked"),
    truncated: z.boolean().describe("Whether it ends at the limit of tokens"),
    sources: z.array(source).describe("All that the answer was given, best first. It need not have used each"),
    evidence: evidence.optional(),
  })
  .meta({ id: "Answer" });

export type AnswerReply = z.output<typeof answerReply>;
