call older_replicas_must_stop(29);

-- A stream with a start_second accrues by ledger close time. Its checkpoint_ledger, low_at_ledger
-- and dry_at_ledger then hold Unix seconds, and its rate_period counts seconds.
alter table stream
  add column description text,
  add column start_second bigint,
  add column cliff_second bigint,
  add column end_second bigint,
  add column total_stroops bigint,
  add column ledger_millis bigint,
  add column rate_period bigint not null default 1 check (rate_period > 0),
  add column checkpoint_fraction bigint not null default 0,
  add column quoted_stroops bigint,
  add column quoted_per text,
  add column forgiven_stroops bigint not null default 0,
  add column ended boolean not null default false,
  add column auto_destination text,
  add column auto_memo text,
  add column auto_memo_type text,
  add column delivery_code text,
  add column undelivered_stroops bigint,
  add column delivery_failures bigint,
  add column delivery_ledger bigint,
  add column stop_reason text,
  add column stopped_by_admin boolean not null default false,
  -- The next close time at which a tick has something to do; null if none.
  add column due_second bigint;
create index stream_due_by_time on stream (due_second, id) where due_second is not null;

-- The node's latest ledger when it gave the last page, which shows a catch-up to every replica.
alter table ledger_state add column node_sequence bigint not null default 0;
create or replace view ledger as select * from ledger_state where require_supported_replica();
