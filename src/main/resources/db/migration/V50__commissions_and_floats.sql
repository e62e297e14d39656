call older_replicas_must_stop(50);

-- The agent's share of the platform's fee, fixed when the remittance is created. An agent's current
-- rate is its partner.fee_bps.
alter table remittance_state add column commission_bps integer not null default 0;
create or replace view remittance as select * from remittance_terms join remittance_state using (id);

-- A schedule's source, keep and delay_seconds are in its instruction.
alter table settlement_schedule
  add column last_run_at timestamptz,
  -- Why the last run paid nothing, although nothing refused it.
  add column last_skip_reason text;
