import { z } from "zod";
import { SESSION_AND_MEMBERS } from "../../http/auth/access.js";
import { route, SESSION } from "../../http/route.js";
import { time } from "../../http/schemas/fields.js";
import { sessionRef } from "../chat/schemas.js";
import { getSummaries } from "./read.js";

export const summary = z
  .object({
    content: z.string(),
    message_id: z.string().describe("The last message that it covers"),
    summary_type: z.enum(["honcho_chat_summary_short", "honcho_chat_summary_long"]),
    created_at: time,
    token_count: z.int(),
  })
  .meta({ id: "Summary" })
  .nullable();

const sessionSummaries = z
  .object({ id: z.string(), short_summary: summary, long_summary: summary })
  .meta({ id: "SessionSummaries" });

export const summaryRoutes = [
  route({
    id: "getSessionSummaries",
    method: "get",
    path: `${SESSION}/summaries`,
    access: SESSION_AND_MEMBERS,
    tag: "memory",
    summary: "Get a session's summaries",
    reply: sessionSummaries,
    handle: ({ app, params }) => getSummaries(app.db, sessionRef(params)),
  }),
];
