package dev.sluice.webhooks;

import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;

/**
 * The statements that add work to endpoints' queues. Any replica may run them at any time.
 *
 * <p>One cursor follows the event log for all endpoints. An endpoint whose queue is full, or whose
 * account would take too much of a step, leaves it and keeps a position of its own, from which it
 * catches up in turn with the others that are behind.
 */
final class FanOutStore {
  /** The pending deliveries at which a paused endpoint's queue is full. */
  static final long MAX_PAUSED_DELIVERIES = 100;

  /** The due deliveries at which an active one's is. Retries that are backing off do not count. */
  static final long MAX_DUE_DELIVERIES = 1000;

  static final long EVENTS_PER_STEP = 200;

  private static final long DELIVERIES_PER_STEP = 4000;
  private static final long ENDPOINTS_PER_CATCH_UP = 40;
  private static final long MAX_EVENTS_PER_CATCH_UP = 500;
  private static final long REPLAYS_PER_STEP = 1000;

  // Locking reads the newest cursor, but the other tables are read from the statement's snapshot.
  // If another replica has made a step since, the positions in it are outdated, so nothing is done.
  private static final String LOCK_CURSOR =
      """
      steps = (select steps from seen) for update of webhook_cursor skip locked
      """;

  // Makes the deliveries of each `target` for the events from `after` to `upto`. An endpoint
  // receives its own test event whatever its filter, but not its own creation event, which would
  // arrive before its owner had the secret.
  private static final String MAKE =
      """
      made as (
        insert into webhook_delivery (id, endpoint, position, event, event_type, status, next_attempt_at,
                                      finished_at, created_at)
        select 'whd_' || lpad(to_hex(event.position), 11, '0') || left(md5(gen_random_uuid()::text), 20),
               target.id, event.position, event.id, event.type,
               case when target.status = 'disabled' then 'failed' else 'pending' end,
               case when target.status <> 'disabled' then now() end,
               case when target.status = 'disabled' then now() end,
               event.created_at
        from target, lateral (
          select generate_series(after + 1, upto) as position where sees_all
          union all
          select position from event_party
          where not sees_all and account = target.account and position > after and position <= upto
        ) visible, lateral (select * from event where position = visible.position limit 1) event
        where case when event.type = 'webhook_endpoint.test' then event.data ^@ ('{"id":"' || target.id || '"')
                   when event.type = 'webhook_endpoint.created' and event.data ^@ ('{"id":"' || target.id || '"')
                     then false
                   else string_to_array(target.event_types, ' ')
                        && array['*', split_part(event.type, '.', 1) || '.*', event.type] collate "default" end
        returning endpoint
      ), fed as materialized (
        select id as endpoint, false as restart from target
        where status = 'active' and id = any(array(select distinct endpoint from made))
      ),
      """;

  // Queue rows are locked in key order, here and in EndpointQueueStore, to avoid deadlocks. A
  // restart ends the queue's wait, and asks its sender to bring the pending retries forward.
  private static final String WAKE =
      """
      woken as (
        insert into webhook_lane as lane (endpoint, due_at, restart_after)
        select endpoint, now(), case when bool_or(restart) then '' end
        from with_new_work group by endpoint order by endpoint
        on conflict (endpoint) do update
        set wakes = lane.wakes + 1,
            restart_after = coalesce(excluded.restart_after, lane.restart_after),
            waiting_until = case when excluded.restart_after is null then lane.waiting_until end,
            due_at = least(lane.due_at,
                           greatest(now(), case when excluded.restart_after is null then lane.waiting_until end))
      )
      """;

  // The deliveries and the cursor are committed together. An endpoint is committed together with
  // an event, so a snapshot that holds any later event holds the endpoint too. `subject` is the
  // endpoint that an event is about. The accounts with the least work come first in a step. Only
  // deliveries that are five seconds late are counted, so a healthy queue costs nothing to check.
  private static final String FAN_OUT =
      """
      with state as (
        select position as head, exists (select from webhook_endpoint where status <> 'deleted') as subscribed
        from event_head
      ), seen as materialized (
        select steps from webhook_cursor
      ), span as materialized (
        select position as after, case when subscribed then least(head, position + %1$s) else head end as reached
        from webhook_cursor, state where position < head and %2$s
      ), fresh as materialized (
        select type, parties,
               case when type in ('webhook_endpoint.resumed', 'webhook_endpoint.deleted')
                    then substring(data from '^."id":"([a-z0-9_]+)"') collate "C" end as subject
        from event
        where (select subscribed from state)
          and position > (select after from span) and position <= (select reached from span)
      ), watcher as materialized (
        select endpoint.* from webhook_endpoint endpoint join account on account.id = endpoint.account
        where all_accounts and status <> 'deleted' and role = 'admin' and not disabled
      ), listener as materialized (
        select *, sum(events) over (partition by account) as work from (
          select id, account, status, event_types, after_position, false as sees_all, events
          from (select party collate "C" as party, count(*) as events from fresh, unnest(parties) party group by 1) audience
          join webhook_endpoint on account = party and status <> 'deleted'
          where id <> all(array(select id from watcher))
          union all
          select id, account, status, event_types, after_position, true, (select count(*) from fresh)
          from watcher where exists (select from fresh)
        ) endpoint
        where not exists (select from webhook_position where webhook_position.endpoint = endpoint.id)
      ), judged as materialized (
        select endpoint.*, greatest(after, after_position) as after, reached as upto,
               sum(events) over (order by work, account) > %3$s or %4$s as falls_behind
        from listener endpoint, span
      ), target as materialized (
        select * from judged where not falls_behind
      ), left_behind as (
        insert into webhook_position (endpoint, position, check_at)
        select id, after, now() from judged where falls_behind and after < upto
        returning endpoint
      ), unblocked as (
        update webhook_position set check_at = now() where endpoint = any(array(select subject from fresh))
        returning endpoint
      ), moved as (
        update webhook_cursor set position = reached, steps = steps + 1 from span
      ), %5$s with_new_work as materialized (
        select * from fed
        union all
        select subject, true from fresh where type = 'webhook_endpoint.resumed'
      ), %6$s
      select subscribed, exists (select from with_new_work) as added,
             exists (select from span where reached < head) as more,
             exists (select from left_behind) or exists (select from unblocked)
               or exists (select from webhook_position where check_at <= now()) as behind
      from state
      """
          .formatted(
              EVENTS_PER_STEP,
              LOCK_CURSOR,
              DELIVERIES_PER_STEP,
              isFull("now() - interval '5 seconds'"),
              MAKE,
              WAKE);

  // An endpoint that reaches the cursor follows it again. Holding the cursor's lock keeps FAN_OUT
  // from passing it at that moment.
  private static final String CATCH_UP =
      """
      with seen as materialized (
        select steps from webhook_cursor
      ), span as materialized (
        select position as reached from webhook_cursor
        where exists (select from webhook_position where check_at <= now()) and %1$s
      ), chosen as materialized (
        select endpoint.id, endpoint.account, status, event_types, behind.position as after,
               all_accounts and role = 'admin' and not disabled as sees_all, %2$s as is_full
        from (
          select * from webhook_position where check_at <= now() and exists (select from span)
          order by check_at limit %3$s
        ) behind
        join webhook_endpoint endpoint on endpoint.id = behind.endpoint
        join account on account.id = endpoint.account
      ), target as materialized (
        select chosen.*, least(reached, case when sees_all then after + events else (
                 select position from event_party where account = chosen.account and position > after
                 order by position offset events - 1 limit 1) end) as upto
        from chosen, span, lateral (
          select least(case when status = 'paused' then %4$s else %5$s end,
                       %6$s / greatest(1, (select count(*) from chosen where not is_full))) as events
        ) share
        where not is_full and status <> 'deleted'
      ), caught_up as (
        delete from webhook_position where endpoint = any(array(
          select id from target, span where upto >= reached
          union all select id from chosen where status = 'deleted'))
      ), advanced as (
        update webhook_position set position = next.position, check_at = next.check_at
        from (
          select id, upto, now() from target, span where upto < reached
          union all
          select id, after, case when status = 'active' then now() + interval '500 milliseconds' end
          from chosen where is_full
        ) next (id, position, check_at)
        where endpoint = next.id
      ), moved as (
        update webhook_cursor set steps = steps + 1 from span
      ), %7$s with_new_work as (
        select * from fed
      ), %8$s
      select exists (select from fed) as added, exists (select from chosen) as more
      """
          .formatted(
              LOCK_CURSOR,
              isFull("now()"),
              ENDPOINTS_PER_CATCH_UP,
              MAX_PAUSED_DELIVERIES,
              MAX_EVENTS_PER_CATCH_UP,
              DELIVERIES_PER_STEP,
              MAKE,
              WAKE);

  // A bulk replay advances by id, so a delivery that fails again is not replayed twice.
  private static final String REPLAY =
      """
      with replay as materialized (
        select * from webhook_replay order by since is not null, id limit 1 for update
      ), chosen as materialized (
        select delivery as id from replay where delivery is not null
        union all
        select failed.id from replay, lateral (
          select id from webhook_delivery
          where endpoint = replay.endpoint and status = 'failed' and id > replay.reached
            and finished_at between replay.since and replay.created_at
          order by id limit $1
        ) failed where replay.since is not null
      ), replayed as (
        update webhook_delivery
        set status = 'pending', failures = 0, replays = replays + 1, next_attempt_at = now(), finished_at = null
        where id = any(array(select id from chosen))
      ), with_new_work as (
        select endpoint, reached = '' as restart from replay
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
   * @param added whether there is something new to send
   * @param more whether another step may find work at once
   */
  record Step(boolean added, boolean more) {
    static final Step NONE = new Step(false, false);
  }

  /**
   * @param subscribed whether anyone at all has an endpoint
   * @param behind whether an endpoint is ready to catch up
   */
  record FanOut(Step step, boolean subscribed, boolean behind) {}

  private final QueueConnection sql;

  FanOutStore(QueueConnection sql) {
    this.sql = sql;
  }

  /** Turns the next events of the log into deliveries. */
  Future<FanOut> fanOut() {
    return sql.list(
            FAN_OUT,
            Tuple.tuple(),
            row -> new FanOut(step(row), row.getBoolean("subscribed"), row.getBoolean("behind")))
        .map(rows -> rows.get(0));
  }

  /** Makes the next deliveries of some endpoints that are behind. */
  Future<Step> catchUp() {
    return sql.list(CATCH_UP, Tuple.tuple(), FanOutStore::step).map(rows -> rows.get(0));
  }

  /** Does part of the next replay. Returns whether there was one. */
  Future<Boolean> replay() {
    return sql.list(REPLAY, Tuple.of(REPLAYS_PER_STEP), row -> row.getBoolean(0))
        .map(rows -> rows.get(0));
  }

  private static Step step(Row row) {
    return new Step(row.getBoolean("added"), row.getBoolean("more"));
  }

  /** The condition that the queue of the row named {@code endpoint} is full. */
  private static String isFull(String dueBy) {
    return """
        case endpoint.status
          when 'paused' then exists (select from webhook_delivery delivery
            where delivery.endpoint = endpoint.id and next_attempt_at is not null offset %s)
          when 'active' then exists (select from webhook_delivery delivery
            where delivery.endpoint = endpoint.id and next_attempt_at <= %s offset %s)
          else false end
        """
        .formatted(MAX_PAUSED_DELIVERIES - 1, dueBy, MAX_DUE_DELIVERIES - 1);
  }
}
