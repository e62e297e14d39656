call older_replicas_must_stop(17);

-- The shortfall of a stopped asset, and the Stellar ledger at which its status last changed.
alter table asset
  add column gap_stroops bigint not null default 0,
  add column status_ledger bigint not null default 0,
  add column status_version bigint not null default 0;

-- An asset's rows sum to what is owed in it. Postings sum to zero, so only those of custody and of
-- the house change that total. Commits only append, so they never wait for each other here, and the
-- solvency watch merges the rows.
create table owed_change (
  asset text collate "C" not null,
  stroops numeric not null
);
-- Rows are inserted only by group commits, which are fenced already, and together with a delete.
create trigger fence_write before delete on owed_change for each statement execute function fence_write();

insert into owed_change
select asset, -sum(stroops) from other_posting where holder in ('custody', 'house') group by asset;

-- A loss taken from an account, from the platform's fees or from the house.
create table write_down (
  id text collate "C" primary key,
  account text collate "C" not null,
  asset text collate "C" not null,
  stroops bigint not null check (stroops > 0),
  reason text not null,
  created_at timestamptz not null
);

-- These find what happened after the ledger of a node that is not in step with the gateway.
create index deposit_by_ledger on deposit (ledger);
create index payout_attempt_by_ledger on payout_attempt (applied_ledger) where state <> 'void';
create index payout_by_transaction on payout (tx_hash) where status = 'confirmed';

create index deposit_awaiting_asset on deposit (asset, id)
  where status = 'unmatched' and reason = 'asset_stopped';
