call older_replicas_must_stop(34);

-- The exact address that paid, from the transaction's envelope: the sender, or an M address of it.
-- Null until it has been read, and empty if the node could not give it.
alter table deposit add column source text;

-- Only unmatched deposits and those of payments can be sent back. Dust is read last.
create index deposit_without_source on deposit (stroops desc)
  where source is null and (account is null or starts_with(account, 'pay_'));
