call older_replicas_must_stop(40);

-- Each time that a merchant was credited for a payment or a paywall's call. The merchant's posting,
-- which has the same time, is the amount less the fee and the splits.
create table sale (
  merchant text collate "C",
  created_at timestamptz,
  id text collate "C",
  -- As the posting's: payment, payment.extra or paywall.
  kind text not null,
  -- The payment, or the deposit that paid a paywall.
  reference text collate "C" not null,
  asset text collate "C" not null,
  stroops bigint not null check (stroops > 0),
  fee_stroops bigint not null,
  split_stroops bigint not null,
  primary key (merchant, created_at, id)
);
create index sale_extra on sale (reference) where kind = 'payment.extra';

-- An entry is booked no earlier than any before it, whatever its replica's clock said.
create temporary table booked on commit drop as
select entry, max(max(created_at)) over (order by entry) as booked_at from posting group by entry;

-- The entries of one credit share their time. If the splits took everything, only theirs exist.
insert into sale
select payment.merchant, booked_at, 'sale_' || credit.entry,
       case when credit.created_at = payment.confirmed_at and credit.asset = payment.paid_asset
            then 'payment' else 'payment.extra' end,
       credit.reference, credit.asset, credit.stroops, credit.fee, credit.splits
from (select reference, asset, created_at, min(entry) as entry,
             sum(stroops) filter (where stroops > 0) as stroops,
             coalesce(sum(stroops) filter (where holder = 'fees'), 0) as fee,
             coalesce(sum(stroops) filter (where kind = 'payment.split' and stroops > 0), 0) as splits
      from other_posting where kind in ('payment', 'payment.extra', 'payment.split')
      group by reference, asset, created_at) credit
join booked using (entry)
join payment on payment.id = credit.reference;

insert into sale
select paywall.account, booked_at, 'sale_' || credit.entry, 'paywall',
       credit.reference, credit.asset, credit.stroops, credit.fee, 0
from (select entry, reference, asset, created_at, min(holder) filter (where stroops < 0) as paywall,
             sum(stroops) filter (where stroops > 0) as stroops,
             coalesce(sum(stroops) filter (where holder = 'fees'), 0) as fee
      from other_posting where kind = 'paywall'
      group by entry, reference, asset, created_at) credit
join booked using (entry)
join paywall on paywall.id = credit.paywall;

create function date_sale() returns trigger language plpgsql as $$
begin
  update sale
  set created_at = case when new.stroops = new.fee_stroops + new.split_stroops then booking_time()
                        else (select max(created_at) from other_posting
                              where starts_with(holder, 'acct_') and holder = new.merchant) end
  where (merchant, created_at, id) = (new.merchant, new.created_at, new.id);
  return null;
end $$;

-- Deferred, because postings get their time last. The commit still holds the event log's head, so
-- the merchant's latest posting is its own.
create constraint trigger date_sale after insert on sale
  deferrable initially deferred for each row execute function date_sale();
