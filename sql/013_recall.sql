-- Work that runs beside the rest: its items count toward neither backlog nor lag.
alter table weir.queue_task_types add column background boolean not null default false;

create index queue_task_types_background on weir.queue_task_types (name) where background;

-- How many characters of a text `weir.lexemes` takes. The rest is its tail.
create function weir.head_length(content text) returns integer language sql immutable strict parallel safe
return case when octet_length(content) > 2.5 * length(content) then 5000 else 50000 end;

-- The words of a long text's tail, in stretches.
create table weir.message_tails (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  start        integer not null,
  lexemes      tsvector not null,
  primary key (workspace_id, text_id, start),
  foreign key (text_id, workspace_id) references weir.messages (id, workspace_id) on delete cascade
);

create index message_tails_search on weir.message_tails using gin (lexemes);

create table weir.conclusion_tails (
  like weir.message_tails,
  primary key (workspace_id, text_id, start),
  foreign key (text_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

create index conclusion_tails_search on weir.conclusion_tails using gin (lexemes);

-- One vector for each piece of a text. The key holds all that a scan for the nearest reads.
create table weir.message_vectors (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  piece        integer not null,
  model        text collate "C" not null,
  bits         bit varying not null,  -- the sign of each dimension
  bytes        bytea not null,        -- each dimension from -127 to 127
  primary key (workspace_id, text_id, piece) include (model, bits),
  foreign key (text_id, workspace_id) references weir.messages (id, workspace_id) on delete cascade
);

create table weir.conclusion_vectors (
  like weir.message_vectors,
  primary key (workspace_id, text_id, piece) include (model, bits),
  foreign key (text_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

-- The version of each index that workspaces are being brought to, and the last workspace for which that was queued.
create table weir.index_versions (
  task_type      text primary key,
  version        text not null,
  queued_through text collate "C"  -- null once all are
);
