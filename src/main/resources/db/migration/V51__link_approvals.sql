call older_replicas_must_stop(51);

-- A link's splits hold only under the revision of the policy that approved them. No policy has -1.
alter table payment_link
  add column quorum_revision bigint not null default -1,
  add column needs_approval boolean not null default false;

-- Every policy of release 0.1.0 has revision 0, so those are told apart by their terms.
update payment_link set quorum_revision = approval.quorum_revision
from approval join account on account.id = approval.account
where approval.status = 'executed' and approval.action = 'link_with_splits'
  and payment_link.id = approval.results::json ->> 0
  and (account.quorum_revision <> 0 or account.quorum = approval.quorum);

create index payment_link_splitting on payment_link (merchant, quorum_revision)
  where active and splits <> '' and not needs_approval;
create index payment_link_needing_approval on payment_link (merchant) where needs_approval;
