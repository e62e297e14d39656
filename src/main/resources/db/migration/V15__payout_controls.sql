call older_replicas_must_stop(15);

alter table account add column pooled boolean not null default false;

alter table asset
  add column frozen boolean not null default false,
  add column stopped boolean not null default false;

-- The owner is the account whose restrictions apply to the payout. It matters only until the payout
-- has ended. A held payout is queued, and a control keeps it from being signed.
alter table payout
  add column owner text collate "C",
  add column held boolean not null default false;
update payout
set owner = coalesce(account, (select merchant from refund where refund.id = payout.source))
where status in ('awaiting_approval', 'queued', 'submitted', 'needs_review');
create index payout_by_turn on payout (coalesce(owner, ''), id) include (not_before_ledger)
  where status = 'queued' and not held;

-- The accounts that were served last, after which the next turns are taken.
create table signing_turn (
  only_row boolean primary key default true check (only_row),
  payout_owner text collate "C" not null default '',
  transfer_account text collate "C" not null default ''
);
insert into signing_turn default values;

-- The network fees that each source account has paid. An unknown outcome counts at its whole bid.
alter table channel add column fee_stroops bigint not null default 0;
update channel set fee_stroops = paid.stroops
from (select channel as address,
             sum(case when state = 'unknown'
                      then bid_stroops * (cardinality(string_to_array(payouts, ' ')) + 1)
                      else fee_stroops end) as stroops
      from payout_attempt group by channel) paid
where channel.address = paid.address;
