package dev.sluice.settlements;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.BYTEA;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code settlement_schedule} table, with a row for each merchant and asset. */
final class ScheduleStore {
  // Each run locks hundreds of payments, so the limit spreads schedules that are due together over
  // several ledgers.
  static final String DUE =
      """
      select due_second, key from settlement_schedule where due_second <= $1 and (due_second, key) > ($2, $3)
      order by due_second, key limit least($4::bigint, 16)
      """;

  private static final TableSchema<Schedule> SCHEMA =
      TableSchema.<Schedule>of("settlement_schedule")
          .key("key", TEXT, Schedule::key)
          .mutable("id", TEXT, row -> row.terms().id())
          .immutable("merchant", TEXT, row -> row.terms().merchant())
          .immutable("asset", TEXT, row -> row.terms().asset())
          .mutable("instruction", TEXT, row -> row.terms().instruction().encode())
          .mutable("beneficiary", BYTEA, row -> row.terms().sealedBeneficiary())
          .mutable("every_seconds", BIGINT, row -> row.terms().interval().everySeconds())
          .mutable("starts_at", TIMESTAMP, row -> row.terms().interval().startsAt())
          .mutable("minimum_stroops", STROOPS, row -> row.terms().minimum())
          .mutable("approved", BOOLEAN, row -> row.terms().approved())
          .mutable("created_at", TIMESTAMP, row -> row.terms().createdAt())
          .mutable(
              "due_second",
              BIGINT,
              row -> row.nextAt() == null ? null : row.nextAt().getEpochSecond())
          .mutable("last_settlement", TEXT, Schedule::lastSettlement)
          .mutable("last_failure_code", TEXT, Schedule::lastFailureCode)
          .mutable(
              "last_run_at", TIMESTAMP, row -> row.lastRun() == null ? null : row.lastRun().at())
          .mutable(
              "last_skip_reason",
              TEXT,
              row -> row.lastRun() == null ? null : row.lastRun().skipReason())
          .mutable("version", BIGINT, Schedule::version)
          .build();

  static final RowTable<Schedule> ROWS =
      RowTable.updatable(
          LockOrder.SCHEDULE,
          Schedule::key,
          "select * from settlement_schedule where key = any($1::text[]) order by key for update",
          ScheduleStore::schedule,
          SCHEMA);

  private final Database database;

  ScheduleStore(Database database) {
    this.database = database;
  }

  Future<List<Schedule>> active(Page page, Optional<String> merchant) {
    Listing listing =
        new Listing("(select * from settlement_schedule where due_second is not null) active")
            .where("merchant = ?", merchant);
    return page.fetch(database, listing, ScheduleStore::schedule);
  }

  private static Schedule.@Nullable Run lastRun(Row row) {
    Instant at = Cells.timeOrNull(row, "last_run_at");
    SkipReason reason =
        row.getValue("last_skip_reason") == null
            ? null
            : Cells.choice(row, "last_skip_reason", SkipReason.class);
    return at == null ? null : new Schedule.Run(at, reason);
  }

  private static Schedule schedule(Row row) {
    Long dueSecond = row.getLong("due_second");
    return new Schedule(
        new Schedule.Terms(
            row.getString("id"),
            row.getString("merchant"),
            Cells.asset(row),
            Instruction.decode(row.getString("instruction")),
            row.getBuffer("beneficiary"),
            new ScheduleInterval(Cells.time(row, "starts_at"), row.getLong("every_seconds")),
            Cells.amount(row, "minimum_stroops"),
            row.getBoolean("approved"),
            Cells.time(row, "created_at")),
        dueSecond == null ? null : Instant.ofEpochSecond(dueSecond),
        row.getString("last_settlement"),
        row.getString("last_failure_code"),
        lastRun(row),
        row.getLong("version"));
  }
}
