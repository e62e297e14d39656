-- An older replica cannot follow a rotation, and would derive the wrong secrets after one.
call older_replicas_must_stop(63);

-- The master keys before the one that gateway.master_key_fingerprint names, each encrypted under that one. The first is
-- number 0. They are kept because batch digests and paywall secrets are derived from them.
create table retired_master_key (
  number integer primary key,
  sealed bytea not null,
  retired_at timestamptz not null default now(),
  -- When nothing else was left encrypted under it.
  cleared_at timestamptz
);

-- The master keys that each running replica has, so that a rotation can wait for all of them.
create table replica_master_key (
  replica text collate "C" primary key,
  fingerprints text[] not null,
  encrypts_with text not null,
  seen_at timestamptz not null
);

alter table paywall add column master_key_number integer not null default 0;
