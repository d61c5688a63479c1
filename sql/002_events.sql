-- Events are written with the change that they report, and get their position only after that has committed.
-- So positions follow commit order, and a long transaction holds up no reader.
-- A row holds the events that one statement wrote for one workspace: a settle of 500 batches costs one row, not 500.
create table weir.events (
  id           bigint generated always as identity,
  workspace_id text collate "C" not null,
  position     bigint,  -- of the last of its events; the others have those just before
  count        integer not null check (count > 0),
  events       jsonb not null,
  created_at   timestamptz not null default statement_timestamp()
) with (autovacuum_vacuum_scale_factor = 0.05);

-- Compressing would cost a busy settle more than all its other writes.
alter table weir.events alter events set storage external;

create index events_unplaced on weir.events (id) where position is null;
create index events_placed on weir.events (position) where position is not null;
create index events_workspace on weir.events (workspace_id, position) where position is not null;

-- The log's two ends. Its one row is also the lock that whoever gives out positions holds.
create table weir.event_log (
  last_position  bigint not null,
  pruned_through bigint not null
);

insert into weir.event_log values (0, 0);

-- How far each reader that must see every event has come. Nothing after the slowest one is pruned.
create table weir.event_cursors (
  reader   text collate "C" primary key,
  position bigint not null
);

-- The workspaces that have had a `lagging` event, and no `caught_up` since.
create table weir.lagging (
  workspace_id text collate "C" primary key,
  since        timestamptz not null default now()
);
