create table weir.workspaces (
  id            text collate "C" primary key,
  seq           bigint generated always as identity,
  metadata      jsonb not null default '{}',
  configuration jsonb not null default '{}',
  is_active     boolean not null default true,  -- false while it is being erased; likewise for peers and sessions
  created_at    timestamptz not null default now()
);

create table weir.peers (
  workspace_id  text collate "C" not null references weir.workspaces on delete cascade,
  id            text collate "C" not null,
  seq           bigint generated always as identity,
  metadata      jsonb not null default '{}',
  configuration jsonb not null default '{}',
  is_active     boolean not null default true,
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

-- English stemming that keeps stop words, so that a query of nothing else still finds something.
create text search dictionary weir.stems (template = snowball, language = english);
create text search configuration weir.words (copy = pg_catalog.english);
alter text search configuration weir.words alter mapping replace pg_catalog.english_stem with weir.stems;

-- Text as bare words. With punctuation, the parser would skip <tags>, keep addresses and paths in one piece,
-- and take quadratic time over "a_a_a_…".
create function weir.bare_words(words text) returns text language plpgsql immutable strict as $$
begin
  if octet_length(words) > length(words) then
    -- Normalising is quadratic in a run of accents, and a lexeme has at most 2 kB.
    words := regexp_replace(words, '[^ ]{100}', '\& ', 'g');
    words := left(normalize(words, nfkd), 150000);
    words := normalize(regexp_replace(words, '[\u0300-\u036f]+', '', 'g'), nfc);
    words := regexp_replace(words, '[\u00a1-\u00bf\u2000-\u206f\u3000-\u3004\u3008-\u303f]+', ' ', 'g');
    -- Thai, Lao, kana, Han and Hangul do not mark off their words, so each character counts as one.
    words := regexp_replace(
      words, '[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3\U00020000-\U0003ffff]', ' \& ', 'g');
  end if;
  return regexp_replace(words, '[!-/:-@[-`{-~]+', ' ', 'g');
end $$;

-- Only a text's start, so that no insert fails on a tsvector's limit of 1 MB or runs out of time. Less of a text
-- that is three quarters in characters of three bytes or more, as Chinese is: each costs as much as an English word.
create function weir.lexemes(content text) returns tsvector language sql immutable strict
return to_tsvector('weir.words', weir.bare_words(
  left(content, case when octet_length(content) > 2.5 * length(content) then 5000 else 50000 end)));

create table weir.messages (
  workspace_id  text collate "C" not null,
  session_id    text collate "C" not null,
  position      bigint not null,   -- 1-based, in the order accepted
  id            text collate "C" not null,
  peer_id       text collate "C" not null,
  content       text not null,
  lexemes       tsvector not null generated always as (weir.lexemes(content)) stored,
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
create index messages_search on weir.messages using gin (lexemes);

create table weir.idempotency_keys (
  workspace_id   text collate "C" not null,
  session_id     text collate "C" not null,
  key            text collate "C" not null,
  fingerprint    bytea not null,
  first_position bigint not null,
  last_position  bigint not null,
  operation_ids  bigint[] not null,  -- what a repeat with wait= waits for
  created_at     timestamptz not null default now(),
  primary key (workspace_id, session_id, key),
  foreign key (workspace_id, session_id) references weir.sessions on delete cascade
);

create index idempotency_keys_age on weir.idempotency_keys (created_at);
