call older_replicas_must_stop(49);

-- A split with a fixed amount or a hold is stored as "account:bps:fixed stroops:hold seconds".
-- A confirmed payment's due_second is the next release of a held split.
alter table payment
  -- A JSON object: what fixed splits have been paid, and the held splits. Null if it has neither.
  add column split_progress text,
  -- The confirmation on the ledger's clock, in seconds since 1970. Where it is null, confirmed_at counts.
  add column confirmed_second bigint;

-- "index:stroops" for each held split that bears a part, separated by spaces.
alter table refund add column split_shares text;

-- A copy of the holds in payment.split_progress, for lists and the audit.
create table held_split (
  id text collate "C" primary key,
  payment text collate "C" not null,
  merchant text collate "C" not null,
  recipient text collate "C" not null,
  asset text collate "C" not null,
  release_at timestamptz not null,
  created_at timestamptz not null,
  status text not null,
  held_stroops bigint not null check (held_stroops >= 0),
  refunded_stroops bigint not null,
  released_stroops bigint not null,
  waiting_reason text,
  version bigint not null
);
create index held_split_by_recipient on held_split (recipient, id);
create index held_split_by_merchant on held_split (merchant, id);
create index held_split_open on held_split (id) where status = 'held';
