call older_replicas_must_stop(21);

-- An approval holds only under the revision of the policy that gave it. Existing policies and
-- approvals all have revision 0, so they hold until the policy next changes.
alter table account add column quorum_revision bigint not null default 0;
alter table approval add column quorum_revision bigint not null default 0;
create index account_shared on account (id) where quorum is not null;

alter table stream
  add column auto_quorum_revision bigint not null default 0,
  add column auto_needs_approval boolean not null default false;
create index stream_withdrawing on stream (recipient, auto_quorum_revision)
  where auto_withdraw and not auto_needs_approval;
create index stream_needing_approval on stream (recipient) where auto_needs_approval;

-- An approved schedule with no row here has revision 0.
create table settlement_schedule_approval (
  schedule text collate "C" primary key,
  quorum_revision bigint not null
);
create index settlement_schedule_needing_approval on settlement_schedule (merchant)
  where last_failure_code = 'approval_required';
