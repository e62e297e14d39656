call older_replicas_must_stop(43);

-- The accounts whose wallet has signed in, or may have.
create table wallet_sign_in (
  account text collate "C" primary key,
  -- Null for an account from before sign-ins were recorded.
  first_at timestamptz
);
insert into wallet_sign_in (account)
select id from account
where address is not null and not exists (select from api_key where api_key.account = account.id);

create table transfer_return (
  transfer text collate "C" primary key,
  sender text collate "C" not null,
  sent_at timestamptz not null,
  -- The transfer that took the money back.
  returned_as text collate "C" not null,
  stroops bigint not null check (stroops > 0),
  reason text not null,
  created_at timestamptz not null
);
create index transfer_return_by_sender on transfer_return (sender, sent_at);
