-- The statement that settleMany() in src/queue/settle.ts sends.
-- Made by `npm run generate`. Do not edit. docs/query-plans.md explains the planner tricks.

with given as (
  select unit_id, lease_id, position, place, events, if_empty, coalesce(d ->> 'itemState', 'completed') as "itemState",
    (d -> 'attempts')::int as attempts, (d -> 'crashes')::int as crashes, d ->> 'error' as error,
    d ->> 'holdReason' as "holdReason", (d -> 'holdMs')::float8 as "holdMs", (d -> 'halveTo')::int as "halveTo",
    (d -> 'unitCrashes')::int as "unitCrashes",
    d -> 'progress' as progress, nullif(d -> 'result', 'null') as result, d -> 'next' as "nextPayload",
    d ->> 'itemState' is distinct from 'pending' as finished
  from
    rows from (unnest($1::bigint[]), unnest($2::uuid[]), unnest($3::bigint[]),
        unnest(string_to_array($4, E'\n', '')::jsonb[]), string_to_table($5, E'\n', ''),
        string_to_table($6, E'\n', ''))
    with ordinality as v(unit_id, lease_id, position, d, events, if_empty, place)
), next as (
  select v.*, o.tid, o.lease_from, o.lease_through, o.lease_progress,
    head.created_at as oldest_item_at, head.position is null as empty,
    coalesce(head.position, o.last_position + 1) as next_position,
    case when v."nextPayload" is not null then 0 when v.finished then coalesce(head.attempts, 0)
      else head.attempts + coalesce(v.attempts, 0) end as head_attempts,
    -- What was let through once and failed need not pass the gate again.
    case when v.finished then o.flush_position else greatest(o.flush_position, o.lease_through) end as released,
    case when v."holdReason" = 'blocked' then 'infinity'
      else greatest(statement_timestamp() + v."holdMs" * interval '1 millisecond', head.run_after) end as until,
    coalesce(v."holdReason", case when head.run_after is not null then 'scheduled' end) as reason
  from given v
  cross join lateral (
    select ctid as tid, head_position, last_position, flush_position, lease_from, lease_through, lease_progress
    from weir.queue_units where id = v.unit_id and lease_id is not distinct from v.lease_id and lease_from = v.position
    for no key update skip locked) o
  left join lateral (
    select position, created_at, attempts, run_after from weir.queue_items
    where unit_id = v.unit_id and state = 'pending'
      -- Only a retried item can lie before the batch.
      and position >= case when v.finished and o.head_position >= o.lease_from then o.lease_through + 1
        else o.head_position end
    order by position limit 1) head on true
  offset 0
), settled as (
  update weir.queue_units u set
    pending_items = u.pending_items - u.lease_items * n.finished::int,
    pending_weight = u.pending_weight - u.lease_weight * n.finished::int,
    completed_items = u.completed_items + u.lease_items * (n."itemState" = 'completed')::int,
    failed_items = u.failed_items + u.lease_items * (n."itemState" = 'failed')::int,
    oldest_item_at = n.oldest_item_at,
    opened_seq = case when not n.empty then u.opened_seq end,
    head_position = n.next_position,
    flush_position = n.released,
    held_until = n.until,
    hold_reason = n.reason,
    suspect_items = coalesce(n."halveTo",
        case when n."itemState" <> 'failed' and n.next_position <= u.suspect_through then u.suspect_items end),
    suspect_crashes = coalesce(n."unitCrashes",
        case when n."itemState" <> 'failed' and n."nextPayload" is null and n.next_position <= u.suspect_through
          then u.suspect_crashes end),
    suspect_through = case when n."halveTo" is null then u.suspect_through else u.lease_through end,
    attempts = n.head_attempts,
    last_error = case when n."itemState" <> 'completed' and n."nextPayload" is null
      then coalesce(n.error, u.last_error) end,
    lease_id = null, lease_until = null, lease_from = null, lease_through = null, lease_items = null,
    lease_weight = null, lease_progress = null, lease_standing = null,
    (gate_opens_at, ready_since) = (
      select gate.opens_at as gate_opens_at,
        case when gate.opens_at is not null and not (false)
        and greatest(gate.opens_at, n.until) <= statement_timestamp()
          then coalesce(null, statement_timestamp()) end as ready_since
      from (select case when u.pending_items - u.lease_items * n.finished::int = 0 then null
            when n.next_position <= n.released then '-infinity'
            else case when t.flush_all or u.pending_weight - u.lease_weight * n.finished::int >= t.threshold
            then '-infinity'
            when t.max_age_seconds > 0 then n.oldest_item_at + make_interval(secs => t.max_age_seconds)
            else 'infinity' end::timestamptz end as opens_at
        from weir.queue_task_types t where t.name = u.task_type) gate
    )
  from next n
  where u.ctid = n.tid
  returning u.workspace_id, n.unit_id, n.place, n."itemState", n.finished, n.error, n.attempts, n.crashes,
    n."nextPayload",
    n.result, coalesce(n.progress, n.lease_progress) as progress, n.lease_from, n.lease_through,
    case when n.empty then nullif(concat_ws(',', n.events, n.if_empty), '') else n.events end as events
), items as (
  update weir.queue_items i
  set state = s."itemState", finished_at = case when s.finished then statement_timestamp() end, error = s.error,
    -- A step that got somewhere starts the budgets afresh.
    attempts = case when s."nextPayload" is null then i.attempts + coalesce(s.attempts, 0) else 0 end,
    crashes = case when s."nextPayload" is null then i.crashes + coalesce(s.crashes, 0) else 0 end,
    payload = coalesce(s."nextPayload", i.payload), result = s.result, progress = coalesce(s.progress, i.progress)
  from settled s
  cross join lateral (
    select ctid as tid from weir.queue_items
    where unit_id = s.unit_id and state = 'pending' and position between s.lease_from and s.lease_through
    offset 0) leased
  where i.ctid = leased.tid and (s.finished or num_nonnulls(s.attempts, s.crashes, s."nextPayload", s.progress) > 0)
), noted as (
  insert into weir.queue_completions
  select statement_timestamp(), array_agg(unit_id), array_agg(lease_from), array_agg(lease_through)
  from settled where "itemState" = 'completed' having count(*) > 0
), logged as (
  insert into weir.events (workspace_id, count, events)
  select workspace_id, jsonb_array_length(events), events
  from (select workspace_id, ('[' || string_agg(events, ',') || ']')::jsonb as events
    from settled where events is not null group by 1 offset 0) grouped
)
select to_json(array(select place from settled)) as places;
