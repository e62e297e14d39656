-- Keeps replicas of an older release from working on a schema whose rules they do not know.
--
-- Every later migration starts with one of these two statements, with its own version:
--   call older_replicas_must_stop(15);
--   call older_replicas_may_continue(15);

-- A replica's schema version is that of its newest migration.
create table replica_fence (
  only_row boolean primary key default true check (only_row),
  oldest_schema_version integer not null
);
insert into replica_fence (oldest_schema_version) values (13);

-- Fails in a session of a replica that is too old, and is true in every other session.
--
-- A replica sets sluice.schema_version on each connection. Release 0.1.0 does not, and is known by
-- its application name, to which PgBouncer may append the client's address. Other sessions, such as
-- psql and pg_restore, are not checked.
--
-- The function is volatile so that it reads the fence with a new snapshot, after it has the lock.
create function require_supported_replica() returns boolean language plpgsql volatile as $$
declare
  version integer := nullif(current_setting('sluice.schema_version', true), '');
  oldest integer;
begin
  if version is null then
    if split_part(current_setting('application_name'), ' - ', 1) <> 'sluice' then
      return true;
    end if;
    version := 13;
  end if;
  -- Held until the transaction ends, so a migration that raises the fence waits for it. Waiting
  -- here instead of failing could deadlock with that migration. The key is "sluice" in ASCII.
  if not pg_try_advisory_xact_lock_shared(126909663503205) then
    raise object_not_in_prerequisite_state
      using message = 'a migration that stops older replicas is in progress';
  end if;
  select oldest_schema_version into strict oldest from replica_fence;
  if version < oldest then
    raise object_not_in_prerequisite_state using message = format(
      'this release has schema version %s, but the database needs %s or later; run a newer release',
      version, oldest);
  end if;
  return true;
end $$;

-- Has its own search path, because pg_restore empties the session's.
create function fence_write() returns trigger language plpgsql set search_path from current as $$
begin
  perform require_supported_replica();
  return null;
end $$;

-- Waits for the transactions of running replicas, and rejects all later ones of older releases.
create procedure older_replicas_must_stop(version integer) language plpgsql as $$
declare
  name text;
begin
  perform pg_advisory_xact_lock(126909663503205);
  update replica_fence set oldest_schema_version = greatest(oldest_schema_version, version);

  -- Webhook queues and sweeps write outside group commits, so each table that an older replica
  -- knows gets a trigger.
  for name in
    select relname from pg_class candidate
    where relkind in ('r', 'p') and not relispartition
      and (relnamespace, relowner) =
          (select relnamespace, relowner from pg_class where oid = 'replica_fence'::regclass)
      and relname not in ('replica_fence', 'flyway_schema_history')
      and not exists (select from pg_trigger where tgrelid = candidate.oid and tgname = 'fence_write')
    order by relname
  loop
    -- Only group commits insert into or update the tables that every transfer writes. Those are
    -- checked once, through the ledger view, so that a transfer pays for no trigger.
    execute format(
      'create trigger fence_write before %s on %I for each statement execute function fence_write()',
      case when name in ('answer', 'balance', 'event', 'event_head', 'event_party', 'posting', 'transfer')
           then 'delete' else 'insert or update or delete' end,
      name);
  end loop;
end $$;

-- Changes nothing. It records that the migration is safe for replicas that do not know it.
create procedure older_replicas_may_continue(version integer) language plpgsql as $$
begin
end $$;

-- In every release, the payout worker reads payout_hold before it signs or sends, and each group
-- commit reads ledger before it writes. These views put the check into those reads, at no extra
-- round trip. Renaming waits for the commits of 0.1.0 that are in flight.
--
-- To add a column, alter the table and then repeat its view with "create or replace".
alter table payout_hold rename to payout_hold_state;
create view payout_hold as select * from payout_hold_state where require_supported_replica();

alter table ledger rename to ledger_state;
create view ledger as select * from ledger_state where require_supported_replica();

call older_replicas_must_stop(14);
