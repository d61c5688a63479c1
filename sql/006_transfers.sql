-- A file on its way in or out. No foreign key to the workspace: an upload creates that only once it is accepted.
create table weir.transfers (
  workspace_id    text collate "C" not null,
  id              bigint generated always as identity,
  kind            text not null check (kind in ('import', 'export')),
  operation_id    bigint,       -- null while it is being uploaded
  idempotency_key text collate "C",
  fingerprint     bytea,
  tally           jsonb,        -- what an import has done so far
  finished        boolean not null default false,  -- of an export
  touched_at      timestamptz not null default now(),
  primary key (workspace_id, id),
  unique (workspace_id, operation_id),
  unique (workspace_id, idempotency_key)
);

-- A stretch of the file, as rows. The sessions and peers that they name let an erasure find them.
create table weir.transfer_chunks (
  workspace_id text collate "C" not null,
  transfer_id  bigint not null,
  position     bigint not null,
  rows         json not null,
  document     bytea,
  session_ids  text[] not null,
  peer_ids     text[] not null,
  imported     boolean not null default false,  -- only its rejected rows are left
  primary key (workspace_id, transfer_id, position),
  foreign key (workspace_id, transfer_id) references weir.transfers on delete cascade
);

create index transfer_chunks_sessions on weir.transfer_chunks using gin (session_ids) with (fastupdate = off);
create index transfer_chunks_peers on weir.transfer_chunks using gin (peer_ids) with (fastupdate = off);

-- An export waits while anything in its workspace is being erased.
create index sessions_closed on weir.sessions (workspace_id) where not is_active;
create index peers_closed on weir.peers (workspace_id) where not is_active;
