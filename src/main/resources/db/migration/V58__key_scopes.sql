call older_replicas_must_stop(58);

-- Scopes and admins are separated by spaces. Existing keys have every scope.
alter table api_key
  add column scopes text not null default 'read bill spend manage',
  add column expires_at timestamptz,
  add column shown_to text not null default '';

-- Apart from api_key, so that recording a use waits for no commit that changes keys.
create table api_key_use (
  id text collate "C" primary key,
  last_used_at timestamptz not null
);

create table wallet_token (
  sha256 text collate "C" primary key,
  account text collate "C" not null,
  expires_at timestamptz not null,
  signed_out boolean not null
);
create index wallet_token_by_expiry on wallet_token (expires_at);

alter table policy add column two_admins boolean not null default false;

-- The response to an admin's request, encrypted, if it holds a secret that is not collected yet.
alter table approval add column response bytea;
