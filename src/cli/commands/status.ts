import { clearScreenDown, cursorTo } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { connect, ifAllowed, W, type Target } from "./connect.js";
import { interpret } from "./exit.js";
import { serverCommand, toFilters, withFilters, type Selection, type ServerOptions } from "./options.js";
import { isTerminal } from "./progress.js";
import { count, note, print, show, table } from "./terminal.js";
import { describePauses, describeTroubles, REASONS, WAITS } from "./words.js";

type Options = ServerOptions & Selection & { watch?: boolean };
type Snapshot = Schemas["QueueStatus"] & {
  workspace_id: string;
  waiting_units: Partial<Record<Schemas["WaitingReason"], number>>;
  pauses: Schemas["Pause"][] | null;
};

const WATCH_MS = 1000;
const SHOWN_SESSIONS = 10;
const REMEDIES: Partial<Record<Schemas["WaitingReason"], string>> = {
  below_threshold: "weir flush",
  backoff: "weir units --waiting backoff",
  paused: "weir resume",
  provider: "weir doctor",
  blocked: "weir ops --status failed",
};

export function addStatus(program: Command): void {
  withFilters(serverCommand(program, "status", "count the queue's items, and say why work waits"))
    .option("--watch", "keep looking, once a second")
    .action(async (options: Options) => {
      const target = await connect(options);
      const first = await look(target, options);
      if (options.watch) await watch(target, options, first);
      else show(options, first, render(first));
    });
}

async function look({ client, path }: Target, options: Options): Promise<Snapshot> {
  const query = toFilters(options);
  const [status, paused] = await Promise.all([
    client.get(`${W}/queue/status`, { params: { path, query } }),
    ifAllowed(client.get(`${W}/queue/pauses`, { params: { path } })),
  ]);
  const waiting: Snapshot["waiting_units"] = {};
  if (status.pending_stalled_work_units + status.pending_held_work_units > 0 || status.model_trouble) {
    for (const waiting_reason of REASONS) {
      const params = { path, query: { ...query, waiting_reason, size: 0 } };
      const { total } = await client.get(`${W}/queue/work-units`, { params });
      if (total > 0) waiting[waiting_reason] = total;
    }
  }
  return { ...path, ...status, waiting_units: waiting, pauses: paused?.pauses ?? null };
}

/** Redraws a terminal; elsewhere it prints each change. A server that restarts does not end it. */
async function watch(target: Target, options: Options, first: Snapshot): Promise<never> {
  const redraw = isTerminal(process.stdout) && !options.json;
  let last: string | undefined;
  for (let seen: Snapshot | string = first; ;) {
    const text = JSON.stringify(seen);
    if (typeof seen === "string") {
      if (text !== last) note([`weir: ${seen}`]);
    } else if (redraw) {
      cursorTo(process.stdout, 0, 0);
      clearScreenDown(process.stdout);
      print(render(seen));
    } else if (text !== last) {
      show(options, seen, [new Date().toISOString(), ...render(seen), ""]);
    }
    last = text;
    await sleep(WATCH_MS);
    seen = await look(target, options).catch((error: unknown) => {
      const { reason, message } = interpret(error);
      if (reason !== "unreachable") throw error;
      return message;
    });
  }
}

function counts(status: Omit<Schemas["SessionQueueStatus"], "session_id">): number[] {
  return [
    status.in_progress_work_units,
    status.pending_ready_work_units - status.pending_held_work_units,
    status.pending_stalled_work_units,
    status.pending_held_work_units,
    status.failed_work_units,
    status.completed_work_units,
  ];
}

function render(status: Snapshot): string[] {
  const open = Object.values(status.sessions ?? {}).filter(
    (session) => session.total_work_units + session.failed_work_units > session.completed_work_units,
  );
  const more = open.length - SHOWN_SESSIONS;
  const remarks = [
    ...describeTroubles(status.model_trouble ?? []),
    ...REASONS.flatMap((reason) => {
      const units = status.waiting_units[reason];
      const remedy = REMEDIES[reason];
      return units ? `${count(units, "unit")} ${WAITS[reason]}${remedy ? ` (${remedy})` : ""}` : [];
    }),
    ...(status.failed_work_units > 0
      ? [`${count(status.failed_work_units, "item")} failed for good (weir ops --status failed)`]
      : []),
    ...describePauses(status.pauses ?? []),
  ];
  return [
    ...table([
      ["ITEMS", "RUNNING", "READY", "STALLED", "HELD", "FAILED", "COMPLETED"],
      [`workspace ${status.workspace_id}`, ...counts(status)],
      ...open.slice(0, SHOWN_SESSIONS).map((session) => [`  ${session.session_id}`, ...counts(session)]),
    ]),
    ...(more > 0 ? [`  and ${status.sessions_truncated ? "at least " : ""}${count(more, "more session")}`] : []),
    ...(remarks.length > 0 ? ["", ...remarks] : []),
  ];
}
