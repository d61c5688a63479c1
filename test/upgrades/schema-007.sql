-- Written by `npm run store-database`, and opened by test/upgrades/upgrade.test.js.
-- migration 001_queue.sql 844e1301e1a4ad4160f4149e3bcfd9c955474a08b5a64b91cb598689eceb27db
-- migration 002_events.sql f10264a26aa6a9eceadb4fa08da5c1be1e3287eea33e64213b22322c82e4ec5f
-- migration 003_chat.sql b95526601f1b8e6044035d728328ea7a45014a77907d1c11f2d15f326854c0e7
-- migration 004_memory.sql 995643fc0f5ffbaba7fedb5c3d0dddaa57af7c9dbe675e88956043ef6368adc1
-- migration 005_models.sql 8a06d32d4231fa01e9588079cd12596e5bb9f32ec42fdc3a5a0f2874d2b9eb29
-- migration 006_transfers.sql a9f332540db8a840656acbb604785426106c26baa4adf41b94ae1bff24aefe42
-- migration 007_webhooks.sql b6bc0e7f2ec7d46cc0ae6e720af58104241f5fdaa8019d75b1c6a3c6bb49620e

create function pg_temp.at(interval) returns timestamptz return current_setting('stored.at')::timestamptz + $1;
truncate weir.queue_task_types, weir.queue_pauses, weir.queue_units, weir.queue_totals, weir.queue_parents, weir.queue_items, weir.queue_completions, weir.queue_intake, weir.queue_schedules, weir.events, weir.event_log, weir.event_cursors, weir.lagging, weir.workspaces, weir.peers, weir.sessions, weir.members, weir.messages, weir.idempotency_keys, weir.conclusions, weir.conclusion_sources, weir.summaries, weir.peer_cards, weir.dreams, weir.model_replies, weir.model_usage, weir.model_window, weir.transfers, weir.transfer_chunks, weir.webhook_endpoints;

insert into weir.queue_task_types (name, workspace_id, definition, essential, irrevocable, tracked, batch_items, batch_weight, threshold, max_age_seconds, flush_all, held_until, hold_error) overriding system value values
  ('representation', NULL, NULL, 'false', 'false', 'true', '200', '1024', '1024', '0', 'false', NULL, NULL),
  ('summary', NULL, NULL, 'false', 'false', 'true', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('dream', NULL, NULL, 'false', 'false', 'true', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('rederive', NULL, NULL, 'false', 'false', 'false', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('dream_timer', NULL, NULL, 'false', 'false', 'false', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('erasure', NULL, NULL, 'true', 'true', 'false', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('import', NULL, NULL, 'false', 'false', 'false', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('export', NULL, NULL, 'false', 'false', 'false', '1', NULL, '0', '0', 'false', NULL, NULL),
  ('webhook', NULL, NULL, 'true', 'false', 'false', '1', NULL, '0', '0', 'false', NULL, NULL);

alter table weir.queue_units disable trigger user;
insert into weir.queue_units (id, workspace_id, key, task_type, session_id, observer_id, observed_id, pending_items, pending_weight, completed_items, failed_items, cancelled_items, oldest_item_at, newest_item_at, opened_seq, head_position, last_position, flush_position, gate_opens_at, held_until, hold_reason, parked, ready_since, suspect_items, suspect_through, attempts, last_error, lease_id, lease_until, lease_from, lease_through, lease_items, lease_weight, lease_progress) overriding system value values
  ('2', 'w', 'summary:w:done', 'summary', 'done', NULL, NULL, '0', '0', '1', '0', '0', NULL, pg_temp.at('-00:00:04.132041'), NULL, '2', '1', '1', NULL, NULL, NULL, 'false', NULL, NULL, NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('1', 'w', 'representation:w:done:ada', 'representation', 'done', 'ada', 'ada', '0', '0', '2', '0', '0', NULL, pg_temp.at('-00:00:04.132041'), NULL, '3', '2', '2', NULL, NULL, NULL, 'false', NULL, NULL, NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('3', 'w', 'representation:w:failed:ada', 'representation', 'failed', 'ada', 'ada', '0', '0', '0', '1', '0', NULL, pg_temp.at('-00:00:02.946009'), NULL, '2', '1', '1', NULL, NULL, NULL, 'false', NULL, NULL, NULL, '0', 'The model refused to answer', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('4', 'w', 'representation:w:backed-off:ada', 'representation', 'backed-off', 'ada', 'ada', '1', '5', '0', '0', '0', pg_temp.at('-00:00:01.254841'), pg_temp.at('-00:00:01.254841'), '4', '1', '1', '1', '-infinity', pg_temp.at('00:09:00.249432'), 'backoff', 'false', NULL, '1', '1', '1', 'The model''s reply holds no JSON', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('5', 'w', 'representation:w:running:ada', 'representation', 'running', 'ada', 'ada', '2', '9', '0', '0', '0', pg_temp.at('-00:00:00.621211'), pg_temp.at('-00:00:00.621211'), '5', '1', '2', '2', '-infinity', NULL, NULL, 'false', NULL, NULL, NULL, '0', NULL, '2249a851-6e34-4cd6-bb06-b35d604d96b7', pg_temp.at('00:09:59.519261'), '1', '2', '2', '9', NULL),
  ('6', 'w', 'representation:w:ready:ada', 'representation', 'ready', 'ada', 'ada', '1', '6', '0', '0', '0', pg_temp.at('-00:00:00.209158'), pg_temp.at('-00:00:00.209158'), '6', '1', '1', '1', '-infinity', NULL, NULL, 'false', pg_temp.at('-00:00:00.152666'), NULL, NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('7', 'w', 'representation:w:stalled:ada', 'representation', 'stalled', 'ada', 'ada', '1', '10', '0', '0', '0', pg_temp.at('-00:00:00.048739'), pg_temp.at('-00:00:00.048739'), '7', '1', '1', NULL, 'infinity', NULL, NULL, 'false', NULL, NULL, NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
alter table weir.queue_units enable trigger user;

insert into weir.queue_totals (workspace_id, task_type, writer, unfinished, running, out_of_line, completed, failed) overriding system value values
  ('w', 'summary', '0', '0', '0', '0', '1', '0'),
  ('w', 'representation', '0', '1', '0', '1', '2', '0'),
  ('w', 'representation', '16615', '-1', '0', '0', '0', '1'),
  ('w', 'representation', '16644', '0', '0', '1', '0', '0'),
  ('w', 'representation', '16613', '2', '0', '1', '0', '0'),
  ('w', 'representation', '16648', '0', '2', '0', '0', '0'),
  ('w', 'representation', '16622', '2', '0', '-1', '0', '0'),
  ('w', 'representation', '16608', '1', '0', '0', '0', '0');

insert into weir.queue_items (id, workspace_id, unit_id, parent_id, "position", state, weight, payload, idempotency_key, run_after, max_attempts, attempts, crashes, error, progress, result, trace, created_at, finished_at) overriding system value values
  ('7', 'w', '2', NULL, '1', 'completed', '0', '{"through": {"short": 2}, "message_id": "Wf5svEdnvMOXAOGA7wj2G"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:04.132041'), pg_temp.at('-00:00:03.788058')),
  ('5', 'w', '1', NULL, '1', 'completed', '5', '{"message_id": "pRSRGlNvktHDKEnfTJJLI"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:04.132041'), pg_temp.at('-00:00:03.62707')),
  ('6', 'w', '1', NULL, '2', 'completed', '7', '{"message_id": "Wf5svEdnvMOXAOGA7wj2G"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:04.132041'), pg_temp.at('-00:00:03.62707')),
  ('10', 'w', '3', NULL, '1', 'failed', '6', '{"message_id": "0oBSr9RBflGSLFrY8pOdC"}', NULL, NULL, NULL, '1', '0', 'The model refused to answer', NULL, NULL, NULL, pg_temp.at('-00:00:02.946009'), pg_temp.at('-00:00:01.603805')),
  ('13', 'w', '4', NULL, '1', 'pending', '5', '{"message_id": "yCvGNZbCZdkmh2stHSgJz"}', NULL, NULL, NULL, '1', '0', 'The model''s reply holds no JSON', NULL, NULL, NULL, pg_temp.at('-00:00:01.254841'), NULL),
  ('18', 'w', '5', NULL, '1', 'pending', '5', '{"message_id": "EwJv9V_kSp1oHMEhEUq-4"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:00.621211'), NULL),
  ('19', 'w', '5', NULL, '2', 'pending', '4', '{"message_id": "B7Bzn-MYEBfxv-usiTDsx"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:00.621211'), NULL),
  ('22', 'w', '6', NULL, '1', 'pending', '6', '{"message_id": "Jxuyl06Dq5czEIZtZBs2P"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:00.209158'), NULL),
  ('25', 'w', '7', NULL, '1', 'pending', '10', '{"message_id": "65QW8qjamTIvCUTLwHcNS"}', NULL, NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, pg_temp.at('-00:00:00.048739'), NULL);

insert into weir.queue_completions (finished_at, unit_ids, firsts, lasts) overriding system value values
  (pg_temp.at('-00:00:03.788058'), '{2}', '{1}', '{1}'),
  (pg_temp.at('-00:00:03.62707'), '{1}', '{1}', '{2}');

insert into weir.queue_intake (id, workspace_id, task_type, key, item, created_at) overriding system value values
  ('26', 'w', 'greet', 'greet:w:Ada', '{"key": "greet:w:Ada", "weight": 1, "payload": {"name": "Ada"}, "taskType": "greet", "workspaceId": "w"}', pg_temp.at('00:00:00.005512'));

insert into weir.events (id, workspace_id, "position", count, events, created_at) overriding system value values
  ('1', 'w', '2', '2', '[{"data": {"message_ids": ["pRSRGlNvktHDKEnfTJJLI", "Wf5svEdnvMOXAOGA7wj2G"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "done"}, {"data": {"message_ids": ["pRSRGlNvktHDKEnfTJJLI", "Wf5svEdnvMOXAOGA7wj2G"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "done"}]', pg_temp.at('-00:00:04.142402')),
  ('2', 'w', '4', '2', '[{"data": {"message_id": "Wf5svEdnvMOXAOGA7wj2G", "token_count": 24, "summary_type": "short"}, "type": "compressed", "sessionId": "done", "operationIds": ["7"]}, {"data": {"observed": null, "observer": null, "queue_type": "summary"}, "type": "queue.empty", "peerIds": [], "sessionId": "done", "operationIds": ["7"]}]', pg_temp.at('-00:00:03.788058')),
  ('3', 'w', '6', '2', '[{"data": {"added": ["oFTzvN89f-W5VSG1UOuk1", "9OzXae6ahphWH-mex9OI3"], "outcome": "added", "removed": [], "updated": [], "message_ids": ["pRSRGlNvktHDKEnfTJJLI", "Wf5svEdnvMOXAOGA7wj2G"], "observed_id": "ada", "observer_id": "ada"}, "type": "extracted", "peerIds": ["ada"], "sessionId": "done", "operationIds": ["5", "6"]}, {"data": {"observed": "ada", "observer": "ada", "queue_type": "representation"}, "type": "queue.empty", "peerIds": ["ada"], "sessionId": "done", "operationIds": ["5", "6"]}]', pg_temp.at('-00:00:03.62707')),
  ('4', 'w', '8', '2', '[{"data": {"message_ids": ["0oBSr9RBflGSLFrY8pOdC"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "failed"}, {"data": {"message_ids": ["0oBSr9RBflGSLFrY8pOdC"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "failed"}]', pg_temp.at('-00:00:02.966165')),
  ('5', 'w', '10', '2', '[{"data": {"task_type": "representation", "operation_id": "10", "work_unit_key": "representation:w:failed:ada"}, "type": "operation_failed", "peerIds": ["ada"], "sessionId": "failed", "operationIds": ["10"]}, {"data": {"observed": "ada", "observer": "ada", "queue_type": "representation"}, "type": "queue.empty", "peerIds": ["ada"], "sessionId": "failed", "operationIds": ["10"]}]', pg_temp.at('-00:00:01.603805')),
  ('6', 'w', '12', '2', '[{"data": {"message_ids": ["yCvGNZbCZdkmh2stHSgJz"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "backed-off"}, {"data": {"message_ids": ["yCvGNZbCZdkmh2stHSgJz"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "backed-off"}]', pg_temp.at('-00:00:01.258426')),
  ('7', 'w', '14', '2', '[{"data": {"message_ids": ["EwJv9V_kSp1oHMEhEUq-4", "B7Bzn-MYEBfxv-usiTDsx"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "running"}, {"data": {"message_ids": ["EwJv9V_kSp1oHMEhEUq-4", "B7Bzn-MYEBfxv-usiTDsx"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "running"}]', pg_temp.at('-00:00:00.632234')),
  ('8', 'w', '16', '2', '[{"data": {"message_ids": ["Jxuyl06Dq5czEIZtZBs2P"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "ready"}, {"data": {"message_ids": ["Jxuyl06Dq5czEIZtZBs2P"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "ready"}]', pg_temp.at('-00:00:00.209348')),
  ('9', 'w', '18', '2', '[{"data": {"message_ids": ["65QW8qjamTIvCUTLwHcNS"]}, "type": "captured", "peerIds": ["ada"], "sessionId": "stalled"}, {"data": {"message_ids": ["65QW8qjamTIvCUTLwHcNS"]}, "type": "indexed", "peerIds": ["ada"], "sessionId": "stalled"}]', pg_temp.at('-00:00:00.048955'));

insert into weir.event_log (last_position, pruned_through) overriding system value values
  ('18', '0');

insert into weir.workspaces (id, seq, metadata, configuration, is_active, created_at) overriding system value values
  ('w', '1', '{}', '{}', 'true', pg_temp.at('-00:00:04.29966'));

insert into weir.peers (workspace_id, id, seq, metadata, configuration, is_active, created_at) overriding system value values
  ('w', 'ada', '1', '{}', '{}', 'true', pg_temp.at('-00:00:04.29966'));

insert into weir.sessions (workspace_id, id, seq, metadata, configuration, is_active, last_position, created_at) overriding system value values
  ('w', 'done', '1', '{}', '{}', 'true', '2', pg_temp.at('-00:00:04.29966')),
  ('w', 'failed', '2', '{}', '{}', 'true', '1', pg_temp.at('-00:00:03.12022')),
  ('w', 'backed-off', '3', '{}', '{}', 'true', '1', pg_temp.at('-00:00:01.422126')),
  ('w', 'running', '4', '{}', '{}', 'true', '2', pg_temp.at('-00:00:00.716531')),
  ('w', 'ready', '5', '{}', '{}', 'true', '1', pg_temp.at('-00:00:00.367854')),
  ('w', 'stalled', '6', '{}', '{}', 'true', '1', pg_temp.at('-00:00:00.126933'));

insert into weir.members (workspace_id, session_id, peer_id, seq, observe_me, observe_others, joined_after, left_after) overriding system value values
  ('w', 'done', 'ada', '1', NULL, NULL, '0', NULL),
  ('w', 'failed', 'ada', '2', NULL, NULL, '0', NULL),
  ('w', 'backed-off', 'ada', '3', NULL, NULL, '0', NULL),
  ('w', 'running', 'ada', '4', NULL, NULL, '0', NULL),
  ('w', 'ready', 'ada', '5', NULL, NULL, '0', NULL),
  ('w', 'stalled', 'ada', '6', NULL, NULL, '0', NULL);

insert into weir.messages (workspace_id, session_id, "position", id, peer_id, content, token_count, metadata, configuration, created_at, accepted_at) overriding system value values
  ('w', 'done', '1', 'pRSRGlNvktHDKEnfTJJLI', 'ada', 'I live in Porto.', '5', '{"session": "done"}', NULL, pg_temp.at('-00:00:04.144946'), pg_temp.at('-00:00:04.144946')),
  ('w', 'done', '2', 'Wf5svEdnvMOXAOGA7wj2G', 'ada', 'I work as a glassblower.', '7', '{"session": "done"}', NULL, pg_temp.at('-00:00:04.144946'), pg_temp.at('-00:00:04.144946')),
  ('w', 'failed', '1', '0oBSr9RBflGSLFrY8pOdC', 'ada', 'I am allergic to walnuts.', '6', '{"session": "failed"}', NULL, pg_temp.at('-00:00:02.968308'), pg_temp.at('-00:00:02.968308')),
  ('w', 'backed-off', '1', 'yCvGNZbCZdkmh2stHSgJz', 'ada', 'I have two cats.', '5', '{"session": "backed-off"}', NULL, pg_temp.at('-00:00:01.264087'), pg_temp.at('-00:00:01.264087')),
  ('w', 'running', '1', 'EwJv9V_kSp1oHMEhEUq-4', 'ada', 'I play the cello.', '5', '{"session": "running"}', NULL, pg_temp.at('-00:00:00.638799'), pg_temp.at('-00:00:00.638799')),
  ('w', 'running', '2', 'B7Bzn-MYEBfxv-usiTDsx', 'ada', 'I speak Portuguese.', '4', '{"session": "running"}', NULL, pg_temp.at('-00:00:00.638799'), pg_temp.at('-00:00:00.638799')),
  ('w', 'ready', '1', 'Jxuyl06Dq5czEIZtZBs2P', 'ada', 'I own a green bicycle.', '6', '{"session": "ready"}', NULL, pg_temp.at('-00:00:00.209944'), pg_temp.at('-00:00:00.209944')),
  ('w', 'stalled', '1', '65QW8qjamTIvCUTLwHcNS', 'ada', 'I love the café by the river''s mouth.', '10', '{"session": "stalled"}', NULL, pg_temp.at('-00:00:00.050162'), pg_temp.at('-00:00:00.050162'));

insert into weir.idempotency_keys (workspace_id, session_id, key, fingerprint, first_position, last_position, operation_ids, created_at) overriding system value values
  ('w', 'done', 'done', E'\\x0e143e66fcaf79ac9f3942f45d73593aa21b0ce1c6eb46b26ade0af39eedbd1c', '1', '2', '{5,6}', pg_temp.at('-00:00:04.29966')),
  ('w', 'failed', 'failed', E'\\xea671016da803c7dd45d9b8f6b72b86c385daa3e1cf1e1ede54643652579a174', '1', '1', '{10}', pg_temp.at('-00:00:03.12022')),
  ('w', 'backed-off', 'backed-off', E'\\x62ef382ff251c29caf3618086cc4eb7c51d8caec85ad14d2ed44320080d3dd67', '1', '1', '{13}', pg_temp.at('-00:00:01.422126')),
  ('w', 'running', 'running', E'\\x5842e1617c417c610e79cd2c039ca86e603d21f80085be01a4e66ab3e92d929b', '1', '2', '{18,19}', pg_temp.at('-00:00:00.716531')),
  ('w', 'ready', 'ready', E'\\xfbe9859c027573e45e500a4fd89c76e180af38fa09819c56004de2054b82ea04', '1', '1', '{22}', pg_temp.at('-00:00:00.367854')),
  ('w', 'stalled', 'stalled', E'\\x13a4225805e4e6d2e8de8200d5c11c7edcff13a974dc49c8329bf882be9077f1', '1', '1', '{25}', pg_temp.at('-00:00:00.126933'));

insert into weir.conclusions (workspace_id, id, seq, observer_id, observed_id, session_id, content, level, fingerprint, derived_by, date, date_granularity, stated_at, superseded_by, superseded_as, reviewed_as_of, created_at) overriding system value values
  ('w', 'oFTzvN89f-W5VSG1UOuk1', '1', 'ada', 'ada', 'done', 'I live in Porto.', 'explicit', E'\\xecb5c5a0a6e95b717185ed3f448bc7a5', 'builtin', NULL, NULL, pg_temp.at('-00:00:04.144946'), NULL, NULL, NULL, pg_temp.at('-00:00:03.697211')),
  ('w', '9OzXae6ahphWH-mex9OI3', '2', 'ada', 'ada', 'done', 'I work as a glassblower.', 'explicit', E'\\xc11d23b3c5654e8389a825956838c3b7', 'builtin', NULL, NULL, pg_temp.at('-00:00:04.144946'), NULL, NULL, NULL, pg_temp.at('-00:00:03.697211'));

insert into weir.conclusion_sources (workspace_id, conclusion_id, session_id, message_id, seq) overriding system value values
  ('w', 'oFTzvN89f-W5VSG1UOuk1', 'done', 'pRSRGlNvktHDKEnfTJJLI', '1'),
  ('w', '9OzXae6ahphWH-mex9OI3', 'done', 'Wf5svEdnvMOXAOGA7wj2G', '2');

insert into weir.summaries (workspace_id, session_id, kind, content, token_count, message_id, "position", derived_by, created_at) overriding system value values
  ('w', 'done', 'short', '[2026-12-21]
ada: I live in Porto.
ada: I work as a glassblower.', '24', 'Wf5svEdnvMOXAOGA7wj2G', '2', 'builtin', pg_temp.at('-00:00:03.813584'));

insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines, derived_by, given_lines, updated_at) overriding system value values
  ('w', 'ada', 'ada', '{"Name: Ada"}', NULL, '0', pg_temp.at('-00:00:03.553654'));

insert into weir.model_usage (workspace_id, day, task_type, model, calls, failed_calls, input_tokens, output_tokens) overriding system value values
  ('w', '2026-12-21', 'representation', 'test-model', '3', '2', '591', '20');

select setval('weir.conclusion_sources_seq_seq', 2);
select setval('weir.conclusions_seq_seq', 2);
select setval('weir.events_id_seq', 9);
select setval('weir.members_seq_seq', 6);
select setval('weir.operation_id_seq', 26);
select setval('weir.peers_seq_seq', 7);
select setval('weir.queue_opened_seq', 7);
select setval('weir.queue_units_id_seq', 7);
select setval('weir.sessions_seq_seq', 6);
select setval('weir.workspaces_seq_seq', 7);
