package dev.sluice.settlements;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The {@code settlement} table. */
final class SettlementStore {
  static final RowTable<Settlement> ROWS =
      new RowTable<>(
          LockOrder.SETTLEMENT,
          Settlement::id,
          "select * from settlement where id = any($1::text[]) order by id for update",
          SettlementStore::settlement,
          """
          insert into settlement (id, merchant, asset, stroops, fee_stroops, lines, instruction, carrier,
            schedule, created_at, status, remark, ended_at)
          select * from unnest($1::text[], $2::text[], $3::text[], $4::bigint[], $5::bigint[], $6::text[],
            $7::text[], $8::text[], $9::text[], $10::timestamptz[], $11::text[], $12::text[], $13::timestamptz[])
          on conflict (id) do update set (status, remark, ended_at)
            = (excluded.status, excluded.remark, excluded.ended_at)
          """,
          SettlementStore::columns);

  private final Database database;

  SettlementStore(Database database) {
    this.database = database;
  }

  /** Stores it, with the event that its status names. */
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

  private static Columns<Settlement> columns(Columns<Settlement> columns) {
    return columns
        .text(Settlement::id)
        .text(Settlement::merchant)
        .text(Settlement::asset)
        .amount(Settlement::amount)
        .amount(Settlement::fee)
        .text(row -> SettlementItem.encode(row.netting().lines()))
        .text(row -> row.instruction().encode())
        .text(row -> row.carrier() == null ? null : row.carrier().id())
        .text(Settlement::schedule)
        .time(Settlement::createdAt)
        .text(Settlement::status)
        .text(row -> row.end() == null ? null : row.end().remark())
        .time(row -> row.end() == null ? null : row.end().at());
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
