package dev.sluice.settlements;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The {@code settlement_schedule} table, with a row for each merchant and asset. */
final class ScheduleStore {
  // Each turn locks hundreds of payments, so a crowd that is due at midnight is spread over
  // ledgers.
  static final String DUE =
      """
      select due_second, key from settlement_schedule where due_second <= $1 and (due_second, key) > ($2, $3)
      order by due_second, key limit least($4::bigint, 16)
      """;

  static final RowTable<Schedule> ROWS =
      new RowTable<>(
          LockOrder.SCHEDULE,
          Schedule::key,
          "select * from settlement_schedule where key = any($1::text[]) order by key for update",
          ScheduleStore::schedule,
          """
          insert into settlement_schedule (key, id, merchant, asset, instruction, beneficiary, every_seconds,
            starts_at, minimum_stroops, approved, created_at, due_second, last_settlement, last_failure_code,
            version)
          select * from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::bytea[],
            $7::bigint[], $8::timestamptz[], $9::bigint[], $10::boolean[], $11::timestamptz[], $12::bigint[],
            $13::text[], $14::text[], $15::bigint[])
          on conflict (key) do update set (id, instruction, beneficiary, every_seconds, starts_at,
              minimum_stroops, approved, created_at, due_second, last_settlement, last_failure_code, version)
            = (excluded.id, excluded.instruction, excluded.beneficiary, excluded.every_seconds,
               excluded.starts_at, excluded.minimum_stroops, excluded.approved, excluded.created_at,
               excluded.due_second, excluded.last_settlement, excluded.last_failure_code, excluded.version)
          """,
          ScheduleStore::columns);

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

  private static Columns<Schedule> columns(Columns<Schedule> columns) {
    return columns
        .text(Schedule::key)
        .text(row -> row.terms().id())
        .text(row -> row.terms().merchant())
        .text(row -> row.terms().asset())
        .text(row -> row.terms().instruction().encode())
        .bytes(row -> row.terms().sealedBeneficiary())
        .number(row -> row.terms().cadence().everySeconds())
        .time(row -> row.terms().cadence().startsAt())
        .amount(row -> row.terms().minimum())
        .flag(row -> row.terms().approved())
        .time(row -> row.terms().createdAt())
        .number(row -> row.nextAt() == null ? null : row.nextAt().getEpochSecond())
        .text(Schedule::lastSettlement)
        .text(Schedule::lastFailureCode)
        .number(Schedule::version);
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
        row.getLong("version"));
  }
}
