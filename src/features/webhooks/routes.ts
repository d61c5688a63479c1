import { z } from "zod";
import { route, WORKSPACE, type Route } from "../../http/route.js";
import { pageQuery } from "../../http/schemas/pages.js";
import { eventTypesOf, type Feature } from "../feature.js";
import { operationPage, operationPaging, operationStatus } from "../operations/schemas.js";
import { deleteEndpoint, listEndpoints, saveEndpoint, sendTestEvent } from "./endpoints.js";
import { listDeliveries } from "./history.js";
import { savedWebhook, webhookCreate, webhookPage } from "./schemas.js";

const WEBHOOKS = `${WORKSPACE}/webhooks` as const;
const ENDPOINT = `${WEBHOOKS}/{endpoint_id}` as const;
const noWorkspace = { 404: "No such workspace" };
const noEndpoint = { 404: "No such endpoint" };

export const webhookRoutes = (features: readonly Feature[]): Route[] => [
  route({
    id: "getOrCreateWebhook",
    method: "post",
    path: WEBHOOKS,
    tag: "webhooks",
    summary: "Add a webhook endpoint",
    description:
      "It gets the events that happen from now on. " +
      "For a known URL, the fields given replace those stored, and a disabled endpoint is enabled again.",
    body: webhookCreate(eventTypesOf(features)),
    reply: savedWebhook,
    statuses: { 200: "The URL was known", 201: "Created" },
    errors: { ...noWorkspace, 409: "The workspace has as many endpoints as it may" },
    async handle({ app, params, body, response }) {
      const { resource, created } = await saveEndpoint(app, params.workspace_id, body);
      if (created) response.status = 201;
      return resource;
    },
  }),
  route({
    id: "listWebhooks",
    method: "get",
    path: WEBHOOKS,
    tag: "webhooks",
    summary: "List webhook endpoints",
    query: pageQuery,
    reply: webhookPage,
    handle: ({ app, params, query }) => listEndpoints(app.db, params.workspace_id, query),
  }),
  route({
    id: "testWebhooks",
    method: "get",
    path: `${WEBHOOKS}/test`,
    tag: "webhooks",
    summary: "Send a test.event to every endpoint",
    reply: z.null(),
    errors: noWorkspace,
    async handle({ app, params }) {
      await sendTestEvent(app.db, params.workspace_id);
      return null;
    },
  }),
  route({
    id: "deleteWebhook",
    method: "delete",
    path: ENDPOINT,
    tag: "webhooks",
    summary: "Delete a webhook endpoint and its deliveries",
    errors: noEndpoint,
    handle: ({ app, params }) => deleteEndpoint(app.db, { workspaceId: params.workspace_id, id: params.endpoint_id }),
  }),
  route({
    id: "listWebhookDeliveries",
    method: "get",
    path: `${ENDPOINT}/deliveries`,
    tag: "webhooks",
    summary: "List an endpoint's deliveries, newest first",
    description: "Each is an operation, which can be retried or cancelled. Here task_payload always holds its event.",
    query: z.object({
      status: operationStatus.optional(),
      ...operationPaging,
    }),
    reply: operationPage,
    errors: { ...noEndpoint, 400: "The cursor is damaged, or belongs to another list" },
    handle: ({ app, params, query }) =>
      listDeliveries(app.db, { workspaceId: params.workspace_id, id: params.endpoint_id }, query),
  }),
];
