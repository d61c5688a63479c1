/** Reads the database directly. */
import { request } from "./http.js";
import type { Counts, Event, History, Item, Result, StoredMessage } from "./history.js";
import { until, type Site } from "./site.js";

/** Notes every write of a fact in that write's own transaction. Weir's tables would hide a second one. */
export const WITNESS = `
  create table public.witnessed (seq bigint generated always as identity, observer text, content text);
  create function public.witness() returns trigger language plpgsql as $$ begin
    insert into public.witnessed (observer, content) values (new.observer_id, new.content);
    return null;
  end $$;
  create trigger witness after insert or update of stated_at on weir.conclusions
    for each row execute function public.witness()`;

// One statement, and so one snapshot.
const MISCOUNTS = `
  with counted as (
    select unit_id as id, count(*) filter (where state = 'pending') as pending,
           coalesce(sum(weight) filter (where state = 'pending'), 0) as weight,
           count(*) filter (where state = 'completed') as completed, count(*) filter (where state = 'failed') as failed,
           count(*) filter (where state = 'cancelled') as cancelled
    from weir.queue_items group by 1
  )
  select format('Unit %s counts %s, and has %s', coalesce(key, id::text), kept, real) as problem
  from weir.queue_units u full join counted c using (id),
  lateral (select array[pending_items, pending_weight, completed_items, failed_items, cancelled_items]::bigint[] as kept,
                  array[pending, weight, completed, failed, cancelled]::bigint[] as real) both_ways
  where kept <> real
  union all
  select format('The totals of %s in %s are off', task_type, workspace_id) from (
    select workspace_id, task_type, unfinished, running, out_of_line, completed, failed from weir.queue_totals
    union all
    select workspace_id, task_type, -pending, -pending * (lease_id is not null)::int,
           -pending * (lease_id is null and ready_since is null)::int, -completed, -failed
    from weir.queue_units join counted using (id)) sums
  group by workspace_id, task_type
  having (sum(unfinished), sum(running), sum(out_of_line), sum(completed), sum(failed)) <> (0, 0, 0, 0, 0)`;

export async function recount(site: Site): Promise<void> {
  const rows = await until(site, () => site.db.query<{ problem: string }>(MISCOUNTS));
  site.journal.miscounts.push(...rows.map(({ problem }) => problem));
  site.journal.recounts++;
}

/** Items that have not ended, and events that have no position yet. */
export async function countUnfinished({ db }: Site): Promise<number> {
  const [row] = await db.query<{ count: number }>(
    `select (select count(*) from weir.queue_items where state = 'pending')
          + (select count(*) from weir.events where position is null) as count`,
  );
  return row?.count ?? 0;
}

export async function loggedIds({ db }: Site, workspace: string): Promise<string[]> {
  const rows = await db.query<{ id: number }>(
    "select generate_series(position - count + 1, position) as id from weir.events where workspace_id = $1 order by 1",
    [workspace],
  );
  return rows.map(({ id }) => String(id));
}

export async function readWorkspace(site: Site, id: string, streamed: Event[]): Promise<History["workspaces"][number]> {
  const [recount = {}] = await site.db.query<Counts>(
    `select count(*) filter (where state in ('pending', 'completed')) as total_work_units,
            count(*) filter (where state = 'completed') as completed_work_units,
            count(*) filter (where state = 'failed') as failed_work_units,
            count(*) filter (where state = 'pending') as pending_work_units
     from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
     where i.workspace_id = $1 and task_type in ('representation', 'summary')`,
    [id],
  );
  const status = async (sessions: boolean): Promise<Counts> =>
    (await request<Counts>(site, `${id}/queue/status?include_sessions=${String(sessions)}`)) ?? {};
  return {
    id,
    streamed,
    logged: await loggedIds(site, id),
    statuses: [await status(true), await status(false)],
    recount,
  };
}

export async function readTables({ db }: Site): Promise<Omit<History, "seed" | "seconds" | "journal" | "workspaces">> {
  const remembered = await db.query<{ id: string }>("select distinct session_id as id from weir.conclusions");
  const summaries = await db.query<{ id: string; position: number }>(
    "select session_id as id, position from weir.summaries where kind = 'short'",
  );
  return {
    messages: await db.query<StoredMessage>(
      "select id, session_id as session, peer_id as peer, content, position from weir.messages",
    ),
    results: await db.query<Result>("select observer, content from public.witnessed order by seq"),
    remembered: remembered.map(({ id }) => id),
    summarised: Object.fromEntries(summaries.map(({ id, position }) => [id, position])),
    items: await db.query<Item>(
      `select i.id::text, task_type as type, state, session_id as session, observer_id as observer,
              payload ->> 'message_id' as "messageId", error
       from weir.queue_items i join weir.queue_units u on u.id = i.unit_id`,
    ),
  };
}
