call older_replicas_must_stop(46);

-- Checkpoints cut the journal into spans of a few thousand postings. A row describes all that was
-- booked before closed_at. They are made in the background, so that no commit pays for them.
create table checkpoint (
  closed_at timestamptz primary key,
  last_entry bigint not null,
  -- Transfers are indexed by account only. The events of a span name the accounts to look at.
  position bigint not null,
  -- Those accounts, for a span from before this table.
  transfer_accounts text[],
  -- [{asset, prefix, stroops}]: the balances, summed by their holders' prefix. Null until summed.
  totals jsonb
);
create index checkpoint_by_entry on checkpoint (last_entry, closed_at);
create index checkpoint_to_sum on checkpoint (closed_at) where totals is null;

insert into checkpoint select 'epoch', 0, position, null, '[]' from event_head;
insert into checkpoint
select max(created_at) + interval '1 microsecond', max(entry), (select position from event_head),
       array_agg(distinct holder) filter (where kind = 'transfer')
from (select created_at, entry, holder, kind, count(*) over (order by created_at) / 3000 as span
      from posting) postings
group by span;

-- A summary of each megabyte of the table, which has no entry for a row. It keeps several ranges,
-- because a short row can fill a gap in an old page. Before PostgreSQL 14 it can keep only one,
-- so a read visits more pages.
do $$
begin
  execute 'create index other_posting_by_time on other_posting using brin (created_at '
    || case when current_setting('server_version_num')::integer >= 140000
            then 'timestamptz_minmax_multi_ops (values_per_range = 16))' else ')' end;
end $$;

create function other_postings_between(since timestamptz, until timestamptz) returns setof other_posting
language sql stable rows 100 set enable_seqscan = off set jit = off as $$
  select * from other_posting where created_at >= since and created_at < until
$$;

-- Summarizes the ranges that have filled lately. It gives way to a vacuum, which does the same.
create function summarize_postings() returns void
language plpgsql security definer set search_path from current as $$
declare
  filled bigint := pg_relation_size('other_posting') / current_setting('block_size')::bigint / 128;
begin
  lock table other_posting in share update exclusive mode nowait;
  perform brin_summarize_range('other_posting_by_time', number * 128)
  from generate_series(greatest(0, filled - 64), filled - 1) number;
exception when lock_not_available then
  null;
end $$;
