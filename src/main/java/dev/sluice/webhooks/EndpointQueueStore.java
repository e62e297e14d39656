package dev.sluice.webhooks;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Ids;
import dev.sluice.database.TableSchema;
import dev.sluice.database.UnreadableRows;
import dev.sluice.events.Event;
import dev.sluice.events.EventStore;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The sender's SQL statements, each for many endpoints at once. A {@code webhook_lane} row holds
 * the lease on one endpoint's whole queue. That limits the endpoint's requests across replicas, and
 * a delivery needs no write until it has been attempted.
 */
final class EndpointQueueStore {
  /** A lease's expiry, which is how long a crashed replica's endpoints go unserved. */
  private static final String LEASE_END = "now() + interval '10 seconds'";

  /** What a request adds to its event's data: the envelope and Sluice's headers. */
  private static final long REQUEST_OVERHEAD_BYTES = 512;

  private static final long RESTARTS_PER_STEP = 5000;

  private static final String CLAIM =
      """
      with healthy as (
        select endpoint from webhook_lane
        where (failing_since is null) = true and due_at <= now() and leased_until < now()
        order by due_at limit $2 for update skip locked
      ), failing as (
        select endpoint from webhook_lane
        where (failing_since is null) = false and due_at <= now() and leased_until < now()
        order by due_at limit least($3, $2 - (select count(*) from healthy)) for update skip locked
      )
      update webhook_lane set owner = $1, leased_until = %s
      where endpoint = any(array(select endpoint from healthy union all select endpoint from failing))
      returning endpoint, failing_since, waiting_until
      """
          .formatted(LEASE_END);

  private static final String OWNED =
      """
      with owned as materialized (
        select lane.endpoint, given.failing_since, given.waiting_until
        from unnest($1::text[], $2::timestamptz[], $3::timestamptz[]) given (endpoint, failing_since, waiting_until)
        join webhook_lane lane on lane.endpoint = given.endpoint
        where lane.owner = $4 order by lane.endpoint for update of lane
      )
      """;

  private static final String RENEW =
      OWNED
          + """
          update webhook_lane lane
          set leased_until = %s, failing_since = owned.failing_since, waiting_until = owned.waiting_until
          from owned where lane.endpoint = owned.endpoint
          returning lane.endpoint
          """
              .formatted(LEASE_END);

  // `seen` is from this statement's snapshot, and `lane` is the newest row. If their counts
  // differ, work was added that the snapshot does not show. An overdue queue becomes due now,
  // behind the queues that are already waiting.
  private static final String RELEASE =
      OWNED
          + """
          , seen as materialized (
            select owned.*, lane.wakes,
                   (select greatest(next_attempt_at, now(), owned.waiting_until) from webhook_delivery delivery
                    where delivery.endpoint = owned.endpoint and next_attempt_at is not null
                      and endpoint.status = 'active'
                    order by next_attempt_at limit 1) as due_at
            from owned join webhook_lane lane on lane.endpoint = owned.endpoint
            left join webhook_endpoint endpoint on endpoint.id = owned.endpoint
          )
          update webhook_lane lane
          set owner = null, leased_until = '-infinity', failing_since = seen.failing_since,
              waiting_until = seen.waiting_until,
              due_at = case when lane.restart_after is not null then now()
                            when lane.wakes = seen.wakes then seen.due_at
                            else greatest(now(), seen.waiting_until) end
          from seen where lane.endpoint = seen.endpoint
          """;

  // PostgreSQL knows the length of a stored text without reading it.
  private static final String DUE =
      """
      with lane as materialized (
        select endpoint.id, account.id as account, role, disabled, room, string_to_array(held, ' ') as held,
               coalesce(octet_length(headers), 0) as header_bytes
        from unnest($1::text[], $2::bigint[], $3::text[]) given (id, room, held)
        join webhook_endpoint endpoint on endpoint.id = given.id and endpoint.status = 'active'
        join account on account.id = endpoint.account
      )
      select due.id as delivery, lane.id as endpoint, account, attempts, failures, replays, due.position,
             not disabled and (role = 'admin' or account = any(parties)) as permitted,
             octet_length(event.data) as data_bytes, header_bytes
      from lane, lateral (
        select * from webhook_delivery
        where endpoint = lane.id and next_attempt_at <= now() and id <> all(lane.held)
        order by next_attempt_at, id limit lane.room
      ) due, lateral (select * from event where position = due.position limit 1) event
      """;

  private static final String EVENTS = "select * from event where position = any($1::bigint[])";

  private static final String CHANGED =
      """
      select endpoint.*, restart_after is not null as restarting
      from unnest($1::text[], $2::bigint[]) known (id, version)
      join webhook_endpoint endpoint on endpoint.id = known.id
      join webhook_lane lane on lane.endpoint = known.id
      where endpoint.version <> known.version or restart_after is not null
      """;

  // The lease holder does this, so that it cannot overlap with the storing of a result. An attempt
  // that is brought forward uses up no retry. A delivery that is locked is being replayed, and
  // waiting for it could deadlock.
  private static final String RESTART =
      """
      with asked as materialized (
        select endpoint, restart_after from webhook_lane
        where endpoint = any($1::text[]) and restart_after is not null and owner = $3
        order by endpoint for update
      ), batch as materialized (
        select endpoint, restart_after = '' as is_first, array(
          select id from webhook_delivery
          where endpoint = asked.endpoint and status = 'pending' and id > restart_after order by id limit $2) as ids
        from asked
      ), brought_forward as (
        update webhook_delivery set next_attempt_at = now(), failures = greatest(failures - 1, 0)
        where id = any(array(
          select id from webhook_delivery
          where id = any(array(select unnest(ids) from batch)) and coalesce(next_attempt_at > now(), false)
          for update skip locked))
      ), advanced as (
        update webhook_lane lane
        set restart_after = case when cardinality(ids) >= $2 then ids[cardinality(ids)] end
        from batch where lane.endpoint = batch.endpoint
      )
      select endpoint from batch where is_first
      """;

  /** The input of {@link #RECORD}: an attempt, and the state that it leaves its delivery in. */
  private static final TableSchema<DeliveryResult> RESULTS =
      TableSchema.<DeliveryResult>of("result")
          .key("id", TEXT, result -> result.attempt().id())
          .immutable("endpoint", TEXT, result -> result.attempt().endpoint())
          .immutable("delivery", TEXT, result -> result.attempt().delivery())
          .immutable("outcome", TEXT, result -> result.attempt().outcome())
          .immutable("response_status", BIGINT, result -> result.attempt().responseStatus())
          .immutable("response_body", TEXT, result -> result.attempt().responseBody())
          .immutable("latency_millis", BIGINT, result -> result.attempt().latencyMillis())
          .immutable("created_at", TIMESTAMP, result -> result.attempt().createdAt())
          .immutable("earlier_attempts", BIGINT, result -> result.due().attempts())
          .immutable("earlier_replays", BIGINT, result -> result.due().replays())
          .immutable("failures", BIGINT, DeliveryResult::failures)
          .immutable("status", TEXT, DeliveryResult::status)
          .immutable(
              "wait_millis",
              BIGINT,
              result -> result.retryIn().map(Duration::toMillis).orElse(null))
          .build();

  // Idempotent. The count of attempts keeps a replica that froze and lost its lease from
  // overwriting what its successor has recorded. A delivery that was replayed during the attempt
  // stays as the replay left it.
  private static final String RECORD =
      """
      with result as materialized (
        select * from %s
      ), logged as (
        insert into webhook_attempt (id, endpoint, delivery, outcome, response_status, response_body,
                                     latency_millis, created_at)
        select id, endpoint, delivery, outcome, response_status, response_body, latency_millis, created_at
        from result on conflict do nothing
      )
      update webhook_delivery delivery
      set attempts = attempts + 1,
          status = case when replays = earlier_replays then result.status else delivery.status end,
          failures = case when replays = earlier_replays then result.failures else delivery.failures end,
          next_attempt_at = case when replays = earlier_replays
                                 then now() + wait_millis * interval '1 millisecond' else next_attempt_at end,
          finished_at = case when replays <> earlier_replays then finished_at when wait_millis is null then now() end
      from result where delivery.id = result.delivery and attempts = earlier_attempts
      """
          .formatted(RESULTS.unnest("result"));

  /**
   * @param endpoint empty if its row is unreadable
   * @param restarting whether its pending retries are to be brought forward
   */
  record Change(String id, Optional<Endpoint> endpoint, boolean restarting) {}

  private final QueueConnection sql;
  private final String owner = Ids.random(16);

  EndpointQueueStore(QueueConnection sql) {
    this.sql = sql;
  }

  /**
   * Leases up to {@code most} queues that are due, of which at most {@code mostFailing} are
   * failing.
   */
  Future<List<EndpointQueue>> claim(long most, long mostFailing, HeldEvents events) {
    return sql.list(
        CLAIM,
        Tuple.of(owner, most, mostFailing),
        row ->
            new EndpointQueue(
                row.getString("endpoint"),
                Cells.timeOrNull(row, "failing_since"),
                Cells.timeOrNull(row, "waiting_until"),
                events));
  }

  /** Renews the leases, and returns the endpoints whose leases this replica still holds. */
  Future<List<String>> renew(List<EndpointQueue> queues) {
    return forEach(queues, RENEW, this::owned, row -> row.getString(0));
  }

  Future<Void> release(List<EndpointQueue> queues) {
    return forEach(queues, RELEASE, this::owned, row -> row).mapEmpty();
  }

  /**
   * Loads as many due deliveries as each queue has room for, except those that it already holds.
   */
  Future<List<DueDelivery>> due(List<EndpointQueue> queues) {
    return forEach(
        queues,
        DUE,
        columns ->
            columns
                .text(EndpointQueue::endpoint)
                .number(EndpointQueue::room)
                .text(queue -> String.join(" ", queue.held()))
                .tuple(),
        row ->
            new DueDelivery(
                row.getString("delivery"),
                row.getString("endpoint"),
                row.getString("account"),
                row.getInteger("attempts"),
                row.getInteger("failures"),
                row.getInteger("replays"),
                row.getBoolean("permitted"),
                row.getLong("position"),
                row.getLong("data_bytes") + row.getLong("header_bytes") + REQUEST_OVERHEAD_BYTES));
  }

  Future<List<Event>> events(List<Long> positions) {
    return forEach(
        positions, EVENTS, columns -> columns.number(each -> each).tuple(), EventStore::event);
  }

  /** Loads the endpoints that their queues have not loaded yet, or that have changed since. */
  Future<List<Change>> changed(List<EndpointQueue> queues) {
    return forEach(
        queues,
        CHANGED,
        columns -> columns.text(EndpointQueue::endpoint).number(EndpointQueue::version).tuple(),
        row ->
            new Change(
                row.getString("id"),
                UnreadableRows.skipping(EndpointStore::endpoint).apply(row),
                row.getBoolean("restarting")));
  }

  /**
   * Makes some of the pending retries due. Returns the endpoints for which this step is the first.
   */
  Future<List<String>> restart(List<String> endpoints) {
    return forEach(
        endpoints,
        RESTART,
        columns ->
            columns
                .text(each -> each)
                .tuple()
                .addLong(RESTARTS_PER_STEP / endpoints.size())
                .addString(owner),
        row -> row.getString(0));
  }

  Future<Void> record(List<DeliveryResult> results) {
    return forEach(results, RECORD, columns -> RESULTS.bind(columns).tuple(), row -> row)
        .mapEmpty();
  }

  private Tuple owned(Columns<EndpointQueue> columns) {
    return columns
        .text(EndpointQueue::endpoint)
        .time(EndpointQueue::failingSince)
        .time(EndpointQueue::waitingUntil)
        .tuple()
        .addString(owner);
  }

  private <V, T> Future<List<T>> forEach(
      List<V> rows,
      String statement,
      Function<Columns<V>, Tuple> parameters,
      Function<Row, T> reader) {
    return rows.isEmpty()
        ? Future.succeededFuture(List.of())
        : sql.list(statement, parameters.apply(new Columns<>(rows)), reader);
  }
}
