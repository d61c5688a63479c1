-- What it takes to find the work that kills a worker.

create domain weir.lease_standing as text check (value in ('waiting', 'alone'));

alter table weir.queue_units
  add column suspect_crashes integer,            -- crashes of the items up to suspect_through, in batches of any size
  add column lease_standing  weir.lease_standing; -- null = the batch may be running beside others in its process
