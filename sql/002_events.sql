-- Events are written with the change that they report, and get their position only after that has committed.
-- So positions follow commit order, and a long transaction holds up no reader.
create table weir.events (
  id           bigint generated always as identity,
  workspace_id text collate "C" not null,
  position     bigint,
  type         text not null,
  session_id   text collate "C",
  peer_ids     text[] not null,
  data         jsonb not null,
  created_at   timestamptz not null default statement_timestamp()
) with (autovacuum_vacuum_scale_factor = 0.05);

create sequence weir.event_position_seq;

create index events_unplaced on weir.events (id) where position is null;
create index events_placed on weir.events (position) where position is not null;
