package dev.sluice.webhooks;

import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.SweepVerticle;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Queries of deliveries and attempts for the API, and the statements that prune them. */
public final class DeliveryStore {
  private static final int MAX_COUNT = 1_000_000;
  private static final String BY_IDS = "select * from webhook_delivery where id = any($1::text[])";

  static final RowTable<Delivery> ROWS =
      RowTable.lookup(Delivery::id, BY_IDS, DeliveryStore::delivery);

  private static final String BACKLOG =
      """
      select count(*) from (
        select from webhook_lane lane
        join webhook_endpoint endpoint on endpoint.id = lane.endpoint and endpoint.status = 'active'
        join webhook_delivery delivery on delivery.endpoint = lane.endpoint and next_attempt_at is not null
        where lane.due_at is not null limit $1
      ) waiting
      """;

  private static final String PRUNE_ATTEMPTS =
      """
      delete from webhook_attempt where ctid = any(array(
        select ctid from webhook_attempt where created_at < $1 order by created_at limit $2))
      """;

  // The outer condition is evaluated again on a row that a concurrent replay has made pending.
  private static final String PRUNE_FINISHED =
      """
      delete from webhook_delivery where finished_at < $1 and id = any(array(
        select id from webhook_delivery where finished_at < $1 order by finished_at limit $2))
      """;

  private static final String PRUNE_ABANDONED =
      """
      delete from webhook_delivery where id = any(array(
        select delivery.id from webhook_endpoint endpoint
        join webhook_delivery delivery on delivery.endpoint = endpoint.id and delivery.status = 'pending'
        where endpoint.status in ('disabled', 'deleted') and endpoint.updated_at < $1 limit $2))
      """;

  private static final String PRUNE_ENDPOINTS =
      """
      with gone as (
        select id from webhook_endpoint endpoint
        where status = 'deleted' and updated_at < $1
          and not exists (select from webhook_delivery delivery where delivery.endpoint = endpoint.id)
        limit $2
      ), lanes as (
        delete from webhook_lane where endpoint in (select id from gone)
      )
      delete from webhook_endpoint where id in (select id from gone)
      """;

  private static final int MAX_REPLAY_COUNT = 100_000;

  private static final String REPLAYABLE =
      """
      select (select count(*) from (select from webhook_delivery
                where endpoint = $1 and status = 'failed' and finished_at >= $2 limit $3) found) as failed,
             (select count(*) from (select from webhook_delivery
                where endpoint = $1 and status = 'pending' limit $3) found) as pending
      """;

  /** How many deliveries a replay sends again, and how many it only brings forward. */
  record Replayable(long failed, long pending) {}

  private final Database database;

  DeliveryStore(Database database) {
    this.database = database;
  }

  /** The pruning jobs. Pending deliveries of an active or paused endpoint are never pruned. */
  public static List<SweepVerticle.Sweep> sweeps(Duration keep) {
    return List.of(PRUNE_ATTEMPTS, PRUNE_FINISHED, PRUNE_ABANDONED, PRUNE_ENDPOINTS).stream()
        .map(sql -> new SweepVerticle.Sweep(sql, keep))
        .toList();
  }

  Future<Optional<Delivery>> find(String id) {
    return database.first(
        "select * from webhook_delivery where id = $1", Tuple.of(id), DeliveryStore::delivery);
  }

  /** Runs one index scan for each status, so that this busy table needs no further index. */
  Future<List<Delivery>> list(Page page, String endpoint, Optional<Delivery.Status> status) {
    List<String> conditions =
        status.map(List::of).orElse(List.of(Delivery.Status.values())).stream()
            .map(each -> "status = '" + Enums.name(each) + "' and endpoint")
            .toList();
    return page.fetch(
        database,
        new Listing("webhook_delivery").whereAny(conditions, Optional.of(endpoint)),
        DeliveryStore::delivery);
  }

  Future<List<Attempt>> attempts(Page page, String endpoint, Optional<String> delivery) {
    Listing listing =
        new Listing("webhook_attempt")
            .where("endpoint = ?", Optional.of(endpoint))
            .where("delivery = ?", delivery);
    return page.fetch(database, listing, DeliveryStore::attempt);
  }

  Future<Replayable> replayable(String endpoint, Instant since) {
    return database
        .list(
            REPLAYABLE,
            Tuple.of(endpoint, since.atOffset(ZoneOffset.UTC), (long) MAX_REPLAY_COUNT),
            row -> new Replayable(row.getLong("failed"), row.getLong("pending")))
        .map(rows -> rows.get(0));
  }

  /** Pending deliveries of active endpoints. Counting stops at a million. */
  Future<Long> backlog() {
    return database
        .list(BACKLOG, Tuple.of((long) MAX_COUNT), row -> row.getLong(0))
        .map(rows -> rows.get(0));
  }

  private static Delivery delivery(Row row) {
    return new Delivery(
        row.getString("id"),
        row.getString("endpoint"),
        row.getString("event"),
        row.getString("event_type"),
        Cells.choice(row, "status", Delivery.Status.class),
        row.getInteger("attempts"),
        Cells.timeOrNull(row, "next_attempt_at"),
        Cells.time(row, "created_at"));
  }

  private static Attempt attempt(Row row) {
    return new Attempt(
        row.getString("id"),
        row.getString("endpoint"),
        row.getString("delivery"),
        Cells.choice(row, "outcome", Attempt.Outcome.class),
        row.getInteger("response_status"),
        row.getString("response_body"),
        row.getInteger("latency_millis"),
        Cells.time(row, "created_at"));
  }
}
