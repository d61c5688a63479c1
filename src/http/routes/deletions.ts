import { z } from "zod";
import type { Database } from "../../db/database.js";
import { requestDeletion } from "../../erasure/request.js";
import type { Subject } from "../../erasure/subject.js";
import { OWN_SESSION } from "../auth/grants.js";
import { route, SESSION, WORKSPACE } from "../route.js";

const deletion = z.object({ message: z.string(), operation_id: z.string() }).meta({ id: "DeletionAccepted" });
const statuses = { 202: "It is closed, and will be erased in the background" };

async function remove(db: Database, subject: Subject): Promise<z.output<typeof deletion>> {
  const { id } = await requestDeletion(db, subject);
  return { message: `The ${subject.kind} is being deleted`, operation_id: String(id) };
}

export const deletionRoutes = [
  route({
    id: "deleteSession",
    method: "delete",
    path: SESSION,
    access: OWN_SESSION,
    tag: "sessions",
    summary: "Delete a session",
    description:
      "Its queued work is withdrawn at once. Its messages and all that was derived from them follow, and then its id " +
      "is free again. Until then it answers 404.",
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
];
