import { get, post, workspacePath, type Schemas } from "./api.js";
import { charts } from "./chart.js";
import { countTiles } from "./counts.js";
import { h, type Child } from "./dom.js";
import { firstMessage } from "./first-message.js";
import { ago, count } from "./format.js";
import type { History } from "./history.js";
import { card, choices, empty, link, pager, table } from "./parts.js";
import type { Place, WorkspacePlace } from "./place.js";
import { REASONS, type Reason } from "./reasons.js";
import { flushButton, isPaused, pauseButton, selectionOf } from "./steering.js";
import { SPANS, type Timeline } from "./timeline.js";
import { unitTable } from "./units.js";
import { verdict } from "./verdict.js";

const PAGE_SIZE = 25;
const EMBED = "weir.embed";
/** Status counts these only when asked for them. */
const UNTRACKED_TYPES = ["import", "export", "erasure", "webhook", EMBED, "weir.index", "weir.graph", "weir.wiki"];

async function countByReason(
  path: string,
  task_type: string | undefined,
  counts: Schemas["QueueStatus"],
): Promise<[Reason, number][]> {
  const possible = (Object.keys(REASONS) as Reason[]).filter((reason) => {
    if (reason === "provider" && counts.model_trouble) return true;
    if (reason === "paused") return counts.pending_work_units > 0;
    return (reason === "below_threshold" ? counts.pending_stalled_work_units : counts.pending_held_work_units) > 0;
  });
  const totals = await Promise.all(
    possible.map(async (reason): Promise<[Reason, number]> => {
      const query = { task_type, waiting_reason: reason, size: 0 };
      return [reason, (await get<Schemas["WorkUnitPage"]>(`${path}/queue/work-units`, query)).total];
    }),
  );
  return totals.filter(([, total]) => total > 0);
}

function pauseCard(workspace: string, pauses: Schemas["Pause"][]): Child {
  const rows = pauses.map((pause) => {
    const selection = selectionOf(pause);
    const fields = Object.entries(selection).map(
      ([name, value]) => `${name.replace(/_id$/, "").replaceAll("_", " ")} ${value}`,
    );
    const key = fields.join(", ") || "the whole workspace";
    const resume = h("div", { class: "tools" }, pauseButton(workspace, key, selection, true));
    return { key, cells: [key, ago(pause.created_at), resume] };
  });
  return rows.length > 0 && card("Pauses", null, table("pauses", ["Holds", "Made", "Actions"], rows));
}

export async function queueView(
  place: WorkspacePlace,
  counts: Schemas["QueueStatus"],
  history: History,
  timeline: Timeline,
): Promise<Child> {
  const { workspace, type, reason, cursor } = place;
  const path = workspacePath(workspace);
  const query = { task_type: type, waiting_reason: reason, cursor, size: PAGE_SIZE };
  const [units, waiting, { pauses }, { task_types: ownTypes }, sessions, failures, search] = await Promise.all([
    get<Schemas["WorkUnitPage"]>(`${path}/queue/work-units`, query),
    countByReason(path, type, counts),
    get<Schemas["PauseList"]>(`${path}/queue/pauses`),
    get<Schemas["TaskTypeList"]>(`${path}/task-types`),
    counts.total_work_units === 0 && post<Schemas["SessionPage"]>(`${path}/sessions/list`, {}, { size: 1 }),
    get<Schemas["OperationPage"]>(`${path}/operations`, { type, status: "failed", exclude_parents: true, limit: 1 }),
    get<Schemas["SearchStatus"]>(`${path}/search/status`),
    timeline.update(counts),
  ]);
  const thresholds = new Map(ownTypes.map(({ name, threshold }) => [name, threshold]));
  thresholds.set("representation", units.representation_batch_max_tokens);

  const [subject, selection] = type === undefined ? ["everything", {}] : [`all ${type} work`, { task_type: type }];
  const tools = [
    flushButton(workspace, subject, selection),
    pauseButton(workspace, subject, selection, isPaused(pauses, selection)),
  ];
  const types = [...ownTypes.map(({ name }) => name), ...UNTRACKED_TYPES].map((name): [string, string] => [name, name]);
  const reasons = (Object.keys(REASONS) as Reason[])
    .filter((name) => name === reason || waiting.some(([found]) => found === name))
    .map((name): [string, string] => [name, REASONS[name].name]);
  const at = (to: string | null): Place | false => to !== null && { ...place, cursor: to };
  const { unclaimedMs, isAdvancing } = history;
  const troubles = counts.model_trouble?.filter(({ task_type }) => task_type !== EMBED || type === EMBED) ?? [];
  const otherFailures = failures.total - counts.failed_work_units;
  return [
    sessions && sessions.total === 0 && type === undefined && firstMessage(workspace),
    verdict(place, { counts, waiting, unclaimedMs, isAdvancing, troubles }, tools),
    search.reason !== null && h("p", { class: "note" }, search.reason),
    type === undefined &&
      otherFailures > 0 &&
      h(
        "p",
        { class: "aside", "data-tone": "bad" },
        link({ workspace, view: "operations" }, count(otherFailures, "operation")),
        " of other task types failed.",
      ),
    choices("Task type", { ...place, reason: undefined }, "type", [[undefined, "memory"], ...types]),
    countTiles(counts),
    charts(timeline),
    choices("Charts", place, "span", SPANS),
    pauseCard(workspace, pauses),
    card(
      "Work units",
      reasons.length > 0 && choices("Show", place, "reason", [[undefined, "All"], ...reasons]),
      units.items.length > 0
        ? unitTable(workspace, units.items, thresholds, pauses)
        : empty("No unfinished work here."),
      pager(count(units.total, "work unit"), { Previous: at(units.previous_page), Next: at(units.next_page) }),
    ),
  ];
}
