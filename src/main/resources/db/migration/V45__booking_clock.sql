call older_replicas_must_stop(45);

-- Entries are dated by one clock that never goes back, while the event log's head is locked. Their
-- order in time is therefore their commit order. The clock counts Unix milliseconds. It is a
-- sequence so that advancing it writes no row.
create sequence booking_clock minvalue 0 start 0;

-- True in a sandbox, where the clock is never behind the Stellar ledger's close time.
alter table gateway add column books_follow_ledger boolean not null default false;

-- Before PostgreSQL 14, extract gives a double, whose product can fall just short of a millisecond.
create function unix_millis(moment timestamptz) returns bigint language sql stable as $$
  select floor(extract(epoch from moment)::numeric * 1000)::bigint
$$;

-- In two parts, because a double cannot hold the microseconds of a distant time.
create function millis_time(millis bigint) returns timestamptz language sql stable as $$
  select to_timestamp(millis / 1000) + millis % 1000 * interval '1 millisecond'
$$;

-- Moves the clock to the present. The caller holds the head.
create function advance_booking_clock(ledger_close timestamptz)
returns timestamptz language plpgsql as $$
declare
  millis bigint;
begin
  select setval('booking_clock', greatest(
           last_value, unix_millis(clock_timestamp()),
           (select unix_millis(ledger_close) from gateway where books_follow_ledger)))
  into millis from booking_clock;
  return millis_time(millis);
end $$;

-- Release 0.1.0 dated an entry by its replica's clock, before it had the lock. An entry that is
-- dated before an earlier one gets that one's time. This table keeps the time that it had, which
-- explains a report that was issued before the upgrade.
create table redated_entry (
  entry bigint primary key,
  original_at timestamptz not null,
  booked_at timestamptz not null
);
insert into redated_entry
select * from (select entry, min(created_at) as original_at, max(max(created_at)) over (order by entry) as booked_at
               from posting group by entry) entries
where booked_at > original_at;
analyze redated_entry;

alter table posting disable trigger posting_is_append_only;
update posting set created_at = booked_at from redated_entry where posting.entry = redated_entry.entry;
alter table posting enable trigger posting_is_append_only;

-- The state of the books at every time from first_at to last_at: what had been booked before it,
-- and the Stellar ledger that the gateway had reached. Nothing is ever booked before a last_at.
create table closing (
  first_at timestamptz primary key,
  last_at timestamptz not null,
  position bigint not null,
  last_entry bigint not null,
  ledger bigint not null,
  ledger_closed_at timestamptz not null
);

-- Earlier history gets a row for each minute with events. Its close times are estimates.
insert into closing
select max(moment) + interval '1 microsecond', max(moment) + interval '1 microsecond', max(position), 0,
       max(ledger), max(moment)
from (select position, max(ledger) over earlier as ledger, max(created_at) over earlier as moment
      from event window earlier as (order by position)) events
group by unix_millis(moment) / 60000;

select setval('booking_clock', 1 + greatest(
  0, (select unix_millis(max(created_at)) from posting), (select unix_millis(max(last_at)) from closing)));

-- Waits for the commit in flight, and returns a time that is after all that has been booked, and
-- not after anything that will be.
create function close_books() returns timestamptz language plpgsql as $$
declare
  head bigint;
  entries bigint;
  applied ledger_state;
  previous closing;
  unchanged boolean;
  until timestamptz;
begin
  select position into head from event_head for update;
  select * into applied from ledger_state;
  select case when is_called then last_value + 1048575 else 0 end into entries from entry_number;
  select * into previous from closing order by first_at desc limit 1;
  unchanged := (previous.position, previous.last_entry, previous.ledger)
               is not distinct from (head, entries, applied.sequence);
  -- The present millisecond is closed too, so that any time that has passed is.
  perform setval('booking_clock', greatest(last_value + (not unchanged)::integer,
                                           unix_millis(clock_timestamp()) + 1))
  from booking_clock;
  until := advance_booking_clock(applied.closed_at);
  if unchanged then
    update closing set last_at = until where first_at = previous.first_at;
  else
    insert into closing values (until, until, head, entries, applied.sequence, applied.closed_at);
  end if;
  return until;
end $$;

-- An asset is in the trial balance from this time on, also while it has no postings.
alter table asset add column listed_at timestamptz not null default '-infinity';
create function booking_time() returns timestamptz language sql as $$
  select greatest(clock_timestamp(), millis_time(last_value)) from booking_clock
$$;
alter table asset alter column listed_at set default booking_time();
