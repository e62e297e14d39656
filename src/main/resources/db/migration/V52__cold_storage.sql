-- An older replica would take a sweep for a loss, and a refill for a deposit.
call older_replicas_must_stop(52);

-- An asset's cold storage settings. The row stays, with no account, when they are removed.
create table cold_storage (
  asset text collate "C" primary key,
  account text collate "C",
  hot_max_stroops bigint not null,
  hot_target_stroops bigint not null,
  -- Why the account failed its last check.
  problem text,
  refill_needed boolean not null,
  -- The id of the newest sweep's payout.
  last_sweep text collate "C",
  version bigint not null
);

-- The accounts whose balance of an asset counts beside custody's: its cold account, and earlier
-- ones that still hold users' money.
create table cold_holding (
  asset text collate "C" not null,
  account text collate "C" not null,
  -- The operator's own money: the balance at since_ledger, less the network fees paid since.
  own_stroops bigint not null check (own_stroops >= 0),
  since_ledger bigint not null,
  -- The account's debits have been read up to this event.
  cursor text not null,
  primary key (asset, account)
);

-- A payment from a cold account to custody. It has no postings, because it changes nothing owed.
create table refill (
  id text collate "C" primary key,
  event_id text collate "C" not null unique,
  asset text collate "C" not null,
  cold_account text not null,
  stroops bigint not null,
  tx_hash text not null,
  ledger bigint not null,
  closed_at timestamptz not null
);

-- Empty for a debit of custody itself.
alter table debit
  add column cold_account text collate "C" not null default '',
  drop constraint debit_tx_hash_asset_kind_key,
  add unique (tx_hash, asset, kind, cold_account);

-- The signers and thresholds of custody and of the cold accounts, as they were last seen.
create table account_signers (
  account text collate "C" primary key,
  -- JSON, as the API shows it.
  signers text not null,
  single_key boolean not null,
  ledger bigint not null,
  -- Null until they differ from what was first seen.
  changed_at timestamptz,
  version bigint not null
);
