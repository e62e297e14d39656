-- An older replica would offer a refill to signers that nobody has confirmed.
call older_replicas_must_stop(75);

-- Set on the fee of a transaction that only changed custody's signers: its sequence number.
alter table debit add column signer_sequence bigint;
create index debit_signer_change on debit (signer_sequence) where signer_sequence is not null;

-- The signers as they were first seen, or as an admin last confirmed them.
alter table account_signers add column confirmed_signers text;
update account_signers set confirmed_signers = signers;
alter table account_signers alter column confirmed_signers set not null;
