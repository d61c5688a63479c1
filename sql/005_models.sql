-- A call is entered before it is sent, so that one which its worker does not survive still counts.
create table weir.model_usage (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  day           date not null,
  task_type     text not null,
  model         text not null,
  calls         bigint not null,
  failed_calls  bigint not null default 0,
  input_tokens  bigint not null,
  output_tokens bigint not null default 0,
  primary key (workspace_id, day, task_type, model)
);

-- The last minute's calls of all workers, kept only while a limit per minute is set.
create table weir.model_window (
  id           bigint generated always as identity primary key,
  expires_at   timestamptz not null,
  tokens       bigint not null,
  -- Set while the row only keeps room for a request that had to wait.
  reserved_for text
);
