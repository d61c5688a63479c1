import { BULK_BODY_BYTES } from "../../http/body.js";
import { route, WORKSPACE } from "../../http/route.js";
import { claimsOf } from "./claims.js";
import { enqueueTasks, type NewTask } from "./enqueue.js";
import { endLease, heartbeat, type LeaseRef } from "./leases.js";
import {
  acceptedTasks,
  leaseList,
  renewal,
  taskClaim,
  taskCompletion,
  taskFailure,
  taskHeartbeat,
  taskSubmission,
  taskType,
  taskTypeDefinition,
  taskTypeList,
} from "./schemas.js";
import { deleteType, listTypes, MAX_TYPES, putType } from "./types.js";

const TYPES = `${WORKSPACE}/task-types` as const;
const TASKS = `${WORKSPACE}/tasks` as const;
const noType = { 404: "No such task type" };
const onLease = {
  method: "post",
  tag: "tasks",
  errors: { 409: "The lease has ended, run out or been cancelled, or is unknown. Nothing has changed." },
} as const;

function leaseOf(params: { workspace_id: string; lease_id: string }): LeaseRef {
  return { workspaceId: params.workspace_id, leaseId: params.lease_id };
}

function withDefaults(task: NewTask, defaults: NewTask): NewTask {
  return { ...defaults, ...Object.fromEntries(Object.entries(task).filter(([, value]) => value !== undefined)) };
}

export const taskRoutes = [
  route({
    id: "listTaskTypes",
    method: "get",
    path: TYPES,
    tag: "tasks",
    summary: "List the workspace's task types",
    reply: taskTypeList,
    handle: async ({ app, params }) => ({ task_types: await listTypes(app.db, params.workspace_id) }),
  }),
  route({
    id: "putTaskType",
    method: "put",
    path: `${TYPES}/{type}`,
    tag: "tasks",
    summary: "Declare a task type, or replace its definition",
    description: "A change also applies to tasks that already wait.",
    body: taskTypeDefinition.nullish(),
    reply: taskType,
    statuses: { 200: "Replaced", 201: "Declared" },
    errors: { 409: `An in-process type has this name, or the workspace has ${MAX_TYPES} types` },
    async handle({ app, params, body, response }) {
      const { type, created } = await putType(app, { workspaceId: params.workspace_id, name: params.type }, body ?? {});
      if (created) response.status = 201;
      return type;
    },
  }),
  route({
    id: "deleteTaskType",
    method: "delete",
    path: `${TYPES}/{type}`,
    tag: "tasks",
    summary: "Delete a task type and its finished operations",
    errors: { ...noType, 409: "It has unfinished tasks" },
    handle: ({ app, params }) => deleteType(app.db, { workspaceId: params.workspace_id, name: params.type }),
  }),
  route({
    id: "enqueueTasks",
    method: "post",
    path: TASKS,
    tag: "tasks",
    summary: "Enqueue one task or several",
    description: "All are accepted or none. The type is one of the workspace's, or one of your in-process types.",
    body: taskSubmission,
    maxBodyBytes: BULK_BODY_BYTES,
    reply: acceptedTasks,
    statuses: { 202: "Accepted" },
    ingests: true,
    errors: {
      404: "No such task type, or the session is being deleted",
      409: "A key is in use with another session_id",
    },
    handle: ({ app, params, body: { type, tasks = [{}], ...defaults } }) =>
      enqueueTasks(
        app,
        { workspaceId: params.workspace_id, name: type },
        tasks.map((task) => withDefaults(task, defaults)),
      ),
  }),
  route({
    id: "claimTasks",
    method: "post",
    path: `${TASKS}/claim`,
    tag: "tasks",
    summary: "Lease tasks that are ready",
    description: "Each lease is the next batch of one key. The list is empty if nothing became ready in time.",
    body: taskClaim,
    reply: leaseList,
    lingers: true,
    errors: noType,
    handle: async ({ app, params, body, ended }) => ({
      leases: await claimsOf(app).claim({
        workspaceId: params.workspace_id,
        name: body.type,
        limit: body.limit ?? 1,
        waitMs: (body.wait_seconds ?? 0) * 1000,
        signal: ended(),
      }),
    }),
  }),
  route({
    ...onLease,
    id: "heartbeatLease",
    path: `${TASKS}/{lease_id}/heartbeat`,
    summary: "Renew a lease, and report progress",
    body: taskHeartbeat.nullish(),
    reply: renewal,
    handle: async ({ app, params, body }) => ({
      lease_seconds: await heartbeat(app.db, leaseOf(params), body?.progress),
    }),
  }),
  route({
    ...onLease,
    id: "completeLease",
    path: `${TASKS}/{lease_id}/complete`,
    summary: "Complete a lease's tasks",
    description: "The result becomes each operation's result_metadata.",
    body: taskCompletion.nullish(),
    handle: ({ app, params, body }) => endLease(app, leaseOf(params), { kind: "done", ...body }),
  }),
  route({
    ...onLease,
    id: "failLease",
    path: `${TASKS}/{lease_id}/fail`,
    summary: "Fail a lease's tasks",
    description: "A batch of several is halved until the bad task fails alone. Only then do attempts count.",
    body: taskFailure,
    handle: ({ app, params, body }) =>
      endLease(app, leaseOf(params), {
        kind: "fail",
        error: new Error(body.error),
        retryable: body.retryable ?? true,
        retryInMs: body.retry_in_seconds === undefined ? undefined : body.retry_in_seconds * 1000,
      }),
  }),
];
