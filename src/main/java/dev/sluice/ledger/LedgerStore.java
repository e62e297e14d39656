package dev.sluice.ledger;

import dev.sluice.books.LedgerTime;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.database.Database;
import dev.sluice.stellar.EventCursor;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The one row of the {@code ledger} table. */
public final class LedgerStore {
  private static final String SELECT =
      """
      select sequence, closed_at, cursor, node_sequence, fresh_until <= clock_timestamp() as stale,
             extract(epoch from clock_timestamp() - caught_up_at)::bigint as lag_seconds
      from ledger
      """;

  private static final String UPDATE =
      """
      update ledger
      set sequence = $1, closed_at = $2, cursor = $3, node_sequence = $5,
          caught_up_at = case when $4::bigint is null then caught_up_at else clock_timestamp() end,
          fresh_until = coalesce(clock_timestamp() + $4::bigint * interval '1 second', fresh_until)
      """;

  static final Single<IngestionCursor> LOCKED =
      new Single<>(
          LockOrder.LEDGER,
          sql ->
              Database.list(sql, SELECT + " for update", Tuple.tuple(), LedgerStore::position)
                  .map(rows -> rows.get(0)),
          LedgerStore::write);

  private final Database database;

  /** The cursor, and the seconds since any replica last caught up; null if none ever has. */
  record Reading(IngestionCursor position, @Nullable Long lagSeconds) {}

  public LedgerStore(Database database) {
    this.database = database;
  }

  Future<Reading> read() {
    return database
        .list(SELECT, Tuple.tuple(), row -> new Reading(position(row), row.getLong("lag_seconds")))
        .map(rows -> rows.get(0));
  }

  private static Future<?> write(SqlClient sql, IngestionCursor position) {
    Duration freshFor = position.freshFor();
    return sql.preparedQuery(UPDATE)
        .execute(
            Tuple.of(
                position.time().sequence(),
                position.time().closedAt().atOffset(ZoneOffset.UTC),
                position.cursor().text(),
                freshFor == null ? null : freshFor.toSeconds(),
                position.nodeLedger()));
  }

  private static IngestionCursor position(Row row) {
    return new IngestionCursor(
        LedgerTime.of(row),
        new EventCursor(row.getString("cursor")),
        null,
        row.getLong("node_sequence"));
  }
}
