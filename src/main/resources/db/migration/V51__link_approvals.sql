call older_replicas_must_stop(51);

-- A link's splits hold only under the revision of the policy that approved them. No policy has -1.
alter table payment_link
  add column quorum_revision bigint not null default -1,
  add column needs_approval boolean not null default false;

-- In release 0.1.0 a link kept its splits under any policy, and customers have its address. It holds
-- until the policy next changes.
update payment_link set quorum_revision = account.quorum_revision
from account
where account.id = payment_link.merchant and account.quorum is not null and payment_link.splits <> '';

create index payment_link_splitting on payment_link (merchant, quorum_revision)
  where active and splits <> '' and not needs_approval;
create index payment_link_needing_approval on payment_link (merchant) where needs_approval;
