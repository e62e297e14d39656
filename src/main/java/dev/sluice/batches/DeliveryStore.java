package dev.sluice.batches;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.database.Database;
import dev.sluice.streams.StreamStore;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * Reads what became of the objects that rows made. Their own tables are the only record, so running
 * a batch writes nothing for this.
 */
final class DeliveryStore {
  /** Counting reads an object for each row, so one request counts no more than this many. */
  static final long MAX_COUNTED_ROWS = 4L * ParsedFile.MAX_ROWS;

  /** A larger batch takes long enough to count that its counts are shared among requests. */
  private static final int MAX_UNCACHED_ROWS = 1000;

  private static final Duration CACHE_LIFETIME = Duration.ofSeconds(2);
  private static final int MAX_CACHED = 1000;

  /** A rejected row is stored as an array, whose text is no object's id. */
  private static final String MADE =
      """
      batch_chunk, json_array_elements_text(outcomes::json) with ordinality made (id, place),
        lateral (%s limit 1) delivery
      """;

  private static final String COUNTS =
      "select status, count(*) from " + MADE + " where batch = $1 and rows_before < $2 group by 1";

  private static final String WITH_STATUS =
      "select rows_before, made.id, status, failure_code from "
          + MADE
          + " where batch = $1 and last_line > $2 and status = $3 order by rows_before, place limit $4";

  private static final String BY_IDS =
      "select made.id, delivery.* from unnest($1::text[]) made (id), lateral (%s limit 1) delivery";

  /** The margin allows for the replicas' clocks. */
  private static final String ANY_RETURN =
      """
      select from batch join transfer_return on sender = account
        and sent_at between batch.created_at - interval '1 hour' and coalesce(ended_at, now()) + interval '1 hour'
      where batch.id = $1 limit 1
      """;

  /** An object, and the chunk that made it. */
  record Found(long rowsBefore, String id, Delivery delivery) {}

  private final Database database;
  private final Cache<String, CompletableFuture<Map<String, Long>>> cache =
      Caffeine.newBuilder().maximumSize(MAX_CACHED).expireAfterWrite(CACHE_LIFETIME).build();

  DeliveryStore(Database database) {
    this.database = database;
  }

  static long rowsToCount(Batch batch) {
    return batch.source().kind() == Kind.TRANSFERS ? 0 : batch.succeeded();
  }

  /** The batch with its counts. */
  Future<JsonObject> view(Batch batch) {
    return counts(batch).map(counts -> Delivery.withCounts(batch, counts));
  }

  /** How many of the batch's objects have each status. */
  private Future<Map<String, Long>> counts(Batch batch) {
    if (batch.succeeded() == 0) {
      return Future.succeededFuture(Map.of());
    }
    if (batch.source().kind() != Kind.TRANSFERS) {
      return cachedCounts(batch);
    }
    return database
        .first(ANY_RETURN, Tuple.of(batch.id()), row -> true)
        .compose(
            any ->
                any.isPresent()
                    ? cachedCounts(batch)
                    : Future.succeededFuture(Map.of(Delivery.COMPLETED, batch.succeeded())));
  }

  /** The deliveries of those of the rows that made an object, by its id. */
  Future<Map<String, Delivery>> of(Kind kind, List<Result> rows) {
    String[] ids = rows.stream().flatMap(row -> row.madeId().stream()).toArray(String[]::new);
    return database
        .list(
            BY_IDS.formatted(statusOf(kind)),
            Tuple.tuple().addArrayOfString(ids),
            row -> Map.entry(row.getString("id"), delivery(row)))
        .map(all -> all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** In file order, from the start of the first chunk that ends after {@code line}. */
  Future<List<Found>> withStatus(Batch batch, String status, long line, long limit) {
    return database.list(
        WITH_STATUS.formatted(statusOf(batch.source().kind())),
        Tuple.of(batch.id(), line, status, limit),
        row -> new Found(row.getLong("rows_before"), row.getString("id"), delivery(row)));
  }

  private Future<Map<String, Long>> cachedCounts(Batch batch) {
    if (batch.succeeded() <= MAX_UNCACHED_ROWS) {
      return count(batch);
    }
    return Future.fromCompletionStage(
        cache.get(batch.id(), id -> count(batch).toCompletionStage().toCompletableFuture()),
        Vertx.currentContext());
  }

  private Future<Map<String, Long>> count(Batch batch) {
    return database
        .list(
            COUNTS.formatted(statusOf(batch.source().kind())),
            Tuple.of(batch.id(), batch.rowsDone()),
            row -> Map.entry(row.getString(0), row.getLong(1)))
        .map(all -> all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** Selects the {@code status} and {@code failure_code} of the object {@code made.id}. */
  private static String statusOf(Kind kind) {
    return switch (kind) {
      case TRANSFERS ->
          """
          select coalesce(back, 'completed') as status, back as failure_code
          from (select (select 'returned' from transfer_return where transfer = made.id) as back) found
          where starts_with(made.id, 'tr_')
          """;
      case WITHDRAWALS ->
          """
          select status, case when status = 'failed' then reason end as failure_code
          from payout where payout.id = made.id
          """;
      case STREAMS ->
          "select %s as status, null::text as failure_code from stream where stream.id = made.id"
              .formatted(StreamStore.STATUS);
      case REMITTANCES ->
          """
          select status,
            case when status not in ('failed', 'cancelled') then null
                 when declined then 'declined'
                 when history like '%,null,"expired"]]' then 'expired'
                 else status end as failure_code
          from remittance_state where remittance_state.id = made.id
          """;
    };
  }

  private static Delivery delivery(Row row) {
    return new Delivery(row.getString("status"), row.getString("failure_code"));
  }
}
