-- The queue engine. Ids and keys use the "C" collation: they are compared, never sorted for people.

-- A domain's check costs only the statements that set it; a table's is compiled anew for every one that writes a row.
create domain weir.item_count as integer check (value >= 0);
create domain weir.item_weight as integer check (value >= 0);
create domain weir.total_weight as bigint check (value >= 0);
create domain weir.item_state as text check (value in ('pending', 'completed', 'failed', 'cancelled'));
create domain weir.hold_reason as text check (value in ('backoff', 'scheduled', 'provider', 'blocked'));

-- What every process must agree on about a task type.
create table weir.queue_task_types (
  name            text collate "C" primary key,  -- "type@workspace" for a type that only one workspace has
  workspace_id    text collate "C",
  definition      jsonb,                     -- for users' own types: what their owner declared
  essential       boolean not null,          -- paused only when it is named
  irrevocable     boolean not null,          -- its items are neither cancelled nor removed until they have completed
  tracked         boolean not null,          -- counted by status without being asked for
  batch_items     integer not null check (batch_items > 0),
  batch_weight    bigint,                    -- the cut; null = by item count alone
  threshold       bigint not null check (threshold >= 0),  -- the gate; 0 = none
  max_age_seconds double precision not null check (max_age_seconds >= 0),  -- 0 = never
  flush_all       boolean not null,
  held_until      timestamptz,               -- nothing of this type is claimed while its provider is out
  hold_error      text
);

create index queue_task_types_tracked on weir.queue_task_types (name) where tracked;
create index queue_task_types_held on weir.queue_task_types (held_until) where held_until is not null;

-- Each row holds the units that match all of its columns that are set, also units that do not exist yet.
create table weir.queue_pauses (
  workspace_id text collate "C" not null,
  session_id   text collate "C",
  observer_id  text collate "C",
  observed_id  text collate "C",
  task_type    text collate "C",
  key          text collate "C",
  created_at   timestamptz not null default now()
);

create index queue_pauses_workspace on weir.queue_pauses (workspace_id);

create sequence weir.queue_opened_seq;

create table weir.queue_units (
  id              bigint generated always as identity,
  workspace_id    text collate "C" not null,
  key             text collate "C" not null,
  task_type       text collate "C" not null,
  session_id      text collate "C",
  observer_id     text collate "C",
  observed_id     text collate "C",

  -- "Pending" here means unfinished: it includes the items of a running batch.
  pending_items   weir.item_count not null,
  pending_weight  weir.total_weight not null,
  completed_items weir.item_count not null default 0,
  failed_items    weir.item_count not null default 0,
  cancelled_items weir.item_count not null default 0,
  oldest_item_at  timestamptz,
  newest_item_at  timestamptz,
  opened_seq      bigint,                    -- set on going from empty to non-empty; the paging key

  head_position   bigint not null,           -- no pending item lies before it; lets scans skip dead index entries
  last_position   bigint not null,
  flush_position  bigint,                    -- items up to here pass the gate

  gate_opens_at   timestamptz,               -- -infinity = open, infinity = only more weight or a flush opens it
  held_until      timestamptz,
  hold_reason     weir.hold_reason,
  parked          boolean not null default false,  -- taken out of line because of a pause
  ready_since     timestamptz,               -- its place in line; null while it cannot be claimed

  -- While a failing batch is being halved: the most items per batch, and the last position under suspicion.
  suspect_items   integer,
  suspect_through bigint,
  attempts        integer not null default 0,
  last_error      text,

  -- The running batch is the pending items from lease_from through lease_through.
  lease_id        uuid,
  lease_until     timestamptz,
  lease_from      bigint,
  lease_through   bigint,
  lease_items     integer,
  lease_weight    bigint,
  lease_progress  jsonb,

  -- The workspace comes last, so that stale statistics never make these look right for a scan of one workspace.
  primary key (id, workspace_id),
  unique (key, workspace_id),
  constraint lease_is_whole
    check (num_nulls(lease_id, lease_until, lease_from, lease_through, lease_items, lease_weight) in (0, 6)),
  constraint hold_is_whole check ((held_until is null) = (hold_reason is null)),
  constraint open_while_pending
    check (num_nulls(opened_seq, oldest_item_at, gate_opens_at) = case when pending_items = 0 then 3 else 0 end),
  constraint ready_is_claimable check (ready_since is null or (pending_items > 0 and lease_id is null and not parked))
) with (fillfactor = 70, autovacuum_vacuum_scale_factor = 0.02);

create index queue_units_ready on weir.queue_units (task_type, workspace_id, ready_since)
  where ready_since is not null;
create index queue_units_waiting on weir.queue_units (greatest(gate_opens_at, held_until))
  where opened_seq is not null and ready_since is null and lease_id is null and not parked;
-- Units out of line that are held, or whose gate time will open. The first column is an expression that no other index
-- can serve, so that stale statistics cannot lead a query to one of them.
create index queue_units_timed on weir.queue_units
  ((workspace_id || ' ' || task_type), (case when held_until is null then gate_opens_at else '-infinity' end))
  where opened_seq is not null and ready_since is null and lease_id is null;
create index queue_units_leased on weir.queue_units (lease_until) where lease_id is not null;
create index queue_units_opened on weir.queue_units (workspace_id, opened_seq);
create index queue_units_session on weir.queue_units (session_id, workspace_id) where session_id is not null;
create index queue_units_observer on weir.queue_units (observer_id, workspace_id) where observer_id is not null;
create index queue_units_observed on weir.queue_units (observed_id, workspace_id) where observed_id is not null;

-- The sums of the units' counts. Each connection adds to rows of its own, so no writer waits for another.
create table weir.queue_totals (
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  writer       integer not null,             -- its server process id; clean-up folds all into 0
  unfinished   bigint not null,
  running      bigint not null,
  out_of_line  bigint not null,              -- neither running nor claimable
  completed    bigint not null,
  failed       bigint not null,
  primary key (workspace_id, task_type, writer)
) with (fillfactor = 50);

-- Triggers keep them, so that no statement can forget to. The three differ only in the rows that they see.
do $make$
declare
  added   constant text := 'select 1 as sign, * from added';
  removed constant text := 'select -1 as sign, * from removed';
  change  record;
begin
  for change in
    select * from (values ('insert', 'new table added', added),
                          ('delete', 'old table removed', removed),
                          ('update', 'new table added old table removed', added || ' union all ' || removed))
      as changes(verb, tables, units)
  loop
    execute format($create$
      create function weir.total_%1$s() returns trigger language plpgsql as $body$ begin
        insert into weir.queue_totals as t
        select * from (
          select workspace_id, task_type, pg_backend_pid(),
                 sum(sign * pending_items) as unfinished,
                 sum(sign * pending_items * (lease_id is not null)::int) as running,
                 sum(sign * pending_items * (lease_id is null and ready_since is null)::int) as out_of_line,
                 sum(sign * completed_items) as completed,
                 sum(sign * failed_items) as failed
          from (%3$s) units group by 1, 2) sums
        where (unfinished, running, out_of_line, completed, failed) <> (0, 0, 0, 0, 0)
        on conflict (workspace_id, task_type, writer) do update set
          unfinished = t.unfinished + excluded.unfinished, running = t.running + excluded.running,
          out_of_line = t.out_of_line + excluded.out_of_line, completed = t.completed + excluded.completed,
          failed = t.failed + excluded.failed;
        return null;
      end $body$;
      create trigger total_%1$s after %1$s on weir.queue_units referencing %2$s
        for each statement execute function weir.total_%1$s()
    $create$, change.verb, change.tables, change.units);
  end loop;
end $make$;

-- An operation is an item or a parent of several, so the two share their ids.
create sequence weir.operation_id_seq;

-- A parent's state is never stored: it follows from its children.
create table weir.queue_parents (
  id             bigint not null default nextval('weir.operation_id_seq'),
  workspace_id   text collate "C" not null,
  task_type      text collate "C" not null,
  session_id     text collate "C",
  payload        jsonb,
  progress       jsonb,
  result         jsonb,
  -- Children that have been cleaned up or discarded.
  gone_completed integer not null default 0,
  gone_failed    integer not null default 0,
  gone_cancelled integer not null default 0,
  created_at     timestamptz not null default now(),
  primary key (workspace_id, id)
);

-- No foreign key to the unit: every writer already holds the unit's row lock, and the check would cost a query a row.
-- Completing an item changes no indexed column and finds room on its page, so it writes no index entry.
create table weir.queue_items (
  id              bigint not null default nextval('weir.operation_id_seq'),
  workspace_id    text collate "C" not null,
  unit_id         bigint not null,
  parent_id       bigint,
  position        bigint not null,
  state           weir.item_state not null default 'pending',
  weight          weir.item_weight not null,
  payload         jsonb not null,
  idempotency_key text collate "C",
  run_after       timestamptz,
  max_attempts    integer check (max_attempts > 0),
  attempts        integer not null default 0,
  crashes         integer not null default 0,
  error           text,
  progress        jsonb,
  result          jsonb,
  trace           text,                      -- the traceparent of what enqueued it, while tracing is on
  created_at      timestamptz not null,
  finished_at     timestamptz,
  stopped_at      timestamptz generated always as (case when state <> 'completed' then finished_at end) stored,
  active_key      text collate "C" generated always as (case when state = 'pending' then idempotency_key end) stored,
  primary key (workspace_id, id),
  constraint finished_has_time check ((state = 'pending') = (finished_at is null))
) with (fillfactor = 45, autovacuum_vacuum_scale_factor = 0.05);

create index queue_items_unit on weir.queue_items (unit_id, position);
create index queue_items_parent on weir.queue_items (parent_id) where parent_id is not null;
create index queue_items_stopped on weir.queue_items (stopped_at) where stopped_at is not null;
create unique index queue_items_active_key on weir.queue_items (active_key, workspace_id) where active_key is not null;

-- The batches that one settle completed, as ranges of positions. Clean-up finds completed items through these.
create table weir.queue_completions (
  finished_at timestamptz not null,
  unit_ids    bigint[] not null,
  firsts      bigint[] not null,
  lasts       bigint[] not null
);

alter table weir.queue_completions
  alter unit_ids set storage external, alter firsts set storage external, alter lasts set storage external;

create index queue_completions_finished on weir.queue_completions (finished_at);

-- Items written inside a caller's own transaction, which may be long and so must lock no unit.
create table weir.queue_intake (
  id           bigint not null default nextval('weir.operation_id_seq'),
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  key          text collate "C" not null,
  item         jsonb not null,
  created_at   timestamptz not null default statement_timestamp(),
  primary key (id, workspace_id)
);

-- When each cron schedule is next due. What it enqueues is in the workers' code.
create table weir.queue_schedules (
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  cron         text collate "C" not null,
  time_zone    text collate "C" not null,
  next_at      timestamptz,                  -- null only within the transaction that adds the row
  primary key (workspace_id, task_type, cron, time_zone)
);
