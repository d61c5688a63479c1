-- A person, place, organisation or thing that a pair's conclusions mention.
create table weir.entities (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  id           text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  name         text not null,  -- one of its mentions' names: it changes in the transaction that deletes the last of those
  kind         text not null check (kind in ('person', 'place', 'organisation', 'thing')),
  created_at   timestamptz not null default statement_timestamp(),
  primary key (workspace_id, id)
);

create index entities_pair on weir.entities (observed_id, observer_id, workspace_id);

-- Superseded conclusions keep their mentions, since they may become current again. Reads leave them out.
create table weir.entity_mentions (
  workspace_id  text collate "C" not null,
  entity_id     text collate "C" not null,
  conclusion_id text collate "C" not null,
  seq           bigint not null,  -- the conclusion's, so that a hub's newest mentions are found without a sort
  names         text[] not null check (names <> '{}'),  -- as the conclusion spells them
  kind          text check (kind in ('person', 'place', 'organisation', 'thing')),  -- null if the conclusion does not show it
  guessed       boolean not null default false,  -- a short form, which does not decide where the next one belongs
  -- No index begins with the workspace, or a lookup in a new workspace might read all of its rows.
  primary key (entity_id, conclusion_id, workspace_id),
  foreign key (workspace_id, entity_id) references weir.entities on delete cascade,
  foreign key (conclusion_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

create index entity_mentions_conclusion on weir.entity_mentions (conclusion_id, workspace_id);
create index entity_mentions_newest on weir.entity_mentions (entity_id, workspace_id, seq);

-- The names that a model gave with a fact, until `weir.graph` has read the conclusion.
create table weir.entity_hints (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  names         jsonb not null,
  primary key (conclusion_id, workspace_id),
  foreign key (conclusion_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

-- The last of a pair's conclusions that `weir.graph` has read. They are added under the pair's lock, so in order.
create table weir.entity_progress (
  workspace_id text collate "C" not null references weir.workspaces on delete cascade,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  through_seq  bigint not null,
  primary key (workspace_id, observed_id, observer_id)
);
