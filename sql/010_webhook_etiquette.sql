alter table weir.webhook_endpoints
  add column disabled_at timestamptz,                     -- when it answered 410
  add column quiet_until timestamptz,                     -- what its last Retry-After asked for
  add column old_secrets jsonb not null default '[]';     -- [{secret, until}], newest first: these sign too
