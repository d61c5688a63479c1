import { z } from "zod";
import { FieldError } from "../../core/errors.js";
import type { Database } from "../../db/database.js";
import { OWN_SESSION } from "../../http/auth/access.js";
import { route, SESSION, WORKSPACE } from "../../http/route.js";
import { id, optional } from "../../http/schemas/fields.js";
import { sessionRef } from "../chat/schemas.js";
import { accepted } from "../../http/schemas/accepted.js";
import type { Subject } from "../tables.js";
import { requestDeletion, requestErasure } from "./request.js";
import { deleteMessage } from "./take-back.js";

const deletion = z.object({ message: z.string(), operation_id: z.string() }).meta({ id: "DeletionAccepted" });
const statuses = { 202: "It is closed, and will be erased in the background" };

// The workspace must be named like any other subject, so that an empty or misspelt body erases nothing.
const erasure = z
  .strictObject({
    peer_id: optional(id),
    session_id: optional(id),
    workspace_id: optional(id).describe("The one in the path"),
  })
  .refine(
    (given) => Object.values(given).filter(Boolean).length === 1,
    "must have exactly one of peer_id, session_id and workspace_id",
  )
  .meta({ id: "ErasureCreate" });

function toSubject(workspaceId: string, { peer_id, session_id, workspace_id }: z.output<typeof erasure>): Subject {
  if (peer_id !== undefined) return { workspaceId, kind: "peer", id: peer_id };
  if (session_id !== undefined) return { workspaceId, kind: "session", id: session_id };
  if (workspace_id === workspaceId) return { workspaceId, kind: "workspace", id: workspaceId };
  throw FieldError.inBody(["workspace_id"], "value_error", "must be the workspace in the path");
}

async function remove(db: Database, subject: Subject): Promise<z.output<typeof deletion>> {
  const { id } = await requestDeletion(db, subject);
  return { message: `The ${subject.kind} is being deleted`, operation_id: String(id) };
}

export const deletionRoutes = [
  route({
    id: "deleteMessage",
    method: "delete",
    path: `${SESSION}/messages/{message_id}`,
    access: OWN_SESSION,
    tag: "messages",
    summary: "Delete a message",
    description:
      "It is gone from all reads at once, and so is what rested on it. Summaries and cards are then made again. " +
      "The operation completes once it has left the stored exports too.",
    reply: accepted,
    statuses: { 202: "It has been deleted" },
    errors: { 404: "No such message" },
    handle: async ({ app, params }) => ({
      operation_id: String(await deleteMessage(app, sessionRef(params), params.message_id)),
    }),
  }),
  route({
    id: "deleteSession",
    method: "delete",
    path: SESSION,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Delete a session",
    description:
      "Its queued work is withdrawn at once. Its messages and all that was derived from them follow, and then its id " +
      "is free again. Until then it reads as an unknown session, and writes to it answer 404.",
    reply: deletion,
    statuses,
    errors: { 404: "No such session" },
    handle: ({ app, params }) =>
      remove(app.db, { workspaceId: params.workspace_id, kind: "session", id: params.session_id }),
  }),
  route({
    id: "deleteWorkspace",
    method: "delete",
    path: WORKSPACE,
    tag: "workspaces",
    summary: "Delete a workspace",
    description: "Everything in it is erased, and then its id is free again. Until then writes to it answer 404.",
    reply: deletion,
    statuses,
    errors: { 404: "No such workspace", 409: "It has an active session" },
    handle: ({ app, params }) =>
      remove(app.db, { workspaceId: params.workspace_id, kind: "workspace", id: params.workspace_id }),
  }),
  route({
    id: "createErasure",
    method: "post",
    path: `${WORKSPACE}/erasures`,
    tag: "operations",
    summary: "Erase a peer, a session or the whole workspace",
    description:
      "Removes its messages, its queued work and all that was derived from them. A workspace goes with its active " +
      "sessions. Asking again while it is under way gives the same operation, and retries it if it has failed.",
    body: erasure,
    reply: accepted,
    statuses,
    errors: { 404: "No such peer, session or workspace" },
    handle: async ({ app, params, body }) => ({
      operation_id: String((await requestErasure(app.db, toSubject(params.workspace_id, body))).id),
    }),
  }),
];
