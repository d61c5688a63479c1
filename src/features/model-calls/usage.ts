import { only, type Database, type Sql } from "../../db/database.js";
import { reusingPlans } from "../../db/reuse.js";
import { EMBED } from "../../models/embedding/embedder.js";
import type { Account, CallCounts, Ledger } from "../../models/ledger.js";
import type { Purpose } from "../../models/model.js";
import { readLimits } from "../chat/workspace-row.js";

interface Counts extends CallCounts {
  unsupported: number;
}

export interface Usage extends Counts {
  budget: { daily_tokens: number | null; used_today: number };
  items: (Counts & { day: string; task_type: Purpose; model: string })[];
}

const TODAY = "(now() at time zone 'UTC')::date";

export const ledger: Ledger = { dailyTokens, usedToday, enterCall, amendCall };

async function dailyTokens(sql: Sql, workspaceId: string): Promise<number | undefined> {
  return (await readLimits(reusingPlans(sql), [workspaceId])).get(workspaceId)?.daily_tokens;
}

/** Without embedding, whose tokens cost a small part of the others'. */
async function usedToday(sql: Sql, workspaceId: string): Promise<number> {
  const rows = await sql.query<{ used: number }>(
    `select coalesce(sum(input_tokens + output_tokens), 0)::bigint as used
     from weir.model_usage where workspace_id = $1 and day = ${TODAY} and task_type <> $2`,
    [workspaceId, EMBED],
  );
  return only(rows).used;
}

async function enterCall(sql: Sql, account: Account, inputTokens: number): Promise<string | undefined> {
  const [row] = await reusingPlans(sql).query<{ day: string }>(
    `insert into weir.model_usage as u (workspace_id, day, task_type, model, calls, input_tokens)
     select id, ${TODAY}, $2, $3, 1, $4 from weir.workspaces where id = $1 for key share
     on conflict (workspace_id, day, task_type, model)
     do update set calls = u.calls + 1, input_tokens = u.input_tokens + excluded.input_tokens
     returning to_char(day, 'YYYY-MM-DD') as day`,
    [account.workspaceId, account.purpose, account.model, inputTokens],
  );
  return row?.day;
}

async function amendCall(sql: Sql, account: Account, day: string, by: Omit<CallCounts, "calls">): Promise<void> {
  await reusingPlans(sql).query(
    `update weir.model_usage
     set failed_calls = failed_calls + $5, input_tokens = input_tokens + $6, output_tokens = output_tokens + $7
     where workspace_id = $1 and day = $2 and task_type = $3 and model = $4`,
    [account.workspaceId, day, account.purpose, account.model, by.failed_calls, by.input_tokens, by.output_tokens],
  );
}

/** The day may have no row yet, since a kept reply costs no call. */
export async function enterUnsupported(sql: Sql, account: Account, count: number): Promise<void> {
  await reusingPlans(sql).query(
    `insert into weir.model_usage as u (workspace_id, day, task_type, model, calls, input_tokens, unsupported)
     select id, ${TODAY}, $2, $3, 0, 0, $4 from weir.workspaces where id = $1 for key share
     on conflict (workspace_id, day, task_type, model) do update set unsupported = u.unsupported + excluded.unsupported`,
    [account.workspaceId, account.purpose, account.model, count],
  );
}

/** The last `days` UTC days, today included. */
export async function readUsage(db: Database, workspaceId: string, days: number): Promise<Usage> {
  const items = await db.query<Usage["items"][number]>(
    `select to_char(day, 'YYYY-MM-DD') as day, task_type, model, calls, failed_calls, input_tokens, output_tokens,
            unsupported
     from weir.model_usage u where workspace_id = $1 and u.day > ${TODAY} - $2::int
     order by u.day desc, task_type, model`,
    [workspaceId, days],
  );
  const total = (count: keyof Counts): number => items.reduce((sum, item) => sum + item[count], 0);
  return {
    calls: total("calls"),
    failed_calls: total("failed_calls"),
    input_tokens: total("input_tokens"),
    output_tokens: total("output_tokens"),
    unsupported: total("unsupported"),
    budget: {
      daily_tokens: (await dailyTokens(db, workspaceId)) ?? null,
      used_today: await usedToday(db, workspaceId),
    },
    items,
  };
}
