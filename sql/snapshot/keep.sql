-- The statement that keepMany() in src/queue/keep.ts sends.
-- Made by `npm run generate`. Do not edit. docs/query-plans.md explains the planner tricks.

with rival as (
  select from unnest($7::text[], $8::text[], $9::text[]) as u(task_type, after, before)
  cross join lateral (
    select from weir.queue_units
    where ready_since is not null and task_type = u.task_type and workspace_id > u.after and workspace_id < u.before
    order by workspace_id, ready_since limit 1) ready
  where not u.task_type = any(array(select name from weir.queue_task_types where held_until > statement_timestamp()))
), next as (
  select v.unit_id, v.place, v.d, v.events, u.tid, u.lease_from, u.lease_through, u.lease_progress,
    head.position, head.created_at, head.attempts, case when t.flush_all then 0 else t.threshold end as threshold,
    case when head.position <= u.flush_position then '-infinity'
      else case when t.flush_all or u.pending_weight - u.lease_weight >= t.threshold then '-infinity'
      when t.max_age_seconds > 0 then head.created_at + make_interval(secs => t.max_age_seconds)
      else 'infinity' end::timestamptz end as opens_at,
    coalesce(cut.position, head.position) as through, coalesce(cut.count, 1) as count,
    coalesce(cut.weight, head.weight) as weight, coalesce(cut.items, json_build_array(head.item)) as items
  from
    rows from (unnest($1::bigint[]), unnest($2::uuid[]), unnest($3::bigint[]),
        unnest(string_to_array($4, E'\n', '')::jsonb[]), string_to_table($5, E'\n', ''),
        string_to_table($6, E'\n', ''))
    with ordinality as v(unit_id, lease_id, position, d, events, if_empty, place)
  cross join lateral (
    select ctid as tid, task_type, pending_weight, flush_position, lease_from, lease_through, lease_weight,
      lease_progress
    from weir.queue_units u
    where id = v.unit_id and lease_id is not distinct from v.lease_id and lease_from = v.position
      and (lease_until > statement_timestamp()) is true and head_position >= lease_from
      and num_nonnulls(held_until, suspect_items, suspect_crashes) = 0
      and not (u.workspace_id = any(array(select workspace_id from weir.queue_pauses))
          and exists (select from weir.queue_pauses p where
              p.workspace_id = u.workspace_id
              and (p.session_id is null or p.session_id = u.session_id)
              and (p.observer_id is null or p.observer_id = u.observer_id)
              and (p.observed_id is null or p.observed_id = u.observed_id) and (p.key is null or p.key = u.key)
              and case when p.task_type is not null then p.task_type = split_part(u.task_type, '@', 1)
                else p.key is not null or not (select essential from weir.queue_task_types
                  where name = u.task_type) end))
    for no key update skip locked) u
  cross join lateral (
    select flush_all, threshold, max_age_seconds, batch_items, batch_weight from weir.queue_task_types
    where name = u.task_type and (held_until > statement_timestamp()) is not true offset 0) t
  cross join lateral (select i.position, i.weight, i.run_after, i.created_at, i.attempts, i.crashes, json_build_array(
      i.id, i.payload, i.weight, i.attempts, i.crashes, i.max_attempts, i.parent_id, i.progress, i.trace) as item
    from weir.queue_items i
    where i.unit_id = v.unit_id and i.state = 'pending'
      and i.position >= u.lease_through + 1 order by i.position limit 1) head
  cross join lateral (
    with recursive walk as (
      select head.position, 1 as count, head.weight::bigint, head.item
      union all
      select i.position, w.count + 1, w.weight + i.weight, i.item
      from walk w cross join lateral (select i.position, i.weight, i.run_after, i.created_at, i.attempts, i.crashes,
          json_build_array(
              i.id, i.payload, i.weight, i.attempts, i.crashes, i.max_attempts, i.parent_id, i.progress,
              i.trace) as item
        from weir.queue_items i
        where i.unit_id = v.unit_id and i.state = 'pending'
          and i.position >= w.position + 1 order by i.position limit 1) i
      where w.count < t.batch_items and (w.weight >= t.batch_weight) is not true
        and (i.position > (case when case when t.flush_all or u.pending_weight - u.lease_weight >= t.threshold
              then '-infinity'
              when t.max_age_seconds > 0 then head.created_at + make_interval(secs => t.max_age_seconds)
              else 'infinity' end::timestamptz > statement_timestamp()
              then u.flush_position end) or i.run_after > statement_timestamp()) is not true
    )
    -- The walk yields its rows in order, so the aggregate needs no sort.
    select max(position) as position, max(count) as count, max(weight) as weight, json_agg(item) as items
    from walk where t.batch_items > 1) cut
  where not exists (select from rival) and head.crashes = 0 and (head.run_after > statement_timestamp()) is not true
    and (head.position <= u.flush_position or case when t.flush_all or u.pending_weight - u.lease_weight >= t.threshold then '-infinity'
          when t.max_age_seconds > 0 then head.created_at + make_interval(secs => t.max_age_seconds)
          else 'infinity' end::timestamptz <= statement_timestamp())
  offset 0
), settled as (
  update weir.queue_units u set
    pending_items = u.pending_items - u.lease_items, pending_weight = u.pending_weight - u.lease_weight,
    completed_items = u.completed_items + u.lease_items, oldest_item_at = n.created_at, head_position = n.position,
    gate_opens_at = n.opens_at, attempts = n.attempts, last_error = null, lease_progress = null,
    lease_from = n.position, lease_through = n.through, lease_items = n.count, lease_weight = n.weight
  from next n
  where u.ctid = n.tid
  returning u.workspace_id, n.unit_id, n.lease_from, n.lease_through, n.events,
    nullif(n.d -> 'result', 'null') as result,
    coalesce(n.d -> 'progress', n.lease_progress) as progress, n.place, n.position, n.items,
    (u.pending_items > u.lease_items
        and (u.pending_weight - u.lease_weight >= n.threshold or u.flush_position > u.lease_through)) is true as more
), items as (
  update weir.queue_items i
  set state = 'completed', finished_at = statement_timestamp(), error = null, result = s.result,
    progress = coalesce(s.progress, i.progress)
  from settled s
  cross join lateral (
    select ctid as tid from weir.queue_items
    where unit_id = s.unit_id and state = 'pending' and position between s.lease_from and s.lease_through
    offset 0) leased
  where i.ctid = leased.tid
), noted as (
  insert into weir.queue_completions
  select statement_timestamp(), array_agg(unit_id), array_agg(lease_from), array_agg(lease_through)
  from settled where true having count(*) > 0
), logged as (
  insert into weir.events (workspace_id, count, events)
  select workspace_id, jsonb_array_length(events), events
  from (select workspace_id, ('[' || string_agg(events, ',') || ']')::jsonb as events
    from settled where events is not null group by 1 offset 0) grouped
)
select json_agg(json_build_array(place, position, more, items)) as kept from settled;
