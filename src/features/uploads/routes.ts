import { buffer } from "node:stream/consumers";
import { z } from "zod";
import { OWN_SESSION } from "../../http/auth/access.js";
import { parseJsonField } from "../../http/body.js";
import { readForm } from "../../http/multipart.js";
import { route, SESSION } from "../../http/route.js";
import { validate } from "../../http/validate.js";
import { postMessages } from "../chat/ingest.js";
import { withSentAt } from "../chat/local-time.js";
import { envelope, idempotencyKey, message, sessionRef } from "../chat/schemas.js";
import { charset } from "./encoding.js";
import { documentMessages } from "./messages.js";

const shared = z.object(envelope).transform(withSentAt);
const reading = z.object({ charset: charset.optional() });

const form = z
  .object({
    file: z
      .string()
      .meta({ format: "binary", description: "Text, Markdown, JSON, HTML, mail, VTT, SRT, PDF, DOCX, PPTX or XLSX" }),
    peer_id: envelope.peer_id,
    metadata: z.string().optional().describe("A JSON object, as text"),
    configuration: z.string().optional().describe("A message's configuration, as JSON text"),
    created_at: z.string().optional().describe("ISO 8601, which without a zone is UTC, or Unix time"),
    charset: charset.optional(),
  })
  .meta({ id: "MessageUpload" });

export const uploadRoutes = [
  route({
    id: "uploadMessages",
    method: "post",
    path: `${SESSION}/messages/upload`,
    access: OWN_SESSION,
    tag: "messages",
    summary: "Add a file's text as messages",
    description: "Long text is cut into several messages, which are stored together: all or none.",
    headers: z.object({ "Idempotency-Key": idempotencyKey }),
    rawBody: { "multipart/form-data": form },
    reply: z.array(message),
    statuses: { 201: "The stored messages, in the order of the text" },
    ingests: true,
    errors: {
      400: "The multipart body is malformed",
      404: "The session is being deleted",
      409: "The Idempotency-Key was used with other messages, or its messages have been deleted",
      413: "The file has more than MAX_FILE_SIZE bytes, or expands too far",
      415: "The body is not a form, or the file is not of a supported type",
    },
    async handle({ app, params, headers, request }) {
      const { fields, file } = await readForm(request, app.settings.MAX_FILE_SIZE, async ({ content, ...hints }) => ({
        ...hints,
        bytes: await buffer(content),
      }));
      const given = validate("body", shared, {
        ...fields,
        metadata: parseJsonField(fields, "metadata"),
        configuration: parseJsonField(fields, "configuration"),
      });
      const document = { ...file, ...validate("body", reading, { charset: fields.charset }) };
      const messages = await documentMessages(app.settings, document, given);
      const options = { idempotencyKey: headers["Idempotency-Key"] };
      return (await postMessages(app, sessionRef(params), messages, options)).messages;
    },
  }),
];
