call older_replicas_must_stop(28);

-- A payment that POST /x402/settle accepted, by which a repeat of the request finds it.
create table x402_settle_request (
  -- Of the caller's account, and the contract call with its authorizations.
  digest text collate "C" primary key,
  payment text collate "C" not null unique
    references sponsored_transfer on delete cascade deferrable initially deferred
);

-- The one request that was told of a payment's success.
create table x402_success_report (
  digest text collate "C" primary key,
  -- Its Idempotency-Key, if it had one.
  idempotency_key text
);
