create table weir.workspaces (
  id            text collate "C" primary key,
  seq           bigint generated always as identity,
  metadata      jsonb not null default '{}',
  configuration jsonb not null default '{}',
  created_at    timestamptz not null default now()
);

create table weir.peers (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  id            text collate "C" not null,
  seq           bigint generated always as identity,
  metadata      jsonb not null default '{}',
  configuration jsonb not null default '{}',
  created_at    timestamptz not null default now(),
  primary key (workspace_id, id)
);

-- A session's row is locked by whoever adds messages or changes members, which gives messages their order.
create table weir.sessions (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  id            text collate "C" not null,
  seq           bigint generated always as identity,
  metadata      jsonb not null default '{}',
  configuration jsonb not null default '{}',
  is_active     boolean not null default true,
  last_position bigint not null default 0,
  created_at    timestamptz not null default now(),
  primary key (workspace_id, id)
) with (fillfactor = 80);

-- One row for each stay of a peer in a session, so that what it could see then is still known after it leaves.
create table weir.members (
  workspace_id   text collate "C" not null,
  session_id     text collate "C" not null,
  peer_id        text collate "C" not null,
  seq            bigint generated always as identity,
  observe_me     boolean,
  observe_others boolean,
  joined_after   bigint not null,  -- the session's last message position on joining
  left_after     bigint,           -- and on leaving; null while a member
  primary key (workspace_id, session_id, seq),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade,
  foreign key (workspace_id, peer_id) references weir.peers on delete cascade
);

create unique index members_current on weir.members (workspace_id, session_id, peer_id) where left_after is null;
create index members_peer on weir.members (peer_id, workspace_id);

create table weir.messages (
  workspace_id  text collate "C" not null,
  session_id    text collate "C" not null,
  position      bigint not null,   -- 1-based, in the order accepted
  id            text collate "C" not null,
  peer_id       text collate "C" not null,
  content       text not null,
  token_count   integer not null,
  metadata      jsonb not null,
  configuration jsonb,
  created_at    timestamptz not null,  -- the sender's word; may lie far in the past
  accepted_at   timestamptz not null default statement_timestamp(),
  primary key (workspace_id, session_id, position),
  unique (id, workspace_id),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

create index messages_peer on weir.messages (peer_id, workspace_id, accepted_at);

create table weir.idempotency_keys (
  workspace_id   text collate "C" not null,
  session_id     text collate "C" not null,
  key            text collate "C" not null,
  fingerprint    bytea not null,
  first_position bigint not null,
  last_position  bigint not null,
  created_at     timestamptz not null default now(),
  primary key (workspace_id, session_id, key),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

create index idempotency_keys_age on weir.idempotency_keys (created_at);
