call older_replicas_may_continue(76);

-- A settlement of the balance leaves the money of the payments that these have.
create index settlement_in_progress on settlement (merchant, asset) where status = 'processing';
