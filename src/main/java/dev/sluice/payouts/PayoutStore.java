package dev.sluice.payouts;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Memo;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code payout} table. */
public final class PayoutStore {
  /** What each payout's escrow should hold. */
  public static final String ESCROWS =
      "select id, asset, stroops + withdrawal_fee_stroops from payout"
          + " where status not in ('confirmed', 'failed') and purpose <> 'sweep'";

  private static final TableSchema<Payout> SCHEMA =
      TableSchema.<Payout>of("payout")
          .key("id", TEXT, Payout::id)
          .immutable("account", TEXT, payout -> payout.order().account())
          .immutable("owner", TEXT, payout -> payout.order().owner())
          .immutable("source", TEXT, payout -> payout.order().source())
          .immutable("purpose", TEXT, payout -> payout.order().purpose())
          .immutable("reference", TEXT, payout -> payout.order().reference())
          .immutable("asset", TEXT, payout -> payout.order().asset())
          .immutable("stroops", STROOPS, payout -> payout.order().amount())
          .immutable("destination", TEXT, payout -> payout.order().destination().address())
          .immutable("memo_type", TEXT, payout -> memoOf(payout).map(Memo::type).orElse(null))
          .immutable("memo", TEXT, payout -> memoOf(payout).map(Memo::value).orElse(null))
          .immutable("metadata", TEXT, payout -> payout.order().metadata())
          .immutable("created_ledger", BIGINT, Payout::createdLedger)
          .immutable("created_at", TIMESTAMP, Payout::createdAt)
          .immutable("withdrawal_fee_stroops", STROOPS, Payout::fee)
          .immutable("counted_at", TIMESTAMP, payout -> payout.clearance().countedAt())
          .mutable("gateway_counted_at", TIMESTAMP, payout -> payout.clearance().gatewayCountedAt())
          .mutable("review", TEXT, payout -> payout.clearance().review())
          .mutable("status", TEXT, Payout::status)
          .mutable("reason", TEXT, Payout::reason)
          .mutable("held", BOOLEAN, Payout::isHeld)
          .mutable("tx_hash", TEXT, Payout::transactionHash)
          .mutable("ledger", BIGINT, Payout::ledger)
          .mutable("signings", BIGINT, payout -> payout.effort().signings())
          .mutable("strikes", BIGINT, payout -> payout.effort().strikes())
          .mutable("bid_stroops", BIGINT, payout -> payout.effort().bidStroops())
          .mutable("not_before_ledger", BIGINT, payout -> payout.effort().notBeforeLedger())
          .mutable("version", BIGINT, Payout::version)
          .build();

  static final RowTable<Payout> ROWS =
      RowTable.updatable(
          LockOrder.PAYOUT,
          Payout::id,
          "select * from payout where id = any($1::text[]) order by id for update",
          PayoutStore::payout,
          SCHEMA);

  private final Database database;

  public PayoutStore(Database database) {
    this.database = database;
  }

  Future<Optional<Payout>> find(String id) {
    return database.first("select * from payout where id = $1", Tuple.of(id), PayoutStore::payout);
  }

  Future<List<Payout>> list(Page page, Listing listing) {
    return page.fetch(database, listing, PayoutStore::payout);
  }

  private static Optional<Memo> memoOf(Payout payout) {
    return Optional.ofNullable(payout.order().destination().memo());
  }

  /** Reads the columns {@code memo_type} and {@code memo}. */
  public static @Nullable Memo memo(Row row) {
    String value = row.getString("memo");
    return value == null ? null : new Memo(Cells.choice(row, "memo_type", Memo.Type.class), value);
  }

  static Payout payout(Row row) {
    return new Payout(
        row.getString("id"),
        new Order(
            row.getString("account"),
            row.getString("source"),
            row.getString("purpose"),
            row.getString("reference"),
            Cells.asset(row),
            Cells.amount(row, "stroops"),
            new Destination(new Address(row.getString("destination")), memo(row)),
            new Metadata(row.getString("metadata")),
            row.getString("owner")),
        row.getLong("created_ledger"),
        Cells.time(row, "created_at"),
        Cells.choice(row, "status", Payout.Status.class),
        row.getString("reason"),
        row.getString("tx_hash"),
        row.getLong("ledger"),
        new Payout.Effort(
            row.getInteger("signings"),
            row.getInteger("strikes"),
            row.getLong("bid_stroops"),
            row.getLong("not_before_ledger")),
        row.getLong("version"),
        new Clearance(
            Cells.amount(row, "withdrawal_fee_stroops"),
            row.getValue("review") == null
                ? null
                : Cells.choice(row, "review", Clearance.Review.class),
            Cells.timeOrNull(row, "counted_at"),
            Cells.timeOrNull(row, "gateway_counted_at")));
  }
}
