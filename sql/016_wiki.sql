-- A standing question with a kept answer.
create table weir.wiki_pages (
  workspace_id   text collate "C" not null references weir.workspaces on delete cascade,
  id             text collate "C" not null,
  seq            bigint not null generated always as identity,
  observer_id    text collate "C" not null,
  observed_id    text collate "C" not null,
  kind           text not null check (kind in ('question', 'persona', 'entity')),
  -- Only a client's words. An entity's name is read from its row, so that it goes with what it came from.
  title          text,
  query          text,
  entity_id      text collate "C",
  max_tokens     integer not null,
  refresh        text not null,
  time_zone      text not null,
  revision       integer not null default 0,
  version        integer not null default 0,  -- rises with each change of its definition or its content
  -- The conclusions that the last refresh read, and the pair's newest at that time. Null if one is due anyway.
  basis          text[],
  through_seq    bigint not null default 0,
  through_time   timestamptz,
  stale          boolean not null default true,
  checked_seq    bigint not null default 0,   -- the pair's newest conclusion when `stale` was worked out
  refreshed_at   timestamptz,
  error          text,
  failed_seq     bigint,                      -- the pair's newest conclusion when a refresh last failed
  created_at     timestamptz not null default now(),
  primary key (workspace_id, id),
  foreign key (workspace_id, entity_id) references weir.entities (workspace_id, id) on delete cascade,
  constraint question_is_whole check ((kind = 'question') = (title is not null) and (title is null) = (query is null)),
  constraint entity_is_named check ((kind = 'entity') = (entity_id is not null))
);

create index wiki_pages_pair on weir.wiki_pages (workspace_id, observed_id, observer_id);
create index wiki_pages_entity on weir.wiki_pages (workspace_id, entity_id) where entity_id is not null;

create table weir.wiki_revisions (
  workspace_id   text collate "C" not null,
  page_id        text collate "C" not null,
  revision       integer not null,
  statements     jsonb not null,
  conclusion_ids text[] not null,  -- those that its statements cite
  rests_on       text[] not null,  -- those, and others whose words it may hold
  derived_by     text not null,
  created_at     timestamptz not null default now(),
  primary key (workspace_id, page_id, revision),
  foreign key (workspace_id, page_id) references weir.wiki_pages on delete cascade
);

-- A page as search sees it. A row is replaced and never changed, so its vectors cannot outlive its words.
create table weir.wiki_texts (
  workspace_id text collate "C" not null,
  id           text collate "C" not null,
  seq          bigint not null generated always as identity,
  page_id      text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  content      text not null,
  lexemes      tsvector not null generated always as (weir.lexemes(content)) stored,
  cites        jsonb not null,  -- for each line of the content, its conclusions
  stated_at    timestamptz not null default now(),
  primary key (id, workspace_id),
  unique (workspace_id, page_id),
  foreign key (workspace_id, page_id) references weir.wiki_pages on delete cascade
);

create index wiki_texts_pair on weir.wiki_texts (workspace_id, observed_id, observer_id);
create index wiki_texts_newest on weir.wiki_texts (workspace_id, seq);
create index wiki_texts_search on weir.wiki_texts using gin (lexemes);

create table weir.wiki_tails (
  like weir.message_tails,
  primary key (workspace_id, text_id, start),
  foreign key (text_id, workspace_id) references weir.wiki_texts (id, workspace_id) on delete cascade
);

create index wiki_tails_search on weir.wiki_tails using gin (lexemes);

create table weir.wiki_vectors (
  like weir.message_vectors,
  primary key (workspace_id, text_id, piece) include (model, bits),
  foreign key (text_id, workspace_id) references weir.wiki_texts (id, workspace_id) on delete cascade
);
