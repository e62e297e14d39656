package dev.sluice.webhooks;

import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;

/** The two statements that add work to endpoints' queues. Any replica may run them at any time. */
final class FanOutStore {
  private static final long EVENTS_PER_STEP = 200;
  private static final long REPLAYS_PER_STEP = 1000;

  // Queue rows are locked in key order, here and in EndpointQueueStore, to avoid deadlocks.
  private static final String WAKE =
      """
      woken as (
        insert into webhook_lane as lane (endpoint, due_at)
        select distinct endpoint, now() from with_new_work order by endpoint
        on conflict (endpoint) do update set due_at = least(lane.due_at, now()), wakes = lane.wakes + 1
      )
      """;

  // The deliveries and the cursor are committed together. An endpoint is committed together with
  // an event, so a snapshot that holds any later event holds the endpoint too. `subject` is the
  // endpoint that an event is about. It receives its own test event whatever its filter, but not
  // its own creation event, which would arrive before its owner had the secret.
  private static final String FAN_OUT =
      """
      with state as (
        select position as head, exists (select from webhook_endpoint where status <> 'deleted') as subscribed
        from event_head
      ), span as materialized (
        select position as after, case when subscribed then least(head, position + $1) else head end as reached
        from webhook_cursor, state where position < head
        for update of webhook_cursor skip locked
      ), fresh as materialized (
        select position, id, type, parties, created_at,
               case when type ^@ 'webhook_endpoint.' then substring(data from '^."id":"([a-z0-9_]+)"') end as subject
        from event
        where (select subscribed from state)
          and position > (select after from span) and position <= (select reached from span)
      ), watchers as materialized (
        select endpoint.* from webhook_endpoint endpoint join account on account.id = endpoint.account
        where all_accounts and status <> 'deleted' and role = 'admin' and not disabled
      ), made as (
        insert into webhook_delivery (id, endpoint, position, event, event_type, status, next_attempt_at,
                                      finished_at, created_at)
        select 'whd_' || lpad(to_hex(fresh.position), 11, '0') || left(md5(gen_random_uuid()::text), 20),
               target.id, fresh.position, fresh.id, fresh.type,
               case when target.status = 'disabled' then 'failed' else 'pending' end,
               case when target.status <> 'disabled' then now() end,
               case when target.status = 'disabled' then now() end,
               fresh.created_at
        from fresh, lateral (
          select id, status, event_types, after_position from webhook_endpoint
          where account = any(fresh.parties) and status <> 'deleted'
          union all
          select id, status, event_types, after_position from watchers where account <> all(fresh.parties)
        ) target
        where fresh.position > target.after_position
          and case when fresh.type = 'webhook_endpoint.test' then target.id = fresh.subject
                   when fresh.type = 'webhook_endpoint.created' and target.id = fresh.subject then false
                   else string_to_array(target.event_types, ' ')
                        && array['*', split_part(fresh.type, '.', 1) || '.*', fresh.type] collate "default" end
        returning endpoint, status
      ), with_new_work as materialized (
        select id as endpoint from webhook_endpoint
        where status = 'active' and id = any(array(
          select endpoint from made where status = 'pending'
          union select subject collate "C" from fresh where type = 'webhook_endpoint.resumed'))
      ), moved as (
        update webhook_cursor set position = reached from span
      ),
      """
          + WAKE
          + """
          select subscribed, exists (select from with_new_work) as added,
                 exists (select from span where reached < head) as more
          from state
          """;

  // A bulk replay advances by id, so a delivery that fails again is not replayed twice.
  private static final String REPLAY =
      """
      with replay as materialized (
        select * from webhook_replay order by delivery is null, id limit 1 for update
      ), chosen as materialized (
        select delivery as id from replay where delivery is not null
        union all
        select failed.id from replay, lateral (
          select id from webhook_delivery
          where endpoint = replay.endpoint and status = 'failed' and id > replay.reached
            and finished_at between replay.since and replay.created_at
          order by id limit $1
        ) failed where replay.delivery is null
      ), with_new_work as (
        update webhook_delivery set status = 'pending', failures = 0, next_attempt_at = now(), finished_at = null
        where id = any(array(select id from chosen))
        returning endpoint
      ), moved as (
        update webhook_replay set reached = (select max(id) from chosen)
        where id = (select id from replay) and (select count(*) from chosen) >= $1
      ), done as (
        delete from webhook_replay where id = (select id from replay) and (select count(*) from chosen) < $1
      ),
      """
          + WAKE
          + "select exists (select from replay)";

  /**
   * @param subscribed whether anyone at all has an endpoint
   * @param added whether there is something new to send
   * @param more whether the event log has more events
   */
  record Step(boolean subscribed, boolean added, boolean more) {}

  private final QueueConnection sql;

  FanOutStore(QueueConnection sql) {
    this.sql = sql;
  }

  /** Turns the next events of the log into deliveries. */
  Future<Step> fanOut() {
    return sql.list(
            FAN_OUT,
            Tuple.of(EVENTS_PER_STEP),
            row ->
                new Step(
                    row.getBoolean("subscribed"), row.getBoolean("added"), row.getBoolean("more")))
        .map(rows -> rows.get(0));
  }

  /** Does part of the next replay. Returns whether there was one. */
  Future<Boolean> replay() {
    return sql.list(REPLAY, Tuple.of(REPLAYS_PER_STEP), row -> row.getBoolean(0))
        .map(rows -> rows.get(0));
  }
}
