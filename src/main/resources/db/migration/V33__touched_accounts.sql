call older_replicas_may_continue(33);

-- Accounts that had a posting in a commit whose events did not name them. An account has at most
-- one row, with the version of the last such commit. Versions are in commit order.
create table touched_account (
  account text collate "C" primary key,
  version bigint not null
);
create index touched_account_by_version on touched_account (version);
