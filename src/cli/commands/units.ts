import { Option, type Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { connect } from "./connect.js";
import { describeRest, take } from "./lists.js";
import { positive, serverCommand, toFilters, withFilters, type Selection, type ServerOptions } from "./options.js";
import { clip, count, show, table } from "./terminal.js";
import { REASONS, relative, WAITS } from "./words.js";

type Options = ServerOptions & Selection & { waiting?: Schemas["WaitingReason"]; limit: number };

export function addUnits(program: Command): void {
  withFilters(serverCommand(program, "units", "list the work units that have unfinished items"))
    .addOption(new Option("--waiting <reason>", "only those that wait for this reason").choices(REASONS))
    .option("--limit <count>", "the most to list", positive, 50)
    .action(list);
}

async function list(options: Options): Promise<void> {
  const { client, path } = await connect(options);
  const query = { ...toFilters(options), waiting_reason: options.waiting, size: Math.min(options.limit, 100) };
  const page = await client.workspace(path.workspace_id).queueWorkUnits(query);
  const items = await take(page, options.limit);
  const rows = items.map((unit) => [
    unit.work_unit_key,
    unit.pending_items,
    unit.pending_tokens,
    relative(unit.oldest_item_at),
    unit.last_error === null ? state(unit) : `${state(unit)}; last error: ${clip(unit.last_error)}`,
  ]);
  show(options, { total: page.total, items }, [
    ...(rows.length > 0 ? table([["UNIT", "ITEMS", "TOKENS", "OLDEST", "STATE"], ...rows]) : ["No unfinished units."]),
    ...describeRest(items.length, page.total),
  ]);
}

function state({ in_progress, waiting_reason, ready_at, tokens_until_threshold }: Schemas["WorkUnit"]): string {
  if (in_progress) return waiting_reason ? `running; ${WAITS[waiting_reason]}` : "running";
  if (!waiting_reason) return "ready; waiting for a free worker";
  const why =
    waiting_reason === "below_threshold"
      ? `waiting for ${count(tokens_until_threshold, "more token")} or a flush`
      : WAITS[waiting_reason];
  return ready_at ? `${why}; due ${relative(ready_at)}` : why;
}
