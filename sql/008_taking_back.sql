-- The sender's distance from UTC in minutes, if its created_at gave one. "Tomorrow" is reckoned by the sender's clock.
alter table weir.messages add column utc_offset smallint;

-- Where its secrets stand, each as [start, end] in UTF-16 units, if a message that gave them away has been erased.
alter table weir.messages add column secret_spans jsonb;

-- Facts, card lines and sentences of summaries that a model wrote and their sources did not support.
alter table weir.model_usage add column unsupported bigint not null default 0;

-- Messages that were deleted one by one, so that importing an older export does not bring them back.
create table weir.deleted_messages (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  id           text collate "C" not null,
  deleted_at   timestamptz not null default statement_timestamp(),
  primary key (workspace_id, session_id, id),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

-- A conclusion that a client deleted or corrected. Messages accepted before that do not give it again.
create table weir.retractions (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  conclusion_id text collate "C" not null,
  observer_id   text collate "C" not null,
  observed_id   text collate "C" not null,
  session_id    text collate "C",  -- set for one that rests on no message
  corrected_by  text collate "C",
  sources             jsonb not null,   -- the messages that it rested on, each as {session_id, message_id}
  -- Hashes of its words, by which it is recognised in another wording: all of them, and those that no other
  -- conclusion from the same messages has.
  terms         text[] not null,
  own_terms     text[] not null,
  retracted_at  timestamptz not null default statement_timestamp(),
  primary key (workspace_id, conclusion_id)
);

create index retractions_speaker on weir.retractions (workspace_id, observed_id, retracted_at);
create index retractions_sources on weir.retractions using gin (sources jsonb_path_ops);
