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

create index entities_pair on weir.entities (workspace_id, observed_id, observer_id);

-- Superseded conclusions keep their mentions, since they may become current again. Reads leave them out.
create table weir.entity_mentions (
  workspace_id  text collate "C" not null,
  entity_id     text collate "C" not null,
  conclusion_id text collate "C" not null,
  names         text[] not null check (names <> '{}'),  -- as the conclusion spells them
  kind          text check (kind in ('person', 'place', 'organisation', 'thing')),  -- null if the conclusion does not show it
  primary key (workspace_id, entity_id, conclusion_id),
  foreign key (workspace_id, entity_id) references weir.entities on delete cascade,
  foreign key (conclusion_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

create index entity_mentions_conclusion on weir.entity_mentions (conclusion_id, workspace_id);
