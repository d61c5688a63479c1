-- What an observer has concluded about an observed peer.
create table weir.conclusions (
  workspace_id     text collate "C" not null references weir.workspaces on delete cascade,
  id               text collate "C" not null,
  seq              bigint generated always as identity,
  observer_id      text collate "C" not null,
  observed_id      text collate "C" not null,
  session_id       text collate "C",  -- where it was first said
  content          text not null,
  lexemes          tsvector not null generated always as (weir.lexemes(content)) stored,
  level            text not null check (level in ('explicit', 'deductive', 'inductive', 'contradiction')),
  fingerprint      bytea,             -- equal for wordings that differ only in case, spacing or punctuation
  derived_by       text,              -- null, like the fingerprint, for one that a client created
  date             date,              -- the first day of the period that it speaks of
  date_granularity text check (date_granularity in ('day', 'week', 'month', 'year')),
  stated_at        timestamptz not null default now(),  -- the time of the latest message that said it
  -- A dream deletes nothing: the row keeps its sources, and is current again if its successor is deleted.
  superseded_by    text collate "C",
  superseded_as    text check (superseded_as in ('duplicate', 'outdated')),
  reviewed_as_of   timestamptz,       -- its stated_at when a dream's model last judged it
  created_at       timestamptz not null default now(),
  primary key (id, workspace_id),
  unique (workspace_id, observed_id, observer_id, fingerprint),
  foreign key (superseded_by, workspace_id) references weir.conclusions (id, workspace_id)
    on delete set null (superseded_by),
  constraint date_is_whole check ((date is null) = (date_granularity is null)),
  constraint superseded_says_how check (superseded_by is null or (superseded_as is not null and superseded_by <> id))
);

create index conclusions_newest on weir.conclusions (workspace_id, seq);
create index conclusions_pair on weir.conclusions (workspace_id, observed_id, observer_id, seq);
create index conclusions_current on weir.conclusions (workspace_id, observed_id, observer_id, stated_at, seq)
  where superseded_by is null;
create index conclusions_search on weir.conclusions using gin (lexemes);
create index conclusions_session on weir.conclusions (session_id, workspace_id) where session_id is not null;
create index conclusions_superseded on weir.conclusions (superseded_by, workspace_id) where superseded_by is not null;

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

create table weir.summaries (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  kind         text not null check (kind in ('short', 'long')),
  content      text not null,
  token_count  integer not null,
  message_id   text collate "C" not null,  -- the last message covered
  position     bigint not null,            -- and its position
  derived_by   text,
  created_at   timestamptz not null default now(),
  primary key (workspace_id, session_id, kind),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

create table weir.peer_cards (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  lines        text[] not null,
  derived_by   text,  -- null for one that a client set
  given_lines  integer not null default 0,  -- how many of a derived card's first lines a client set
  updated_at   timestamptz not null default now(),
  primary key (workspace_id, observed_id, observer_id)
);

-- Each pair's last full dream, from which the next automatic one is reckoned.
create table weir.dreams (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  through_seq  bigint not null,  -- the newest conclusion that it saw
  dreamt_at    timestamptz not null default now(),
  primary key (workspace_id, observed_id, observer_id)
);

-- Model replies, kept briefly so that observers share one call and interrupted work does not pay twice.
create table weir.model_replies (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  key          bytea not null,
  reply        jsonb not null,
  created_at   timestamptz not null default now(),
  primary key (workspace_id, session_id, key),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

create index model_replies_age on weir.model_replies (created_at);
