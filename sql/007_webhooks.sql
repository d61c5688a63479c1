-- An endpoint's deliveries are the items of the work unit "webhook:{workspace_id}:{id}".
create table weir.webhook_endpoints (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  id           text collate "C" not null,
  seq          bigint generated always as identity,
  url          text collate "C" not null,  -- without its user and password, so that it can be shown
  credentials  text,                       -- those, as Basic authentication sends them
  secret       text not null,
  event_types  text[] not null,            -- '*' stands for all
  created_at   timestamptz not null default statement_timestamp(),
  primary key (workspace_id, id),
  unique (workspace_id, url)
);
