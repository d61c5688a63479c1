-- With the workspace first, a lookup of one conclusion's sources could take this index and read the whole workspace's.
drop index weir.conclusion_sources_message;
create index conclusion_sources_message on weir.conclusion_sources (session_id, workspace_id, message_id);

-- How many messages said a conclusion or a duplicate that was merged into it, and at least 1. Triggers keep it.
alter table weir.conclusions add column times_derived integer not null default 1;

update weir.conclusions c set times_derived = counted.times
from (select s.workspace_id, counted.id, count(distinct s.message_id) as times
      from weir.conclusion_sources s
      join weir.conclusions said on said.id = s.conclusion_id and said.workspace_id = s.workspace_id
      cross join unnest(array[said.id, case when said.superseded_as = 'duplicate' then said.superseded_by end]) as counted(id)
      where counted.id is not null group by 1, 2 having count(distinct s.message_id) > 1) counted
where c.id = counted.id and c.workspace_id = counted.workspace_id;

create index conclusions_repeated on weir.conclusions (workspace_id, observed_id, observer_id, times_derived, stated_at, seq)
  where superseded_by is null and times_derived > 1;

-- Counts again for these conclusions and for those that they were merged into. Its plans are kept, and may be made
-- while the tables are empty, so `|| ''` and the settings leave them only the lookups by id.
create function weir.recount(workspace_ids text[], ids text[]) returns void language plpgsql
set enable_seqscan = off set enable_bitmapscan = off set plan_cache_mode = force_generic_plan as $$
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
end $$;

create function weir.recount_sources() returns trigger language plpgsql as $$
begin
  perform weir.recount(array_agg(workspace_id), array_agg(conclusion_id)) from changed having count(*) > 0;
  return null;
end $$;

create function weir.recount_keepers() returns trigger language plpgsql as $$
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
end $$;

create trigger recount_insert after insert on weir.conclusion_sources referencing new table as changed
  for each statement execute function weir.recount_sources();
create trigger recount_delete after delete on weir.conclusion_sources referencing old table as changed
  for each statement execute function weir.recount_sources();
create trigger recount_update after update on weir.conclusions referencing old table as removed new table as added
  for each statement execute function weir.recount_keepers();
create trigger recount_delete after delete on weir.conclusions referencing old table as removed
  for each statement execute function weir.recount_keepers();

-- Searches choose between indexes by statistics, which should learn of a new workspace before it is a tenth of the table.
alter table weir.messages set (autovacuum_analyze_scale_factor = 0.02);
alter table weir.conclusions set (autovacuum_analyze_scale_factor = 0.02);
