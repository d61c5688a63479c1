import { Option, type Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { connect, W } from "./connect.js";
import { CommandError } from "./exit.js";
import { follow, getOperation, requireCompleted } from "./follow.js";
import {
  filled,
  positive,
  serverCommand,
  toSelection,
  withSelection,
  type Selection,
  type ServerOptions,
} from "./options.js";
import { clip, count, figure, show, table, type Cell } from "./terminal.js";
import { describeProgress, describeWait, relative } from "./words.js";

type Operation = Schemas["Operation"];
type Choice = ServerOptions & Selection & { message?: string; parent?: string };
type ListOptions = Choice & { status?: Operation["status"]; excludeParents?: boolean; limit: number };
type BulkOptions = Choice & { all?: boolean };

const STATUSES: Operation["status"][] = ["pending", "processing", "completed", "failed", "cancelled"];

function withOrigin(command: Command): Command {
  return command
    .option("--message <id>", "only this message's work", filled)
    .option("--parent <id>", "only this operation's children", filled);
}

function bulkCommand(ops: Command, usage: string, description: string): Command {
  return withOrigin(withSelection(serverCommand(ops, usage, description))).option("--all", "all that has failed");
}

export function addOps(program: Command): void {
  const ops = program.command("ops").description("list, show, cancel, retry and discard operations");
  withOrigin(serverCommand(ops, "list", "list operations, newest first", true))
    .addOption(new Option("--status <status>", "only those in this state").choices(STATUSES))
    .option("--type <task-type>", "only work of this type", filled)
    .option("--session <id>", "only this session's work", filled)
    .option("--exclude-parents", "only single items")
    .option("--limit <count>", "the most to list", positive, 20)
    .action(list);
  serverCommand(ops, "show", "show an operation")
    .argument("<id>", "the operation", operationId)
    .option("--payload", "with its payload")
    .option("--wait", "wait until it has ended, and fail unless it completed")
    .action(showOne);
  serverCommand(ops, "cancel", "cancel a pending operation")
    .argument("<id>", "the operation", operationId)
    .option("--force", "also abort it if it is running")
    .action(cancel);
  bulkCommand(ops, "retry", "retry a failed or cancelled operation, or all failed work that matches")
    .argument("[id]", "the operation", operationId)
    .action((id: string | undefined, options: BulkOptions) => (id ? retry(id, options) : bulk("retry", options)));
  bulkCommand(ops, "discard", "delete all failed work that matches").action((options: BulkOptions) =>
    bulk("discard", options),
  );
}

function operationId(value: string): string {
  if (!/^\d+$/.test(value)) throw new CommandError("usage", `An operation's id is a number, unlike "${value}"`);
  return value;
}

async function list(options: ListOptions): Promise<void> {
  const { client, path } = await connect(options);
  const { status, type, session, message, parent, excludeParents } = options;
  const filter = { status, type, session_id: session, message_id: message, parent_id: parent };
  const operations: Operation[] = [];
  let page: Schemas["OperationPage"] | undefined;
  do {
    const limit = Math.min(options.limit - operations.length, 100);
    const query = { ...filter, exclude_parents: excludeParents, limit, cursor: page?.next_cursor ?? undefined };
    page = await client.get(`${W}/operations`, { params: { path, query } });
    operations.push(...page.operations);
  } while (page.next_cursor && operations.length < options.limit);

  const rows = operations.map((operation) => [
    operation.id,
    operation.task_type,
    operation.status,
    operation.session_id,
    relative(operation.created_at),
    clip([describeWait(operation), operation.error_message ?? describeProgress(operation)].filter(Boolean).join("; ")),
  ]);
  show(options, { total: page.total, operations }, [
    ...(rows.length > 0
      ? table([["ID", "TYPE", "STATUS", "SESSION", "CREATED", "NOTE"], ...rows])
      : ["No operations."]),
    ...(page.next_cursor ? [`${figure(rows.length)} of ${figure(page.total)}; --limit shows more.`] : []),
  ]);
}

async function showOne(id: string, options: ServerOptions & { payload?: boolean; wait?: boolean }): Promise<void> {
  const target = await connect(options);
  const ended = options.wait ? await follow(target, id) : undefined;
  const operation = ended && !options.payload ? ended : await getOperation(target, id, options.payload);
  const json = (value: unknown): Cell => (value === null ? null : JSON.stringify(value));
  const wait = describeWait(operation);
  const fields: Record<string, Cell> = {
    Operation: operation.id,
    Type: operation.task_type,
    Status: wait ? `${operation.status}: ${wait}` : operation.status,
    Parent: operation.parent_id,
    Unit: operation.work_unit_key,
    Session: operation.session_id,
    Items: figure(operation.items_count),
    Progress: describeProgress(operation),
    "Failed attempts": operation.retry_count > 0 ? figure(operation.retry_count) : null,
    Error: operation.error_message,
    Created: operation.created_at,
    Ended: operation.completed_at,
    Result: json(operation.result_metadata),
    Payload: json(operation.task_payload),
  };
  show(options, operation, table(Object.entries(fields).filter(([, value]) => value)));
  if (ended) requireCompleted(ended);
}

async function cancel(operation_id: string, options: ServerOptions & { force?: boolean }): Promise<void> {
  const { client, path } = await connect(options);
  const params = { path: { ...path, operation_id }, query: { force: options.force } };
  const operation = await client.delete(`${W}/operations/{operation_id}`, { params });
  show(options, operation, [`Cancelled operation ${operation.id}.`]);
}

function selectionOf(options: Choice): Schemas["FailedSelection"] {
  return { ...toSelection(options), message_id: options.message, parent_id: options.parent };
}

function choosesMany(options: BulkOptions): boolean {
  return options.all ?? Object.values(selectionOf(options)).some(Boolean);
}

async function retry(operation_id: string, options: BulkOptions): Promise<void> {
  if (choosesMany(options)) throw new CommandError("usage", "Give an operation's id or choose by flags, not both");
  const { client, path } = await connect(options);
  const params = { path: { ...path, operation_id } };
  const operation = await client.post(`${W}/operations/{operation_id}/retry`, { params });
  show(options, operation, [`Operation ${operation.id} is queued again.`]);
}

async function bulk(action: "retry" | "discard", options: BulkOptions): Promise<void> {
  if (!choosesMany(options)) {
    const ways = `${action === "retry" ? "an operation's id, " : ""}a filter such as --type, or --all`;
    throw new CommandError("usage", `Say what to ${action}: ${ways}`);
  }
  const { client, path } = await connect(options);
  const reply = await client.post(`${W}/operations/${action}`, { params: { path }, body: selectionOf(options) });
  show(options, reply, [`${action === "retry" ? "Retried" : "Discarded"} ${count(reply.count, "failed item")}.`]);
}
