call older_replicas_must_stop(31);

alter table remittance_state
  -- The hashes of the pickup codes that replaced the first one, oldest first.
  add column new_commitments text,
  -- The rest repeats what the history says, for queries.
  add column declined boolean not null default false,
  add column locked boolean not null default false,
  add column agent_removed boolean not null default false,
  add column complained boolean not null default false,
  add column complaint_open boolean not null default false;

-- The pattern cannot match inside a reason, where a quote is escaped.
update remittance_state set locked = true
where status in ('pending', 'processing') and history ~ '(\["PROOF_REJECTED",.*){5}';

create index remittance_waiting on remittance_state (id) where locked or agent_removed or complaint_open;

create or replace view remittance as select * from remittance_terms join remittance_state using (id);

-- When an agent's pending remittances are next compared with its registration, in seconds since
-- 1970; null if never.
alter table partner add column sweep_seconds bigint;
update partner set sweep_seconds = 0 where kind = 'agent' and not registered;
create index partner_sweep on partner (sweep_seconds) where sweep_seconds is not null;
