call older_replicas_must_stop(20);

-- Finds a G address together with its M addresses. In both forms, characters 2 to 52 encode the
-- first 252 bits of the public key.
create index account_by_key on account (substr(address, 2, 51));
