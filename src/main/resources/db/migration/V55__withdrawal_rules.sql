call older_replicas_must_stop(55);

-- An asset's rules, under the key "ASSET", and one account's overrides, under "ASSET ACCOUNT".
create table withdrawal_rule (
  key text collate "C" primary key,
  asset text collate "C" not null references asset,
  account text collate "C" references account,
  minimum_stroops bigint,
  fee_stroops bigint,
  review_above_stroops bigint,
  daily_limit_stroops bigint,
  gateway_daily_limit_stroops bigint,
  x402_fee_budget_stroops bigint,
  version bigint not null,
  in_use boolean not null generated always as (
    num_nonnulls(minimum_stroops, fee_stroops, review_above_stroops, daily_limit_stroops,
                 gateway_daily_limit_stroops, x402_fee_budget_stroops) > 0) stored
);
create index withdrawal_rule_in_use on withdrawal_rule (asset) where in_use;

-- What has left in the last 24 hours, under the key "ASSET SPENDER", as "SECOND:STROOPS" pairs.
create table outflow (
  key text collate "C" primary key,
  amounts text not null
);

create table saved_destinations (
  account text collate "C" primary key references account,
  restricted boolean not null,
  lifts_at timestamptz,
  delay_seconds bigint not null,
  destinations text not null,
  version bigint not null
);

-- Every command that spends reads these two rows already. The flags tell it whether there is more to
-- read, so that a gateway which uses neither feature makes no extra query.
alter table asset add column has_withdrawal_rules boolean not null default false;
alter table account add column has_destination_limit boolean not null default false;

create function flag_withdrawal_rules() returns trigger language plpgsql as $$
begin
  update asset
  set has_withdrawal_rules = exists (select from withdrawal_rule rule where rule.asset = new.asset and in_use)
  where asset = new.asset;
  return null;
end $$;
create trigger flag_asset after insert or update on withdrawal_rule
  for each row execute function flag_withdrawal_rules();

create function flag_destination_limit() returns trigger language plpgsql as $$
begin
  update account set has_destination_limit = new.restricted where id = new.account;
  return null;
end $$;
create trigger flag_account after insert or update on saved_destinations
  for each row execute function flag_destination_limit();

-- The fee is in the payout's escrow with its amount. The two times say where the amount stands in
-- its owner's outflow and in the gateway's.
alter table payout
  add column withdrawal_fee_stroops bigint not null default 0,
  add column review text,
  add column counted_at timestamptz,
  add column gateway_counted_at timestamptz;
