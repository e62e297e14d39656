call older_replicas_must_stop(47);

-- A fee is found by its object, since it may be earned later than its payer is debited.
drop index posting_of_fees;
create index posting_of_fees on posting (reference, entry) where holder = 'fees';
create index posting_of_confirmed_payouts on other_posting (reference) include (created_at)
  where kind = 'withdrawal.confirmed' and holder = 'custody';

-- Each fee, under the account that bore it. Derived from the postings, outside their commits.
create table account_fee (
  created_at timestamptz not null,
  entry bigint not null,
  stroops bigint not null,
  ledger bigint not null,
  account text collate "C" not null,
  asset text collate "C" not null,
  kind text not null,
  reference text collate "C" not null,
  primary key (account, created_at, entry)
);

-- Every fee that was booked before this time is in account_fee.
create table account_fee_progress (
  only_row boolean primary key default true check (only_row),
  until timestamptz not null
);
insert into account_fee_progress (until) values ('epoch');

-- What the network charged for each transaction, whichever account paid and whether or not it succeeded.
create table network_fee (
  tx_hash text collate "C" primary key,
  created_at timestamptz not null,
  ledger bigint not null,
  paid_by text not null,
  stroops bigint not null,
  succeeded boolean not null
);
create index network_fee_by_time on network_fee (created_at, tx_hash);

-- An earlier fee is dated like the payouts that it confirmed, or else by its transaction's time bound.
insert into network_fee
select hash,
       coalesce((select min(other_posting.created_at) from payout join other_posting on other_posting.reference = payout.id
                 where tx_hash = hash collate "default" and status = 'confirmed'
                   and kind = 'withdrawal.confirmed' and holder = 'custody'),
                least(max_time, millis_time(unix_millis(now()) - 1))),
       applied_ledger, channel, fee_stroops, state = 'succeeded'
from payout_attempt where applied_ledger is not null and fee_stroops > 0;

create function book_network_fee() returns trigger language plpgsql as $$
begin
  perform from event_head for update;
  -- Taking an entry number tells close_books that something was booked.
  perform nextval('entry_number');
  insert into network_fee
  select new.hash, advance_booking_clock(closed_at), new.applied_ledger, new.channel, new.fee_stroops,
         new.state = 'succeeded'
  from ledger_state
  on conflict do nothing;
  return null;
end $$;

-- Deferred to the commit, because the event log's head must be a transaction's last lock.
create constraint trigger book_network_fee after update on payout_attempt
  deferrable initially deferred for each row
  when (old.applied_ledger is null and new.applied_ledger is not null and new.fee_stroops > 0)
  execute function book_network_fee();
