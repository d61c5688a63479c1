import { action } from "./actions.js";
import { get, post, remove, workspacePath, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { ago, count, number, until } from "./format.js";
import { badge, card, choices, empty, errorText, note, pager, sessionLink, table, type Tone } from "./parts.js";
import type { WorkspacePlace } from "./place.js";
import { REASONS } from "./reasons.js";

type Operation = Schemas["Operation"];

const PAGE_SIZE = 25;
const STATUSES: Record<Operation["status"], [Tone, string]> = {
  failed: ["bad", "Failed"],
  pending: ["wait", "Pending"],
  processing: ["busy", "Running"],
  completed: ["good", "Completed"],
  cancelled: ["plain", "Cancelled"],
};

function buttonFor(path: string, { id, status }: Operation): Child {
  if (status === "completed") return null;
  if (status === "failed" || status === "cancelled") {
    return action("Retry", `operation ${id}`, async () => {
      await post(`${path}/${id}/retry`);
      return `Operation ${id} is queued again.`;
    });
  }
  return action("Cancel", `operation ${id}`, async () => {
    await remove(`${path}/${id}`, { force: status === "processing" });
    return `Operation ${id} is cancelled. It can be retried under Cancelled.`;
  });
}

function stateOf({ status, waiting_reason, retry_count, next_retry_at, progress, error_message }: Operation): Child {
  const { processed, total } = progress ?? {};
  const facts = [
    waiting_reason && REASONS[waiting_reason].name,
    retry_count > 0 && count(retry_count, "failed attempt"),
    status === "pending" && next_retry_at && `due ${until(next_retry_at)}`,
    progress?.stage !== status && progress?.stage,
    processed !== undefined && total !== undefined && `${number(processed)} of ${number(total)}`,
  ].filter(Boolean);
  return [note(badge(...STATUSES[status]), " ", facts.join(" · ")), errorText(error_message)];
}

export async function operationsView(place: WorkspacePlace): Promise<Child> {
  const { workspace, status = "failed", cursor } = place;
  const path = `${workspacePath(workspace)}/operations`;
  // A failed parent only repeats its child's error.
  const query = { status, cursor, limit: PAGE_SIZE, exclude_parents: status === "failed" };
  const page = await get<Schemas["OperationPage"]>(path, query);
  const rows = page.operations.map((operation) => {
    const { id, task_type, session_id: session, work_unit_key, items_count, updated_at } = operation;
    const what = [
      h("strong", {}, `${task_type} #${id}`),
      session !== null && [" in ", sessionLink(workspace, session)],
      note(work_unit_key ?? count(items_count, "item")),
    ];
    const tools = h("div", { class: "tools" }, buttonFor(path, operation));
    return { key: id, cells: [what, stateOf(operation), note(ago(updated_at)), tools] };
  });
  const retryAll = action("Retry all", "failed operations", async () => {
    const reply = await post<Schemas["BulkResult"]>(`${path}/retry`);
    return `Queued ${count(reply.count, "item")} again.`;
  });
  const statuses = Object.entries(STATUSES).map(([value, [, name]]): [string, string] => [value, name]);
  return [
    choices("Status", { ...place, status }, "status", statuses),
    card(
      "Operations",
      [`${number(page.total)} ${status}`, status === "failed" && page.total > 0 && retryAll],
      rows.length > 0
        ? table("operations", ["Operation", "State", "Changed", "Actions"], rows)
        : empty(`No ${status} operations here.`),
      pager("Newest first", {
        Newest: cursor !== undefined && { ...place, cursor: undefined },
        Older: page.next_cursor !== null && { ...place, cursor: page.next_cursor },
      }),
    ),
  ];
}
