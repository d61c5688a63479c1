import { only, type Database, type Sql } from "../../db/database.js";
import type { Purpose } from "../../models/model.js";

export interface Account {
  workspaceId: string;
  purpose: Purpose;
  model: string;
}

export interface Counts {
  calls: number;
  failed_calls: number;
  input_tokens: number;
  output_tokens: number;
}

export interface Budget {
  daily_tokens: number | null;
  used_today: number;
}

export interface Usage extends Counts {
  budget: Budget;
  items: (Counts & { day: string; task_type: Purpose; model: string })[];
}

const TODAY = "(now() at time zone 'UTC')::date";

export async function readBudget(sql: Sql, workspaceId: string): Promise<Budget> {
  const rows = await sql.query<Budget>(
    `select (select (configuration #>> '{limits,daily_tokens}')::bigint from weir.workspaces where id = $1) as daily_tokens,
            coalesce(sum(input_tokens + output_tokens), 0)::bigint as used_today
     from weir.model_usage where workspace_id = $1 and day = ${TODAY}`,
    [workspaceId],
  );
  return only(rows);
}

/** Counts a call that is about to be sent, and returns its day. Undefined if the workspace is gone. */
export async function enterCall(sql: Sql, account: Account, inputTokens: number): Promise<string | undefined> {
  const [row] = await sql.query<{ day: string }>(
    `insert into weir.model_usage as u (workspace_id, day, task_type, model, calls, input_tokens)
     select id, ${TODAY}, $2, $3, 1, $4 from weir.workspaces where id = $1 for key share
     on conflict (workspace_id, day, task_type, model)
     do update set calls = u.calls + 1, input_tokens = u.input_tokens + excluded.input_tokens
     returning to_char(day, 'YYYY-MM-DD') as day`,
    [account.workspaceId, account.purpose, account.model, inputTokens],
  );
  return row?.day;
}

/** Adds to an entered call what only its end could tell. */
export async function amendCall(sql: Sql, account: Account, day: string, by: Omit<Counts, "calls">): Promise<void> {
  await sql.query(
    `update weir.model_usage
     set failed_calls = failed_calls + $5, input_tokens = input_tokens + $6, output_tokens = output_tokens + $7
     where workspace_id = $1 and day = $2 and task_type = $3 and model = $4`,
    [account.workspaceId, day, account.purpose, account.model, by.failed_calls, by.input_tokens, by.output_tokens],
  );
}

/** The last `days` UTC days, today included. */
export async function readUsage(db: Database, workspaceId: string, days: number): Promise<Usage> {
  const items = await db.query<Usage["items"][number]>(
    `select to_char(day, 'YYYY-MM-DD') as day, task_type, model, calls, failed_calls, input_tokens, output_tokens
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
    budget: await readBudget(db, workspaceId),
    items,
  };
}
