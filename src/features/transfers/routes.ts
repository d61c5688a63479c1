import { Readable } from "node:stream";
import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import type { Settings } from "../../core/settings/schema.js";
import { countedBody } from "../../http/admission.js";
import { refuseCompressed } from "../../http/body.js";
import { allowSlowBody } from "../../http/deadline.js";
import { readForm } from "../../http/multipart.js";
import { route, WORKSPACE, type Request } from "../../http/route.js";
import { idempotencyKey } from "../chat/schemas.js";
import { accepted } from "../../http/schemas/accepted.js";
import { openExport, requestExport } from "./export/request.js";

import { previewImport } from "./import/preview.js";
import { receiveImport } from "./import/receive.js";
import { openRejections } from "./import/task.js";
import type { ImportFile } from "./read/reader.js";
import { MAX_ROW_CHARACTERS } from "./read/source.js";
import { exportRequest, fileBytes, importForm, importPreview, importQuery, previewQuery } from "./schemas.js";

const JSON_LINES = "application/x-ndjson";
const BYTES = "application/octet-stream";
// Some client generators know no JSON Lines, and leave out a reply that has no other type.
const download = { [JSON_LINES]: fileBytes, [BYTES]: fileBytes };

const upload = { [BYTES]: fileBytes, "multipart/form-data": importForm };
const UPLOAD_ERRORS = {
  400: "The body is malformed or ended early",
  413: "The file has more than WEIR_MAX_IMPORT_BYTES, a document more than MAX_FILE_SIZE, or an archive expands too far",
  415: "The file is not of a supported type or encoding",
};

/** The file of a form, or else the body itself. */
async function readUpload<T>(
  request: Request["request"],
  { WEIR_MAX_IMPORT_BYTES: maxBytes, MAX_FILE_SIZE }: Settings,
  consume: (upload: ImportFile) => Promise<T>,
): Promise<T> {
  const { req } = request;
  // An import holds one document, or about one row, at a time.
  const keptBytes = Math.max(MAX_FILE_SIZE, MAX_ROW_CHARACTERS);
  allowSlowBody(req);
  if (request.is("multipart")) {
    const { fields, file } = await readForm(request, maxBytes, consume, keptBytes);
    // They may follow the file, which is read as it arrives.
    if (Object.keys(fields).length > 0)
      throw new WeirError("invalid", "Give options in the query string, not in the form");
    return file;
  }
  refuseCompressed(request);
  if (request.length > maxBytes) throw new WeirError("too_large", `The file must have at most ${maxBytes} bytes`);
  return consume({ name: "", type: request.type, content: countedBody(req, keptBytes) });
}

function sendLines(response: Request["response"], name: string, lines: AsyncIterable<string>): void {
  response.attachment(`${name}.jsonl`);
  response.vary("Accept");
  response.type = response.ctx.accepts(JSON_LINES, BYTES) || JSON_LINES;
  response.body = Readable.from(lines, { objectMode: false });
}

export const transferRoutes = [
  route({
    id: "createImport",
    method: "post",
    path: `${WORKSPACE}/imports`,
    tag: "operations",
    summary: "Import chat history, an export or a document",
    description:
      "The file is the request body, or a form's `file`: a chat app's export, a table of messages, an export of " +
      "Weir's or a document, zipped or gzipped if you like. It is checked as it arrives, and stored in the background. " +
      "The operation's `result_metadata` counts `rows`, `messages`, `skipped` and `rejected`, and lists the first " +
      "`rejections`, each with `line` and `reason`.",
    query: importQuery,
    headers: z.object({ "Idempotency-Key": idempotencyKey.describe("A repeat returns the first operation") }),
    rawBody: upload,
    reply: accepted,
    statuses: { 202: "The file is safe, and will be imported in the background" },
    ingests: true,
    errors: { ...UPLOAD_ERRORS, 409: "The Idempotency-Key was used with another file" },
    async handle({ app, params, query, headers, request }) {
      const id = await receiveImport(app, {
        workspaceId: params.workspace_id,
        options: query,
        idempotencyKey: headers["Idempotency-Key"],

        read: (consume) => readUpload(request, app.settings, consume),
      });
      return { operation_id: String(id) };
    },
  }),
  route({
    id: "previewImport",
    method: "post",
    path: `${WORKSPACE}/imports/preview`,
    tag: "operations",
    summary: "See what an import would do",
    description: "A dry run. It takes the same file and options as an import, reads all of it, and stores nothing.",
    query: previewQuery,
    rawBody: upload,
    reply: importPreview,
    errors: UPLOAD_ERRORS,
    handle: ({ app, params, query, request }) =>
      readUpload(request, app.settings, (file) =>
        previewImport(app, { workspaceId: params.workspace_id, options: query }, file),
      ),
  }),
  route({
    id: "listImportRejections",
    method: "get",
    path: `${WORKSPACE}/imports/{operation_id}/rejections`,
    tag: "operations",
    summary: "Download an import's bad rows",
    description: "One JSON line, with `line`, `row` and `reason`, for each row that has been rejected so far.",
    rawReply: download,
    statuses: { 200: "JSON Lines" },
    errors: { 404: "No such import" },
    async handle({ app, params: { workspace_id, operation_id }, response }) {
      sendLines(response, `rejections-${operation_id}`, await openRejections(app.db, workspace_id, operation_id));
    },
  }),
  route({
    id: "createExport",
    method: "post",
    path: `${WORKSPACE}/exports`,
    tag: "operations",
    summary: "Export the workspace or a session",
    description: "Once the operation has completed, its id downloads the file.",
    body: exportRequest,
    reply: accepted,
    statuses: { 202: "It will be written in the background" },
    errors: { 404: "No such workspace or session" },
    handle: async ({ app, params, body }) => ({
      operation_id: String(await requestExport(app.db, params.workspace_id, body?.session_id)),
    }),
  }),
  route({
    id: "downloadExport",
    method: "get",
    path: `${WORKSPACE}/exports/{operation_id}`,
    tag: "operations",
    summary: "Download an export",
    rawReply: download,
    statuses: { 200: "JSON Lines that can be imported" },
    errors: { 404: "No such export, or it has expired", 409: "It has not completed" },
    async handle({ app, params: { workspace_id, operation_id }, response }) {
      sendLines(response, `export-${operation_id}`, await openExport(app.db, workspace_id, operation_id));
    },
  }),
];
