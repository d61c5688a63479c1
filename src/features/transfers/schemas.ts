import { z } from "zod";
import { id, optional, queryFlag, text, time } from "../../http/schemas/fields.js";
import { charset } from "../uploads/encoding.js";
import { FORMATS } from "./read/options.js";
import { timeZone } from "./read/zones.js";

const name = text.trim().min(1, "must not be empty").max(200, "must have at most 200 characters");
const column = (holds: string): z.ZodOptional<z.ZodString> =>
  name.optional().describe(`The column of a table that holds ${holds}`);

export const previewQuery = z.object({
  format: z.enum(FORMATS).optional().describe("Usually found by itself. A document needs session_id and peer_id."),
  date_order: z.enum(["dmy", "mdy", "ymd"]).optional().describe("How to read 03/04/24, if the file does not show it"),
  time_zone: timeZone.optional().describe("For times that have no zone, such as Europe/Brussels; else UTC"),
  charset: charset.optional(),
  session_id: id.optional().describe("For rows that name no session, and for a document"),
  peer_id: id.optional().describe("For rows that name no peer, and for a document"),
  user: name.optional().describe('The peer who is only called "user" or "human" in the file'),
  observe_assistants: queryFlag.optional().describe("Also derive memory about assistants and bots"),
  session_column: column("the conversation"),
  peer_column: column("the sender"),
  content_column: column("the text"),
  time_column: column("the time"),
  id_column: column("the message's own id"),
  ignore_columns: text
    .max(2000)
    .transform((names) => names.split(",").flatMap((one) => one.trim() || []))
    .optional()
    .describe("Columns not to read, with commas between"),
});

/** Other unknown parameters are ignored, but ignoring this one would store what was only to be looked at. */
export const importQuery = previewQuery
  .loose()
  .refine((query) => [undefined, "false"].includes(query.dry_run as string), {
    path: ["dry_run"],
    error: "is a route of its own: post the file to imports/preview",
  });

const count = (what: string): z.ZodInt => z.int().describe(what);
const party = z.object({ id: z.string(), name: z.string().nullable(), rows: z.int() }).meta({ id: "ImportParty" });

export const importPreview = z
  .object({
    format: z.string().describe("For an archive, that of each kind of entry, with commas between"),
    rows: z.int(),
    messages: z.int(),
    conclusions: z.int(),
    present: count("Messages that the workspace has or had already, and that would be skipped"),
    undated: count("Messages without a time, which would get that of the import"),
    rejected: z.int(),
    left_out: z.record(z.string(), z.int()).describe("What is nobody's words, by kind"),
    ignored_fields: z.array(z.string()),
    ignored_files: count("An archive's files that hold no chat"),
    sessions: count("Counted up to 200,000, as are peers"),
    peers: z.int(),
    first_at: time.nullable(),
    last_at: time.nullable(),
    first_sessions: z.array(party),
    first_peers: z.array(party),
    unobserved_peers: z.array(z.string()).describe("The assistants and bots among the first peers"),
    first_rows: z.array(
      z.object({
        session_id: z.string().nullable(),
        peer_id: z.string(),
        created_at: time.nullable(),
        content: z.string(),
      }),
    ),
    rejections: z.array(z.object({ file: z.string().optional(), line: z.int(), row: z.int(), reason: z.string() })),
    estimate: z
      .object({ model_calls: z.int(), prompt_tokens: z.int(), message_tokens: z.int() })
      .describe("What a model would get for the new messages' facts and summaries. Dreams and wiki pages add to it."),
  })
  .meta({ id: "ImportPreview" });

export const fileBytes = z.string().meta({ format: "binary" });
export const importForm = z.object({ file: fileBytes }).meta({ id: "ImportUpload" });

export const exportRequest = z
  .strictObject({ session_id: optional(id).describe("Without it, the whole workspace") })
  .meta({ id: "ExportCreate" })
  .optional();
