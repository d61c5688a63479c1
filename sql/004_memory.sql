-- What an observer has concluded about an observed peer.
create table weir.conclusions (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  id           text collate "C" not null,
  seq          bigint generated always as identity,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  session_id   text collate "C",  -- where it was first said
  content      text not null,
  level        text not null check (level in ('explicit', 'deductive', 'inductive', 'contradiction')),
  fingerprint  bytea,             -- equal for two wordings that differ only in case, spacing or punctuation
  derived_by   text,
  created_at   timestamptz not null default now(),
  primary key (id, workspace_id),
  unique (workspace_id, observed_id, observer_id, fingerprint)
);

create index conclusions_newest on weir.conclusions (workspace_id, seq);

-- The messages that a conclusion rests on.
create table weir.conclusion_sources (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  session_id    text collate "C" not null,
  message_id    text collate "C" not null,
  seq           bigint generated always as identity,
  primary key (conclusion_id, message_id, workspace_id),
  foreign key (conclusion_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

create index conclusion_sources_message on weir.conclusion_sources (workspace_id, session_id, message_id);
