-- The statement that claim() in src/queue/claim.ts sends.
-- Made by `npm run generate`. Do not edit. docs/query-plans.md explains the planner tricks.

with recursive ring as (
  select w.task_type, w.rank, 1 as step, start.workspace_id as first, start.workspace_id
  from unnest($1::text[], $2::text[]) with ordinality as w(task_type, after, rank)
  cross join lateral (select coalesce((
    select workspace_id from weir.queue_units
    where ready_since is not null and task_type = w.task_type and workspace_id > w.after
    order by workspace_id, ready_since limit 1 for no key update skip locked), (
      select workspace_id from weir.queue_units
      where ready_since is not null and task_type = w.task_type and workspace_id <= w.after
      order by workspace_id, ready_since limit 1 for no key update skip locked)) as workspace_id offset 0) start
  where start.workspace_id is not null
    and w.task_type <> all(array(select name from weir.queue_task_types where held_until > statement_timestamp()))
  union all
  select r.task_type, r.rank, r.step + 1, r.first, next.workspace_id
  from ring r
  cross join lateral (select coalesce((
    select workspace_id from weir.queue_units
    where ready_since is not null and task_type = r.task_type and workspace_id > r.workspace_id
    order by workspace_id, ready_since limit 1 for no key update skip locked), (
      select workspace_id from weir.queue_units
      where ready_since is not null and task_type = r.task_type and workspace_id <= r.workspace_id
      order by workspace_id, ready_since limit 1 for no key update skip locked)) as workspace_id offset 0) next
  where r.step < $3::int and next.workspace_id <> r.first
), lanes as materialized (
  select task_type, workspace_id, row_number() over turn as turn,
    $3 / count(*) over () + (row_number() over turn <= $3 % count(*) over ())::int as quota,
    exists (select from weir.queue_pauses where workspace_id = served.workspace_id) as has_pauses
  from (select * from ring order by step, rank limit $3) served
  window turn as (order by step, rank)
), picked as materialized (
  select l.turn, u.tid, u.id, u.ready_since, u.head_position, t.batch_weight, case when t.flush_all then 0
      else t.threshold end as threshold,
    least(t.batch_items, u.suspect_items) as batch_items,
    l.has_pauses and exists (select from weir.queue_pauses p where
        p.workspace_id = u.workspace_id
        and (p.session_id is null or p.session_id = u.session_id)
        and (p.observer_id is null or p.observer_id = u.observer_id)
        and (p.observed_id is null or p.observed_id = u.observed_id) and (p.key is null or p.key = u.key)
        and case when p.task_type is not null then p.task_type = split_part(u.task_type, '@', 1)
          else p.key is not null or not (select essential from weir.queue_task_types
            where name = u.task_type) end for key share) as paused,
    -- If only a flush opened the gate, the batch ends at the last item that was pending at the flush.
    case when case when t.flush_all or u.pending_weight >= t.threshold then '-infinity'
      when t.max_age_seconds > 0 then u.oldest_item_at + make_interval(secs => t.max_age_seconds)
      else 'infinity' end::timestamptz > statement_timestamp() then u.flush_position end as through
  from lanes l
  cross join lateral (select * from weir.queue_task_types where name = l.task_type offset 0) t
  cross join lateral (
    select ctid as tid, * from weir.queue_units
    where ready_since is not null and task_type = l.task_type and workspace_id = l.workspace_id
    order by ready_since limit l.quota for no key update skip locked) u
), parked as (
  update weir.queue_units set parked = true, ready_since = null
  where ctid = any(array(select tid from picked where paused))
), leased as (
  update weir.queue_units u
  set ready_since = null, held_until = null, hold_reason = null,
    lease_id = gen_random_uuid(), lease_until = statement_timestamp() + make_interval(secs => $4),
    lease_from = head.position,
    lease_through = coalesce(cut.position, head.position), lease_items = coalesce(cut.count, 1),
    lease_weight = coalesce(cut.weight, head.weight)
  from picked p
  cross join lateral (select i.position, i.weight, i.run_after, i.created_at, i.attempts, i.crashes, json_build_array(
      i.id, i.payload, i.weight, i.attempts, i.crashes, i.max_attempts, i.parent_id, i.progress, i.trace) as item
    from weir.queue_items i
    where i.unit_id = p.id and i.state = 'pending' and i.position >= p.head_position order by i.position limit 1) head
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
        where i.unit_id = p.id and i.state = 'pending' and i.position >= w.position + 1 order by i.position limit 1) i
      where w.count < p.batch_items and (w.weight >= p.batch_weight) is not true
        and (i.position > p.through or i.run_after > statement_timestamp()) is not true
    )
    -- The walk yields its rows in order, so the aggregate needs no sort.
    select max(position) as position, max(count) as count, max(weight) as weight, json_agg(item) as items
    from walk where p.batch_items > 1) cut
  where u.ctid = p.tid and not p.paused
  returning p.turn,
    u.id, u.workspace_id as "workspaceId", u.key, u.task_type as "taskType", u.session_id as "sessionId",
    u.observer_id as "observerId", u.observed_id as "observedId", u.lease_id as "leaseId",
    u.lease_from as position, u.suspect_crashes as "unitCrashes",
    coalesce(cut.items, json_build_array(head.item)) as items,
    date_part('epoch', statement_timestamp() - p.ready_since) as "waitedSeconds", (u.pending_items > u.lease_items
        and (u.pending_weight - u.lease_weight >= p.threshold or u.flush_position > u.lease_through)) is true as more
)
select * from leased order by turn;
