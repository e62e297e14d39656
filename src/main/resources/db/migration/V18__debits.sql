call older_replicas_must_stop(18);

-- What a transaction that is not stored under its hash took from custody, in one asset. A row is
-- deleted if the transaction turns out to be a fee bump of a stored one.
create table debit (
  id text collate "C" primary key,
  tx_hash text collate "C" not null,
  asset text collate "C" not null,
  kind text not null,
  ledger bigint not null,
  closed_at timestamptz not null,
  -- Where the first of its operations paid.
  destination text,
  stroops bigint not null,
  operations bigint not null,
  -- Null until the node has said. It equals tx_hash unless the transaction is a fee bump.
  inner_hash text collate "C",
  status text not null,
  note text,
  unique (tx_hash, asset, kind)
);
create index debit_open on debit (status, id) where status <> 'explained';
