package dev.sluice.settlements;

import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The {@code settlement} table. */
final class SettlementStore {
  private static final TableSchema<Settlement> SCHEMA =
      TableSchema.<Settlement>of("settlement")
          .key("id", TEXT, Settlement::id)
          .immutable("merchant", TEXT, Settlement::merchant)
          .immutable("asset", TEXT, Settlement::asset)
          .immutable("stroops", STROOPS, Settlement::amount)
          .immutable("fee_stroops", STROOPS, Settlement::fee)
          .immutable("lines", TEXT, row -> SettlementItem.encode(row.netting().items()))
          .immutable("instruction", TEXT, row -> row.instruction().encode())
          .immutable("carrier", TEXT, row -> row.carrier() == null ? null : row.carrier().id())
          .immutable("schedule", TEXT, Settlement::schedule)
          .immutable("created_at", TIMESTAMP, Settlement::createdAt)
          .mutable("status", TEXT, Settlement::status)
          .mutable("remark", TEXT, row -> row.end() == null ? null : row.end().remark())
          .mutable("ended_at", TIMESTAMP, row -> row.end() == null ? null : row.end().at())
          .build();

  static final RowTable<Settlement> ROWS =
      RowTable.updatable(
          LockOrder.SETTLEMENT,
          Settlement::id,
          "select * from settlement where id = any($1::text[]) order by id for update",
          SettlementStore::settlement,
          SCHEMA);

  private final Database database;

  SettlementStore(Database database) {
    this.database = database;
  }

  /** Stores the settlement and emits the event for its status. */
  static Settlement record(Work work, Settlement settlement) {
    work.put(ROWS, settlement);
    String step = settlement.end() == null ? "created" : Enums.name(settlement.status());
    work.emit("settlement." + step, settlement.toJson(), settlement.merchant());
    return settlement;
  }

  Future<Optional<Settlement>> find(String id) {
    return database.first(
        "select * from settlement where id = $1", Tuple.of(id), SettlementStore::settlement);
  }

  Future<List<Settlement>> list(Page page, Listing listing) {
    return page.fetch(database, listing, SettlementStore::settlement);
  }

  private static Settlement settlement(Row row) {
    String carrier = row.getString("carrier");
    Instant endedAt = Cells.timeOrNull(row, "ended_at");
    return new Settlement(
        row.getString("id"),
        row.getString("merchant"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        new Netting(SettlementItem.decode(row.getString("lines"))),
        Instruction.decode(row.getString("instruction")),
        carrier == null
            ? null
            : new PayoutMethod.Carrier(carrier, Cells.amount(row, "fee_stroops")),
        row.getString("schedule"),
        Cells.time(row, "created_at"),
        endedAt == null
            ? null
            : new Settlement.End(
                Cells.choice(row, "status", Settlement.Status.class),
                row.getString("remark"),
                endedAt));
  }
}
