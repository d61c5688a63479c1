-- Set once a dream's model has been asked what follows from it.
alter table weir.conclusions add column considered boolean not null default false;

create index conclusions_inferred on weir.conclusions (workspace_id, observed_id, observer_id, seq)
  where level <> 'explicit';

-- The conclusions that an inference rests on. A row outlives its premise: that is how the inference is found and deleted.
create table weir.conclusion_premises (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  premise_id    text collate "C" not null,
  cited         boolean not null,  -- false for one that only lent it a word
  primary key (conclusion_id, premise_id, workspace_id),
  foreign key (conclusion_id, workspace_id) references weir.conclusions (id, workspace_id) on delete cascade
);

-- An inference that a client deleted or corrected, so that no dream draws it again. Unlike a retraction, it has no
-- bearing on what is derived from messages.
create table weir.dismissals (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  observer_id   text collate "C" not null,
  observed_id   text collate "C" not null,
  conclusion_id text collate "C" not null,
  terms         text[] not null,  -- hashes of its words
  roots         text[] not null,  -- the ids of its premises, and of their messages
  session_ids   text[] not null,  -- where those were said
  primary key (workspace_id, observed_id, observer_id, conclusion_id)
);
