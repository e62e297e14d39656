call older_replicas_may_continue(38);

-- A stream's page shows what became of the withdrawals of its claims.
create index payout_by_stream on payout (reference, id) where starts_with(reference, 'str_');
