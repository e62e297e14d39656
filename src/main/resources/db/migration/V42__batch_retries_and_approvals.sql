call older_replicas_must_stop(42);

alter table batch
  -- The batch whose failed or stopped rows this one runs again.
  add column retry_of text collate "C",
  -- How many of its own rows have been run again.
  add column retried bigint not null default 0,
  add column approval text collate "C",
  -- The revision of the policy that approved it; null until then.
  add column approved_revision bigint;

-- The lines that have been run again, as a JSON object with the successors' ids as keys.
alter table batch_chunk add column successors text;

create index batch_runnable on batch (id)
  where status = 'running' and waiting_for is distinct from 'approval';
