import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import { route, WORKSPACE } from "../route.js";
import { accepted } from "../schemas/queue.js";
import { exportRequest, fileBytes, importForm, importQuery } from "../schemas/transfers.js";
import { idempotencyKey } from "./messages.js";

const JSON_LINES = "application/x-ndjson";
const off = (): never => {
  throw new WeirError("unavailable", "Transfers are not available");
};

export const transferRoutes = [
  route({
    id: "createImport",
    method: "post",
    path: `${WORKSPACE}/imports`,
    tag: "operations",
    summary: "Import messages, an export or a document",
    description:
      "The file is the request body, or a form's `file`: JSON Lines, a JSON array or CSV of messages, an export, or a " +
      "document. It is checked as it arrives, and stored in the background. The operation's `result_metadata` counts " +
      "`rows`, `messages`, `skipped` and `rejected`, and lists the first `rejections`, each with `line` and `reason`.",
    query: importQuery,
    headers: z.object({ "Idempotency-Key": idempotencyKey.describe("A repeat returns the first operation") }),
    rawBody: { "application/octet-stream": fileBytes, "multipart/form-data": importForm },
    reply: accepted,
    statuses: { 202: "The file is safe, and will be imported in the background" },
    errors: {
      400: "The body is malformed or ended early",
      409: "The Idempotency-Key was used with another file",
      413: "The file has more than WEIR_MAX_IMPORT_BYTES, or a document more than MAX_FILE_SIZE",
      415: "The file is not of a supported type or encoding",
    },
    handle: off,
  }),
  route({
    id: "listImportRejections",
    method: "get",
    path: `${WORKSPACE}/imports/{operation_id}/rejections`,
    tag: "operations",
    summary: "Download an import's bad rows",
    description: "One JSON line, with `line`, `row` and `reason`, for each row that has been rejected so far.",
    rawReply: { [JSON_LINES]: fileBytes },
    statuses: { 200: "JSON Lines" },
    errors: { 404: "No such import" },
    handle: off,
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
    handle: off,
  }),
  route({
    id: "downloadExport",
    method: "get",
    path: `${WORKSPACE}/exports/{operation_id}`,
    tag: "operations",
    summary: "Download an export",
    rawReply: { [JSON_LINES]: fileBytes },
    statuses: { 200: "JSON Lines that can be imported" },
    errors: { 404: "No such export, or it has expired", 409: "It has not completed" },
    handle: off,
  }),
];
