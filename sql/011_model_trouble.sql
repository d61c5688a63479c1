-- What a worker last reported of a task type's slow or absent provider. It lapses if that worker dies.
alter table weir.queue_task_types
  add column trouble       jsonb,
  add column trouble_until timestamptz;

create index queue_task_types_troubled on weir.queue_task_types (trouble_until) where trouble_until is not null;

-- The model that answered, which may be the fallback. Null in a reply that an earlier release kept.
alter table weir.model_replies add column model text;

-- How many requests each queue item has sent for nothing. Only an item whose calls have failed has a row.
create table weir.model_waste (
  item_id    bigint primary key,
  requests   integer not null,
  created_at timestamptz not null default now()
);

create index model_waste_age on weir.model_waste (created_at);
