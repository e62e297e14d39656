-- An older replica would send without an endpoint's headers, and would make deliveries for an
-- endpoint that is catching up, which would then get them twice.
call older_replicas_must_stop(24);

alter table webhook_endpoint
  -- Separated by spaces.
  add header_names text not null default '',
  -- The names with their values, sealed with the master key.
  add headers bytea;

alter table webhook_lane
  -- The end of a wait that the receiver asked for with a 429.
  add waiting_until timestamptz,
  -- Set while pending retries are being brought forward: the last delivery reached, at first ''.
  add restart_after text collate "C";

-- Tells the result of an attempt that a replay was requested in the meantime.
alter table webhook_delivery add replays integer not null default 0;

-- Counts the statements that made deliveries, so that one can tell that its snapshot is outdated.
alter table webhook_cursor add steps bigint not null default 0;

-- An endpoint that is behind webhook_cursor. It has no deliveries for the events after its position.
create table webhook_position (
  endpoint text collate "C" primary key references webhook_endpoint on delete cascade,
  position bigint not null,
  -- When to look for room in its queue; null while it is paused and full.
  check_at timestamptz
) with (fillfactor = 50);
create index webhook_position_due on webhook_position (check_at) where check_at is not null;
