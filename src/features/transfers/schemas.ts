import { z } from "zod";
import { id, optional } from "../../http/schemas/fields.js";

export const importQuery = z.object({
  format: z
    .enum(["jsonl", "json", "csv", "document"])
    .optional()
    .describe("Usually found by itself. A document is text, PDF or DOCX, and needs session_id and peer_id."),
  date_order: z.enum(["dmy", "mdy"]).optional().describe("Whether 03/04/2024 starts with the day or the month"),
  session_id: id.optional().describe("For rows that name no session, and for a document"),
  peer_id: id.optional().describe("For rows that name no peer, and for a document"),
});

export const fileBytes = z.string().meta({ format: "binary" });
export const importForm = z.object({ file: fileBytes }).meta({ id: "ImportUpload" });

export const exportRequest = z
  .strictObject({ session_id: optional(id).describe("Without it, the whole workspace") })
  .meta({ id: "ExportCreate" })
  .optional();
