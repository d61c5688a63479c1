-- The schema after all migrations. The migrations' comments say what the columns mean.
-- Made by `npm run generate`. Do not edit. docs/query-plans.md explains the planner tricks.

create schema weir;

create collation weir.unicode (…);

create domain weir.hold_reason as text check (value = any (array['backoff'::text, 'scheduled'::text, 'provider'::text, 'blocked'::text]));
create domain weir.item_count as integer check (value >= 0);
create domain weir.item_state as text check (value = any (array['pending'::text, 'completed'::text, 'failed'::text, 'cancelled'::text]));
create domain weir.item_weight as integer check (value >= 0);
create domain weir.lease_standing as text check (value = any (array['waiting'::text, 'alone'::text]));
create domain weir.total_weight as bigint check (value >= 0);

create sequence weir.operation_id_seq as bigint start 1 increment 1 cache 1;
create sequence weir.queue_opened_seq as bigint start 1 increment 1 cache 1;

create text search dictionary weir.stems (template = snowball, language = 'english');

create text search configuration weir.words (parser = "default");
alter text search configuration weir.words add mapping
  for asciiword, word, hword_part, hword_asciipart, asciihword, hword
  with weir.stems;
alter text search configuration weir.words add mapping
  for numword, email, url, host, sfloat, version, hword_numpart, numhword, url_path, file, float, int, uint
  with simple;

create or replace function weir.bare_words(words text)
 returns text
 language plpgsql
 immutable strict
as $function$
begin
  if octet_length(words) > length(words) then
    -- Normalising is quadratic in a run of accents, and a lexeme has at most 2 kB.
    words := regexp_replace(words, '[^ ]{100}', '\& ', 'g');
    words := left(normalize(words, nfkd), 150000);
    -- Accents; Cyrillic, Hebrew, Arabic and Syriac marks; the soft hyphen, the okina and joiners.
    words := regexp_replace(words,
      '[\u00ad\u02bb\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f'
      '\u0670\u06d6-\u06ed\u0730-\u074a\u093c\u1ab0-\u1aff\u1dc0-\u1dff\u200d\u2060\ufe20-\ufe2f]+', '', 'g');
    words := weir.fold(normalize(words, nfc));
    -- Letters whose stroke or dots are no mark of their own, and those that stand for two.
    words := translate(words, 'łøđðħıŧɓɗƙəґٱىیکةۀ', 'loddhitbdkeгاييكهه');
    -- Arabic, Persian and Devanagari digits, and the Armenian ligature, whose capital is spelt in another way.
    words := replace(translate(words, '٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹०१२३४५६७८९', repeat('0123456789', 3)), 'եւ', 'եվ');
    words := replace(replace(replace(replace(words, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
    -- Punctuation, symbols and emoji.
    words := regexp_replace(words,
      '[\u0080-\u00bf\u00d7\u00f7\u055a-\u055f\u0589\u05be\u05f3\u05f4\u060c\u061b\u061f\u066a-\u066d\u06d4\u0964\u0965'
      '\u1360-\u1368\u2000-\u206f\u20a0-\u20ff\u2190-\u2bff\u2e00-\u2e7f\u3000-\u3004\u3008-\u303f\u30fb\ue000-\uf8ff'
      '\ufe00-\ufe0f\ufeff\ufffc\ufffd\U0001f000-\U0001faff\U000e0000-\U000e007f]+', ' ', 'g');
    -- Thai, Lao, Burmese, Khmer, kana, Han and Hangul do not mark off their words, so each character counts as one.
    words := regexp_replace(
      words, '[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3\U00020000-\U0003ffff]', ' \& ', 'g');
  end if;
  return regexp_replace(lower(words collate "C"), '[!-/:-@[-`{-~]+', ' ', 'g');
end $function$;

create or replace function weir.fold(words text)
 returns text
 language sql
 immutable parallel safe strict
return (replace(lower((replace(words, 'İ'::text, 'i'::text) collate weir.unicode)), 'ς'::text, 'σ'::text) collate "C");

create or replace function weir.head_length(content text)
 returns integer
 language sql
 immutable parallel safe strict
return case when ((octet_length(content))::numeric > (2.5 * (length(content))::numeric)) then 5000 else 50000 end;

create or replace function weir.lexemes(content text)
 returns tsvector
 language sql
 immutable strict
return to_tsvector('weir.words'::regconfig, weir.bare_words("left"(content, case when ((octet_length(content))::numeric > (2.5 * (length(content))::numeric)) then 5000 else 50000 end)));

create or replace function weir.recount(workspace_ids text[], ids text[])
 returns void
 language plpgsql
 set enable_seqscan to 'off'
 set enable_bitmapscan to 'off'
 set plan_cache_mode to 'force_generic_plan'
as $function$
declare
  wrong record;
begin
  for wrong in
    select c.id, c.workspace_id, counted.times
    from (select distinct said.workspace_id, unnest(array[said.id, said.keeper]) as id
          from unnest(workspace_ids, ids) as given(workspace_id, id)
          cross join lateral (
            select workspace_id, id, case when superseded_as = 'duplicate' then superseded_by end as keeper
            from weir.conclusions where id = given.id and workspace_id || '' = given.workspace_id offset 0) said) due
    cross join lateral (
      select workspace_id, id, times_derived from weir.conclusions
      where id = due.id and workspace_id || '' = due.workspace_id offset 0) c
    cross join lateral (
      select greatest(count(distinct s.message_id), 1) as times from weir.conclusion_sources s
      where s.workspace_id || '' = c.workspace_id and s.conclusion_id = any(c.id || array(
        select id from weir.conclusions
        where superseded_by = c.id and workspace_id || '' = c.workspace_id and superseded_as = 'duplicate'))) counted
    where counted.times <> c.times_derived
  loop
    update weir.conclusions set times_derived = wrong.times where id = wrong.id and workspace_id || '' = wrong.workspace_id;
  end loop;
end $function$;

create or replace function weir.recount_keepers()
 returns trigger
 language plpgsql
as $function$
begin
  if tg_op = 'DELETE' then
    perform weir.recount(array_agg(workspace_id), array_agg(superseded_by))
    from removed where superseded_as = 'duplicate' having count(*) > 0;
  else
    -- A link that is on one side only was made or undone.
    perform weir.recount(array_agg(workspace_id), array_agg(superseded_by))
    from (select workspace_id, superseded_by
          from (select workspace_id, id, superseded_by from removed where superseded_as = 'duplicate'
                union all select workspace_id, id, superseded_by from added where superseded_as = 'duplicate') links
          group by workspace_id, id, superseded_by having count(*) = 1) changed
    having count(*) > 0;
  end if;
  return null;
end $function$;

create or replace function weir.recount_sources()
 returns trigger
 language plpgsql
as $function$
begin
  perform weir.recount(array_agg(workspace_id), array_agg(conclusion_id)) from changed having count(*) > 0;
  return null;
end $function$;

create or replace function weir.total_delete()
 returns trigger
 language plpgsql
as $function$ begin
        insert into weir.queue_totals as t
        select * from (
          select workspace_id, task_type, pg_backend_pid(),
                 sum(sign * pending_items) as unfinished,
                 sum(sign * pending_items * (lease_id is not null)::int) as running,
                 sum(sign * pending_items * (lease_id is null and ready_since is null)::int) as out_of_line,
                 sum(sign * completed_items) as completed,
                 sum(sign * failed_items) as failed
          from (select -1 as sign, * from removed) units group by 1, 2) sums
        where (unfinished, running, out_of_line, completed, failed) <> (0, 0, 0, 0, 0)
        on conflict (workspace_id, task_type, writer) do update set
          unfinished = t.unfinished + excluded.unfinished, running = t.running + excluded.running,
          out_of_line = t.out_of_line + excluded.out_of_line, completed = t.completed + excluded.completed,
          failed = t.failed + excluded.failed;
        return null;
      end $function$;

create or replace function weir.total_insert()
 returns trigger
 language plpgsql
as $function$ begin
        insert into weir.queue_totals as t
        select * from (
          select workspace_id, task_type, pg_backend_pid(),
                 sum(sign * pending_items) as unfinished,
                 sum(sign * pending_items * (lease_id is not null)::int) as running,
                 sum(sign * pending_items * (lease_id is null and ready_since is null)::int) as out_of_line,
                 sum(sign * completed_items) as completed,
                 sum(sign * failed_items) as failed
          from (select 1 as sign, * from added) units group by 1, 2) sums
        where (unfinished, running, out_of_line, completed, failed) <> (0, 0, 0, 0, 0)
        on conflict (workspace_id, task_type, writer) do update set
          unfinished = t.unfinished + excluded.unfinished, running = t.running + excluded.running,
          out_of_line = t.out_of_line + excluded.out_of_line, completed = t.completed + excluded.completed,
          failed = t.failed + excluded.failed;
        return null;
      end $function$;

create or replace function weir.total_update()
 returns trigger
 language plpgsql
as $function$ begin
        insert into weir.queue_totals as t
        select * from (
          select workspace_id, task_type, pg_backend_pid(),
                 sum(sign * pending_items) as unfinished,
                 sum(sign * pending_items * (lease_id is not null)::int) as running,
                 sum(sign * pending_items * (lease_id is null and ready_since is null)::int) as out_of_line,
                 sum(sign * completed_items) as completed,
                 sum(sign * failed_items) as failed
          from (select 1 as sign, * from added union all select -1 as sign, * from removed) units group by 1, 2) sums
        where (unfinished, running, out_of_line, completed, failed) <> (0, 0, 0, 0, 0)
        on conflict (workspace_id, task_type, writer) do update set
          unfinished = t.unfinished + excluded.unfinished, running = t.running + excluded.running,
          out_of_line = t.out_of_line + excluded.out_of_line, completed = t.completed + excluded.completed,
          failed = t.failed + excluded.failed;
        return null;
      end $function$;

create table weir.migrations (
  version    integer not null,
  name       text not null,
  applied_at timestamptz not null default now(),
  constraint migrations_pkey primary key (version)
);

create table weir.queue_task_types (
  name            text collate "C" not null,
  workspace_id    text collate "C",
  definition      jsonb,
  essential       boolean not null,
  irrevocable     boolean not null,
  tracked         boolean not null,
  batch_items     integer not null,
  batch_weight    bigint,
  threshold       bigint not null,
  max_age_seconds double precision not null,
  flush_all       boolean not null,
  held_until      timestamptz,
  hold_error      text,
  trouble         jsonb,
  trouble_until   timestamptz,
  background      boolean not null default false,
  constraint queue_task_types_pkey primary key (name),
  constraint queue_task_types_batch_items_check check (batch_items > 0),
  constraint queue_task_types_max_age_seconds_check check (max_age_seconds >= 0::double precision),
  constraint queue_task_types_threshold_check check (threshold >= 0)
);
create index queue_task_types_background on weir.queue_task_types (name)
  where background;
create index queue_task_types_held on weir.queue_task_types (held_until)
  where held_until is not null;
create index queue_task_types_tracked on weir.queue_task_types (name)
  where tracked;
create index queue_task_types_troubled on weir.queue_task_types (trouble_until)
  where trouble_until is not null;

create table weir.queue_pauses (
  workspace_id text collate "C" not null,
  session_id   text collate "C",
  observer_id  text collate "C",
  observed_id  text collate "C",
  task_type    text collate "C",
  key          text collate "C",
  created_at   timestamptz not null default now()
);
create index queue_pauses_workspace on weir.queue_pauses (workspace_id);

create table weir.queue_units (
  id              bigint not null generated always as identity,
  workspace_id    text collate "C" not null,
  key             text collate "C" not null,
  task_type       text collate "C" not null,
  session_id      text collate "C",
  observer_id     text collate "C",
  observed_id     text collate "C",
  pending_items   weir.item_count not null,
  pending_weight  weir.total_weight not null,
  completed_items weir.item_count not null default 0,
  failed_items    weir.item_count not null default 0,
  cancelled_items weir.item_count not null default 0,
  oldest_item_at  timestamptz,
  newest_item_at  timestamptz,
  opened_seq      bigint,
  head_position   bigint not null,
  last_position   bigint not null,
  flush_position  bigint,
  gate_opens_at   timestamptz,
  held_until      timestamptz,
  hold_reason     weir.hold_reason,
  parked          boolean not null default false,
  ready_since     timestamptz,
  suspect_items   integer,
  suspect_through bigint,
  attempts        integer not null default 0,
  last_error      text,
  lease_id        uuid,
  lease_until     timestamptz,
  lease_from      bigint,
  lease_through   bigint,
  lease_items     integer,
  lease_weight    bigint,
  lease_progress  jsonb,
  suspect_crashes integer,
  lease_standing  weir.lease_standing,
  constraint queue_units_pkey primary key (id, workspace_id),
  constraint queue_units_key_workspace_id_key unique (key, workspace_id),
  constraint hold_is_whole check ((held_until is null) = (hold_reason is null)),
  constraint lease_is_whole check (num_nulls(lease_id, lease_until, lease_from, lease_through, lease_items, lease_weight) = any (array[0, 6])),
  constraint open_while_pending check (num_nulls(opened_seq, oldest_item_at, gate_opens_at) = case when pending_items::integer = 0 then 3 else 0 end),
  constraint ready_is_claimable check (ready_since is null or pending_items::integer > 0 and lease_id is null and not parked)
) with (fillfactor=70, autovacuum_vacuum_scale_factor=0.02);
create index queue_units_leased on weir.queue_units (lease_until)
  where lease_id is not null;
create index queue_units_observed on weir.queue_units (observed_id, workspace_id)
  where observed_id is not null;
create index queue_units_observer on weir.queue_units (observer_id, workspace_id)
  where observer_id is not null;
create index queue_units_opened on weir.queue_units (workspace_id, opened_seq);
create index queue_units_ready on weir.queue_units (task_type, workspace_id, ready_since)
  where ready_since is not null;
create index queue_units_session on weir.queue_units (session_id, workspace_id)
  where session_id is not null;
create index queue_units_timed on weir.queue_units (((workspace_id || ' '::text) || task_type), (case when held_until is null then gate_opens_at else '-infinity'::timestamptz end))
  where opened_seq is not null and ready_since is null and lease_id is null;
create index queue_units_waiting on weir.queue_units (greatest(gate_opens_at, held_until))
  where opened_seq is not null and ready_since is null and lease_id is null and not parked;
create trigger total_delete after delete on weir.queue_units referencing old table as removed
  for each statement execute function weir.total_delete();
create trigger total_insert after insert on weir.queue_units referencing new table as added
  for each statement execute function weir.total_insert();
create trigger total_update after update on weir.queue_units referencing old table as removed new table as added
  for each statement execute function weir.total_update();

create table weir.queue_totals (
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  writer       integer not null,
  unfinished   bigint not null,
  running      bigint not null,
  out_of_line  bigint not null,
  completed    bigint not null,
  failed       bigint not null,
  constraint queue_totals_pkey primary key (workspace_id, task_type, writer)
) with (fillfactor=50);

create table weir.queue_parents (
  id             bigint not null default nextval('weir.operation_id_seq'::regclass),
  workspace_id   text collate "C" not null,
  task_type      text collate "C" not null,
  session_id     text collate "C",
  payload        jsonb,
  progress       jsonb,
  result         jsonb,
  gone_completed integer not null default 0,
  gone_failed    integer not null default 0,
  gone_cancelled integer not null default 0,
  created_at     timestamptz not null default now(),
  constraint queue_parents_pkey primary key (workspace_id, id)
);

create table weir.queue_items (
  id              bigint not null default nextval('weir.operation_id_seq'::regclass),
  workspace_id    text collate "C" not null,
  unit_id         bigint not null,
  parent_id       bigint,
  "position"      bigint not null,
  state           weir.item_state not null default 'pending'::text,
  weight          weir.item_weight not null,
  payload         jsonb not null,
  idempotency_key text collate "C",
  run_after       timestamptz,
  max_attempts    integer,
  attempts        integer not null default 0,
  crashes         integer not null default 0,
  error           text,
  progress        jsonb,
  result          jsonb,
  trace           text,
  created_at      timestamptz not null,
  finished_at     timestamptz,
  stopped_at      timestamptz generated always as (case when state::text <> 'completed'::text then finished_at else null::timestamptz end) stored,
  active_key      text collate "C" generated always as (case when state::text = 'pending'::text then idempotency_key else null::text end) stored,
  constraint queue_items_pkey primary key (workspace_id, id),
  constraint finished_has_time check ((state::text = 'pending'::text) = (finished_at is null)),
  constraint queue_items_max_attempts_check check (max_attempts > 0)
) with (fillfactor=45, autovacuum_vacuum_scale_factor=0.05);
create unique index queue_items_active_key on weir.queue_items (active_key, workspace_id)
  where active_key is not null;
create index queue_items_parent on weir.queue_items (parent_id)
  where parent_id is not null;
create index queue_items_stopped on weir.queue_items (stopped_at)
  where stopped_at is not null;
create index queue_items_unit on weir.queue_items (unit_id, "position");

create table weir.queue_completions (
  finished_at timestamptz not null,
  unit_ids    bigint[] not null,
  firsts      bigint[] not null,
  lasts       bigint[] not null
);
alter table weir.queue_completions alter unit_ids set storage external;
alter table weir.queue_completions alter firsts set storage external;
alter table weir.queue_completions alter lasts set storage external;
create index queue_completions_finished on weir.queue_completions (finished_at);

create table weir.queue_intake (
  id           bigint not null default nextval('weir.operation_id_seq'::regclass),
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  key          text collate "C" not null,
  item         jsonb not null,
  created_at   timestamptz not null default statement_timestamp(),
  constraint queue_intake_pkey primary key (id, workspace_id)
);

create table weir.queue_schedules (
  workspace_id text collate "C" not null,
  task_type    text collate "C" not null,
  cron         text collate "C" not null,
  time_zone    text collate "C" not null,
  next_at      timestamptz,
  constraint queue_schedules_pkey primary key (workspace_id, task_type, cron, time_zone)
);

create table weir.events (
  id           bigint not null generated always as identity,
  workspace_id text collate "C" not null,
  "position"   bigint,
  count        integer not null,
  events       jsonb not null,
  created_at   timestamptz not null default statement_timestamp(),
  constraint events_count_check check (count > 0)
) with (autovacuum_vacuum_scale_factor=0.05);
alter table weir.events alter events set storage external;
create index events_placed on weir.events ("position")
  where "position" is not null;
create index events_unplaced on weir.events (id)
  where "position" is null;
create index events_workspace on weir.events (workspace_id, "position")
  where "position" is not null;

create table weir.event_log (
  last_position  bigint not null,
  pruned_through bigint not null
);

create table weir.event_cursors (
  reader     text collate "C" not null,
  "position" bigint not null,
  constraint event_cursors_pkey primary key (reader)
);

create table weir.lagging (
  workspace_id text collate "C" not null,
  since        timestamptz not null default now(),
  constraint lagging_pkey primary key (workspace_id)
);

create table weir.workspaces (
  id            text collate "C" not null,
  seq           bigint not null generated always as identity,
  metadata      jsonb not null default '{}'::jsonb,
  configuration jsonb not null default '{}'::jsonb,
  is_active     boolean not null default true,
  created_at    timestamptz not null default now(),
  constraint workspaces_pkey primary key (id)
);

create table weir.peers (
  workspace_id  text collate "C" not null,
  id            text collate "C" not null,
  seq           bigint not null generated always as identity,
  metadata      jsonb not null default '{}'::jsonb,
  configuration jsonb not null default '{}'::jsonb,
  is_active     boolean not null default true,
  created_at    timestamptz not null default now(),
  constraint peers_pkey primary key (workspace_id, id),
  constraint peers_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);
create index peers_closed on weir.peers (workspace_id)
  where not is_active;

create table weir.sessions (
  workspace_id  text collate "C" not null,
  id            text collate "C" not null,
  seq           bigint not null generated always as identity,
  metadata      jsonb not null default '{}'::jsonb,
  configuration jsonb not null default '{}'::jsonb,
  is_active     boolean not null default true,
  last_position bigint not null default 0,
  created_at    timestamptz not null default now(),
  constraint sessions_pkey primary key (workspace_id, id),
  constraint sessions_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
) with (fillfactor=80);
create index sessions_closed on weir.sessions (workspace_id)
  where not is_active;

create table weir.members (
  workspace_id   text collate "C" not null,
  session_id     text collate "C" not null,
  peer_id        text collate "C" not null,
  seq            bigint not null generated always as identity,
  observe_me     boolean,
  observe_others boolean,
  joined_after   bigint not null,
  left_after     bigint,
  constraint members_pkey primary key (workspace_id, session_id, seq),
  constraint members_workspace_id_peer_id_fkey foreign key (workspace_id, peer_id) references weir.peers(workspace_id, id) on delete cascade,
  constraint members_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade
);
create unique index members_current on weir.members (workspace_id, session_id, peer_id)
  where left_after is null;
create index members_peer on weir.members (peer_id, workspace_id);

create table weir.messages (
  workspace_id  text collate "C" not null,
  session_id    text collate "C" not null,
  "position"    bigint not null,
  id            text collate "C" not null,
  peer_id       text collate "C" not null,
  content       text not null,
  lexemes       tsvector not null generated always as (weir.lexemes(content)) stored,
  token_count   integer not null,
  metadata      jsonb not null,
  configuration jsonb,
  created_at    timestamptz not null,
  accepted_at   timestamptz not null default statement_timestamp(),
  utc_offset    smallint,
  secret_spans  jsonb,
  constraint messages_pkey primary key (workspace_id, session_id, "position"),
  constraint messages_id_workspace_id_key unique (id, workspace_id),
  constraint messages_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade
) with (autovacuum_analyze_scale_factor=0.02);
create index messages_peer on weir.messages (peer_id, workspace_id, accepted_at);
create index messages_search on weir.messages using gin (lexemes);

create table weir.idempotency_keys (
  workspace_id   text collate "C" not null,
  session_id     text collate "C" not null,
  key            text collate "C" not null,
  fingerprint    bytea not null,
  first_position bigint not null,
  last_position  bigint not null,
  operation_ids  bigint[] not null,
  created_at     timestamptz not null default now(),
  constraint idempotency_keys_pkey primary key (workspace_id, session_id, key),
  constraint idempotency_keys_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade
);
create index idempotency_keys_age on weir.idempotency_keys (created_at);

create table weir.conclusions (
  workspace_id     text collate "C" not null,
  id               text collate "C" not null,
  seq              bigint not null generated always as identity,
  observer_id      text collate "C" not null,
  observed_id      text collate "C" not null,
  session_id       text collate "C",
  content          text not null,
  lexemes          tsvector not null generated always as (weir.lexemes(content)) stored,
  level            text not null,
  fingerprint      bytea,
  derived_by       text,
  date             date,
  date_granularity text,
  stated_at        timestamptz not null default now(),
  superseded_by    text collate "C",
  superseded_as    text,
  reviewed_as_of   timestamptz,
  created_at       timestamptz not null default now(),
  considered       boolean not null default false,
  times_derived    integer not null default 1,
  constraint conclusions_pkey primary key (id, workspace_id),
  constraint conclusions_workspace_id_observed_id_observer_id_fingerprin_key unique (workspace_id, observed_id, observer_id, fingerprint),
  constraint conclusions_superseded_by_workspace_id_fkey foreign key (superseded_by, workspace_id) references weir.conclusions(id, workspace_id) on delete set null (superseded_by),
  constraint conclusions_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade,
  constraint conclusions_date_granularity_check check (date_granularity = any (array['day'::text, 'week'::text, 'month'::text, 'year'::text])),
  constraint conclusions_level_check check (level = any (array['explicit'::text, 'deductive'::text, 'inductive'::text, 'contradiction'::text])),
  constraint conclusions_superseded_as_check check (superseded_as = any (array['duplicate'::text, 'outdated'::text])),
  constraint date_is_whole check ((date is null) = (date_granularity is null)),
  constraint superseded_says_how check (superseded_by is null or superseded_as is not null and superseded_by <> id)
) with (autovacuum_analyze_scale_factor=0.02);
create index conclusions_current on weir.conclusions (workspace_id, observed_id, observer_id, stated_at, seq)
  where superseded_by is null;
create index conclusions_inferred on weir.conclusions (workspace_id, observed_id, observer_id, seq)
  where level <> 'explicit'::text;
create index conclusions_newest on weir.conclusions (workspace_id, seq);
create index conclusions_pair on weir.conclusions (workspace_id, observed_id, observer_id, seq);
create index conclusions_repeated on weir.conclusions (workspace_id, observed_id, observer_id, times_derived, stated_at, seq)
  where superseded_by is null and times_derived > 1;
create index conclusions_search on weir.conclusions using gin (lexemes);
create index conclusions_session on weir.conclusions (session_id, workspace_id)
  where session_id is not null;
create index conclusions_superseded on weir.conclusions (superseded_by, workspace_id)
  where superseded_by is not null;
create trigger recount_delete after delete on weir.conclusions referencing old table as removed
  for each statement execute function weir.recount_keepers();
create trigger recount_update after update on weir.conclusions referencing old table as removed new table as added
  for each statement execute function weir.recount_keepers();

create table weir.conclusion_sources (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  session_id    text collate "C" not null,
  message_id    text collate "C" not null,
  seq           bigint not null generated always as identity,
  constraint conclusion_sources_pkey primary key (conclusion_id, message_id, workspace_id),
  constraint conclusion_sources_conclusion_id_workspace_id_fkey foreign key (conclusion_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade
);
create index conclusion_sources_message on weir.conclusion_sources (session_id, workspace_id, message_id);
create trigger recount_delete after delete on weir.conclusion_sources referencing old table as changed
  for each statement execute function weir.recount_sources();
create trigger recount_insert after insert on weir.conclusion_sources referencing new table as changed
  for each statement execute function weir.recount_sources();

create table weir.summaries (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  kind         text not null,
  content      text not null,
  token_count  integer not null,
  message_id   text collate "C" not null,
  "position"   bigint not null,
  derived_by   text,
  created_at   timestamptz not null default now(),
  constraint summaries_pkey primary key (workspace_id, session_id, kind),
  constraint summaries_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade,
  constraint summaries_kind_check check (kind = any (array['short'::text, 'long'::text]))
);

create table weir.peer_cards (
  workspace_id text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  lines        text[] not null,
  derived_by   text,
  given_lines  integer not null default 0,
  updated_at   timestamptz not null default now(),
  constraint peer_cards_pkey primary key (workspace_id, observed_id, observer_id),
  constraint peer_cards_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.dreams (
  workspace_id text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  through_seq  bigint not null,
  dreamt_at    timestamptz not null default now(),
  constraint dreams_pkey primary key (workspace_id, observed_id, observer_id),
  constraint dreams_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.model_replies (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  key          bytea not null,
  reply        jsonb not null,
  created_at   timestamptz not null default now(),
  model        text,
  constraint model_replies_pkey primary key (workspace_id, session_id, key),
  constraint model_replies_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade
);
create index model_replies_age on weir.model_replies (created_at);

create table weir.model_usage (
  workspace_id  text collate "C" not null,
  day           date not null,
  task_type     text not null,
  model         text not null,
  calls         bigint not null,
  failed_calls  bigint not null default 0,
  input_tokens  bigint not null,
  output_tokens bigint not null default 0,
  unsupported   bigint not null default 0,
  constraint model_usage_pkey primary key (workspace_id, day, task_type, model),
  constraint model_usage_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.model_window (
  id           bigint not null generated always as identity,
  expires_at   timestamptz not null,
  tokens       bigint not null,
  reserved_for text,
  constraint model_window_pkey primary key (id)
);

create table weir.transfers (
  workspace_id    text collate "C" not null,
  id              bigint not null generated always as identity,
  kind            text not null,
  operation_id    bigint,
  idempotency_key text collate "C",
  fingerprint     bytea,
  tally           jsonb,
  finished        boolean not null default false,
  touched_at      timestamptz not null default now(),
  constraint transfers_pkey primary key (workspace_id, id),
  constraint transfers_workspace_id_idempotency_key_key unique (workspace_id, idempotency_key),
  constraint transfers_workspace_id_operation_id_key unique (workspace_id, operation_id),
  constraint transfers_kind_check check (kind = any (array['import'::text, 'export'::text]))
);

create table weir.transfer_chunks (
  workspace_id text collate "C" not null,
  transfer_id  bigint not null,
  "position"   bigint not null,
  rows         json not null,
  document     bytea,
  session_ids  text[] not null,
  peer_ids     text[] not null,
  imported     boolean not null default false,
  constraint transfer_chunks_pkey primary key (workspace_id, transfer_id, "position"),
  constraint transfer_chunks_workspace_id_transfer_id_fkey foreign key (workspace_id, transfer_id) references weir.transfers(workspace_id, id) on delete cascade
);
create index transfer_chunks_peers on weir.transfer_chunks using gin (peer_ids) with (fastupdate=off);
create index transfer_chunks_sessions on weir.transfer_chunks using gin (session_ids) with (fastupdate=off);

create table weir.webhook_endpoints (
  workspace_id text collate "C" not null,
  id           text collate "C" not null,
  seq          bigint not null generated always as identity,
  url          text collate "C" not null,
  credentials  text,
  secret       text not null,
  event_types  text[] not null,
  created_at   timestamptz not null default statement_timestamp(),
  disabled_at  timestamptz,
  quiet_until  timestamptz,
  old_secrets  jsonb not null default '[]'::jsonb,
  constraint webhook_endpoints_pkey primary key (workspace_id, id),
  constraint webhook_endpoints_workspace_id_url_key unique (workspace_id, url),
  constraint webhook_endpoints_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.deleted_messages (
  workspace_id text collate "C" not null,
  session_id   text collate "C" not null,
  id           text collate "C" not null,
  deleted_at   timestamptz not null default statement_timestamp(),
  constraint deleted_messages_pkey primary key (workspace_id, session_id, id),
  constraint deleted_messages_workspace_id_session_id_fkey foreign key (workspace_id, session_id) references weir.sessions(workspace_id, id) on delete cascade
);

create table weir.retractions (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  observer_id   text collate "C" not null,
  observed_id   text collate "C" not null,
  session_id    text collate "C",
  corrected_by  text collate "C",
  sources       jsonb not null,
  terms         text[] not null,
  own_terms     text[] not null,
  retracted_at  timestamptz not null default statement_timestamp(),
  constraint retractions_pkey primary key (workspace_id, conclusion_id),
  constraint retractions_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);
create index retractions_sources on weir.retractions using gin (sources jsonb_path_ops);
create index retractions_speaker on weir.retractions (workspace_id, observed_id, retracted_at);

create table weir.model_waste (
  item_id    bigint not null,
  requests   integer not null,
  created_at timestamptz not null default now(),
  constraint model_waste_pkey primary key (item_id)
);
create index model_waste_age on weir.model_waste (created_at);

create table weir.message_tails (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  start        integer not null,
  lexemes      tsvector not null,
  constraint message_tails_pkey primary key (workspace_id, text_id, start),
  constraint message_tails_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.messages(id, workspace_id) on delete cascade
);
create index message_tails_search on weir.message_tails using gin (lexemes);

create table weir.conclusion_tails (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  start        integer not null,
  lexemes      tsvector not null,
  constraint conclusion_tails_pkey primary key (workspace_id, text_id, start),
  constraint conclusion_tails_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade
);
create index conclusion_tails_search on weir.conclusion_tails using gin (lexemes);

create table weir.message_vectors (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  piece        integer not null,
  model        text collate "C" not null,
  bits         bit varying not null,
  bytes        bytea not null,
  constraint message_vectors_pkey primary key (workspace_id, text_id, piece) include (model, bits),
  constraint message_vectors_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.messages(id, workspace_id) on delete cascade
);

create table weir.conclusion_vectors (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  piece        integer not null,
  model        text collate "C" not null,
  bits         bit varying not null,
  bytes        bytea not null,
  constraint conclusion_vectors_pkey primary key (workspace_id, text_id, piece) include (model, bits),
  constraint conclusion_vectors_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade
);

create table weir.index_versions (
  task_type      text not null,
  version        text not null,
  queued_through text collate "C",
  constraint index_versions_pkey primary key (task_type)
);

create table weir.entities (
  workspace_id text collate "C" not null,
  id           text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  name         text not null,
  kind         text not null,
  created_at   timestamptz not null default statement_timestamp(),
  constraint entities_pkey primary key (workspace_id, id),
  constraint entities_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade,
  constraint entities_kind_check check (kind = any (array['person'::text, 'place'::text, 'organisation'::text, 'thing'::text]))
);
create index entities_pair on weir.entities (observed_id, observer_id, workspace_id);

create table weir.entity_mentions (
  workspace_id  text collate "C" not null,
  entity_id     text collate "C" not null,
  conclusion_id text collate "C" not null,
  seq           bigint not null,
  names         text[] not null,
  kind          text,
  guessed       boolean not null default false,
  constraint entity_mentions_pkey primary key (entity_id, conclusion_id, workspace_id),
  constraint entity_mentions_conclusion_id_workspace_id_fkey foreign key (conclusion_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade,
  constraint entity_mentions_workspace_id_entity_id_fkey foreign key (workspace_id, entity_id) references weir.entities(workspace_id, id) on delete cascade,
  constraint entity_mentions_kind_check check (kind = any (array['person'::text, 'place'::text, 'organisation'::text, 'thing'::text])),
  constraint entity_mentions_names_check check (names <> '{}'::text[])
);
create index entity_mentions_conclusion on weir.entity_mentions (conclusion_id, workspace_id);
create index entity_mentions_newest on weir.entity_mentions (entity_id, workspace_id, seq);

create table weir.entity_hints (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  names         jsonb not null,
  constraint entity_hints_pkey primary key (conclusion_id, workspace_id),
  constraint entity_hints_conclusion_id_workspace_id_fkey foreign key (conclusion_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade
);

create table weir.entity_progress (
  workspace_id text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  through_seq  bigint not null,
  constraint entity_progress_pkey primary key (workspace_id, observed_id, observer_id),
  constraint entity_progress_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.conclusion_premises (
  workspace_id  text collate "C" not null,
  conclusion_id text collate "C" not null,
  premise_id    text collate "C" not null,
  cited         boolean not null,
  constraint conclusion_premises_pkey primary key (conclusion_id, premise_id, workspace_id),
  constraint conclusion_premises_conclusion_id_workspace_id_fkey foreign key (conclusion_id, workspace_id) references weir.conclusions(id, workspace_id) on delete cascade
);

create table weir.dismissals (
  workspace_id  text collate "C" not null,
  observer_id   text collate "C" not null,
  observed_id   text collate "C" not null,
  conclusion_id text collate "C" not null,
  terms         text[] not null,
  roots         text[] not null,
  session_ids   text[] not null,
  constraint dismissals_pkey primary key (workspace_id, observed_id, observer_id, conclusion_id),
  constraint dismissals_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade
);

create table weir.wiki_pages (
  workspace_id text collate "C" not null,
  id           text collate "C" not null,
  seq          bigint not null generated always as identity,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  kind         text not null,
  title        text,
  query        text,
  entity_id    text collate "C",
  max_tokens   integer not null,
  refresh      text not null,
  time_zone    text not null,
  revision     integer not null default 0,
  version      integer not null default 0,
  basis        text[],
  through_seq  bigint not null default 0,
  through_time timestamptz,
  stale        boolean not null default true,
  checked_seq  bigint not null default 0,
  refreshed_at timestamptz,
  error        text,
  failed_seq   bigint,
  created_at   timestamptz not null default now(),
  constraint wiki_pages_pkey primary key (workspace_id, id),
  constraint wiki_pages_workspace_id_entity_id_fkey foreign key (workspace_id, entity_id) references weir.entities(workspace_id, id) on delete cascade,
  constraint wiki_pages_workspace_id_fkey foreign key (workspace_id) references weir.workspaces(id) on delete cascade,
  constraint entity_is_named check ((kind = 'entity'::text) = (entity_id is not null)),
  constraint question_is_whole check ((kind = 'question'::text) = (title is not null) and (title is null) = (query is null)),
  constraint wiki_pages_kind_check check (kind = any (array['question'::text, 'persona'::text, 'entity'::text]))
);
create index wiki_pages_entity on weir.wiki_pages (workspace_id, entity_id)
  where entity_id is not null;
create index wiki_pages_pair on weir.wiki_pages (workspace_id, observed_id, observer_id);

create table weir.wiki_revisions (
  workspace_id   text collate "C" not null,
  page_id        text collate "C" not null,
  revision       integer not null,
  statements     jsonb not null,
  conclusion_ids text[] not null,
  rests_on       text[] not null,
  derived_by     text not null,
  created_at     timestamptz not null default now(),
  constraint wiki_revisions_pkey primary key (workspace_id, page_id, revision),
  constraint wiki_revisions_workspace_id_page_id_fkey foreign key (workspace_id, page_id) references weir.wiki_pages(workspace_id, id) on delete cascade
);

create table weir.wiki_texts (
  workspace_id text collate "C" not null,
  id           text collate "C" not null,
  seq          bigint not null generated always as identity,
  page_id      text collate "C" not null,
  observer_id  text collate "C" not null,
  observed_id  text collate "C" not null,
  content      text not null,
  lexemes      tsvector not null generated always as (weir.lexemes(content)) stored,
  cites        jsonb not null,
  stated_at    timestamptz not null default now(),
  constraint wiki_texts_pkey primary key (id, workspace_id),
  constraint wiki_texts_workspace_id_page_id_key unique (workspace_id, page_id),
  constraint wiki_texts_workspace_id_page_id_fkey foreign key (workspace_id, page_id) references weir.wiki_pages(workspace_id, id) on delete cascade
);
create index wiki_texts_newest on weir.wiki_texts (workspace_id, seq);
create index wiki_texts_pair on weir.wiki_texts (workspace_id, observed_id, observer_id);
create index wiki_texts_search on weir.wiki_texts using gin (lexemes);

create table weir.wiki_tails (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  start        integer not null,
  lexemes      tsvector not null,
  constraint wiki_tails_pkey primary key (workspace_id, text_id, start),
  constraint wiki_tails_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.wiki_texts(id, workspace_id) on delete cascade
);
create index wiki_tails_search on weir.wiki_tails using gin (lexemes);

create table weir.wiki_vectors (
  workspace_id text collate "C" not null,
  text_id      text collate "C" not null,
  piece        integer not null,
  model        text collate "C" not null,
  bits         bit varying not null,
  bytes        bytea not null,
  constraint wiki_vectors_pkey primary key (workspace_id, text_id, piece) include (model, bits),
  constraint wiki_vectors_text_id_workspace_id_fkey foreign key (text_id, workspace_id) references weir.wiki_texts(id, workspace_id) on delete cascade
);
