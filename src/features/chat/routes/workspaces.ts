import { z } from "zod";
import { getOrCreateWorkspace, updateWorkspace } from "../workspaces.js";
import { WORKSPACE_CREATION } from "../access.js";
import { route, WORKSPACE } from "../../../http/route.js";
import { GOT_OR_CREATED, workspace } from "../schemas.js";
import { givenConfiguration } from "../configuration-schemas.js";
import { givenMetadata, id, optional, withAliases } from "../../../http/schemas/fields.js";

const changes = { metadata: optional(givenMetadata), configuration: optional(givenConfiguration) };

export const workspaceRoutes = [
  route({
    id: "getOrCreateWorkspace",
    method: "post",
    path: "/v3/workspaces",
    access: WORKSPACE_CREATION,
    tag: "workspaces",
    summary: "Get or create a workspace",
    description: "An existing workspace is left as it is.",
    body: withAliases({ name: "id" }, z.object({ id, ...changes })).meta({ id: "WorkspaceCreate" }),
    reply: workspace,
    statuses: GOT_OR_CREATED,
    async handle({ app, body, response }) {
      const { resource, created } = await getOrCreateWorkspace(app, body.id, body);
      if (created) response.status = 201;
      return resource;
    },
  }),
  route({
    id: "updateWorkspace",
    method: "put",
    path: WORKSPACE,
    tag: "workspaces",
    summary: "Update a workspace",
    description: "Metadata is replaced, and configuration merged by top-level key. A missing workspace is created.",
    body: z.object(changes).meta({ id: "WorkspaceUpdate" }),
    reply: workspace,
    handle: ({ app, params, body }) => updateWorkspace(app, params.workspace_id, body),
  }),
];
