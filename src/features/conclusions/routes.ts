import { z } from "zod";
import { BULK_BODY_BYTES } from "../../http/body.js";
import { route, WORKSPACE } from "../../http/route.js";
import { id, list, optional, text, withAliases } from "../../http/schemas/fields.js";
import { listBody, listQuery } from "../../http/schemas/pages.js";
import { messagePage } from "../chat/schemas.js";
import { createConclusions } from "./edits.js";
import { getConclusion, listConclusions } from "./read.js";
import { correctConclusion, deleteConclusion } from "./retractions/retract.js";
import { conclusion, conclusionPage } from "./schemas.js";
import { listSources } from "./sources.js";

const content = text
  .min(1, "must not be empty")
  .max(65_535, "must have at most 65535 characters")
  .describe("At most 8,192 tokens");

const newConclusion = z
  .object({
    content,
    observer_id: id,
    observed_id: id,
    session_id: optional(id),
  })
  .meta({ id: "ConclusionCreate" });

const newConclusions = withAliases(
  { observations: "conclusions" },
  z.object({ conclusions: list(newConclusion, 1, 100) }),
).meta({ id: "ConclusionBatchCreate" });

export const conclusionRoutes = [
  route({
    id: "createConclusions",
    method: "post",
    path: `${WORKSPACE}/conclusions`,
    tag: "conclusions",
    summary: "Add conclusions",
    description: "All or none are stored, as explicit conclusions, and without looking for duplicates.",
    body: newConclusions,
    maxBodyBytes: BULK_BODY_BYTES,
    reply: z.array(conclusion),
    statuses: { 201: "The stored conclusions, in the order given" },
    errors: { 404: "No such peer or session" },
    handle: ({ app, params, body }) => createConclusions(app, params.workspace_id, body.conclusions),
  }),
  route({
    id: "listConclusions",
    method: "post",
    path: `${WORKSPACE}/conclusions/list`,
    tag: "conclusions",
    summary: "List conclusions, newest first",
    description: "Superseded ones are left out unless the filter names id, superseded_by or source_ids.",
    query: listQuery,
    body: listBody,
    reply: conclusionPage,
    handle: ({ app, params, query, body }) => listConclusions(app.db, params.workspace_id, { ...query, ...body }),
  }),
  route({
    id: "getConclusion",
    method: "get",
    path: `${WORKSPACE}/conclusions/{conclusion_id}`,
    tag: "conclusions",
    summary: "Get a conclusion, current or superseded",
    reply: conclusion,
    errors: { 404: "No such conclusion" },
    handle: ({ app, params }) => getConclusion(app.db, params.workspace_id, params.conclusion_id),
  }),
  route({
    id: "listConclusionSources",
    method: "get",
    path: `${WORKSPACE}/conclusions/{conclusion_id}/sources`,
    tag: "conclusions",
    summary: "List the messages that a conclusion rests on, newest first",
    query: listQuery,
    reply: messagePage,
    errors: { 404: "No such conclusion" },
    handle: ({ app, params, query }) => listSources(app.db, params.workspace_id, params.conclusion_id, query),
  }),
  route({
    id: "correctConclusion",
    method: "put",
    path: `${WORKSPACE}/conclusions/{conclusion_id}`,
    tag: "conclusions",
    summary: "Correct a conclusion",
    description:
      "The correction is a new conclusion, which supersedes the old one. Only a later message can bring that back.",
    body: z.object({ content: content.regex(/\S/, "must not be blank") }).meta({ id: "ConclusionCorrection" }),
    reply: conclusion,
    errors: { 404: "No such conclusion", 409: "It has been superseded" },
    handle: ({ app, params, body }) => correctConclusion(app, params.workspace_id, params.conclusion_id, body.content),
  }),
  route({
    id: "deleteConclusion",
    method: "delete",
    path: `${WORKSPACE}/conclusions/{conclusion_id}`,
    tag: "conclusions",
    summary: "Delete a conclusion",
    description:
      "The duplicates that were merged into it, and the inferences drawn from it, are deleted too. " +
      "What it had outdated is current again. " +
      "It leaves summaries, cards and stored exports, and only a later message can bring it back.",
    errors: { 404: "No such conclusion" },
    handle: ({ app, params }) => deleteConclusion(app, params.workspace_id, params.conclusion_id),
  }),
];
