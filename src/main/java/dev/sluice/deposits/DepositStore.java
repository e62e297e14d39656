package dev.sluice.deposits;

import static dev.sluice.database.SqlType.BIGINT;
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
import dev.sluice.payouts.PayoutStore;
import dev.sluice.stellar.IncomingPayment;
import dev.sluice.stellar.Memo;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** The {@code deposit} table. */
public final class DepositStore {
  /** The audit's query for the amount that each deposit's escrow should hold. */
  public static final String ESCROWS =
      "select id, asset, stroops from deposit where status = 'unmatched'";

  /** The deposits that waited for an asset which moves again, in the form that DueWork takes. */
  static final String RESUMED =
      """
      select 0::bigint, id from deposit
      where status = 'unmatched' and reason = 'asset_stopped' and $1::bigint >= $2::bigint and id > $3
        and asset = any(array(select asset from asset where not stopped))
      order by id limit $4
      """;

  static final RowTable<Deposit> BY_EVENT =
      RowTable.lookup(
          deposit -> deposit.payment().eventId(),
          "select * from deposit where event_id = any($1::text[])",
          DepositStore::deposit);

  private static final TableSchema<Deposit> SCHEMA =
      TableSchema.<Deposit>of("deposit")
          .key("id", TEXT, Deposit::id)
          .immutable("event_id", TEXT, deposit -> deposit.payment().eventId())
          .immutable("ledger", BIGINT, deposit -> deposit.payment().ledger())
          .immutable("closed_at", TIMESTAMP, deposit -> deposit.payment().closedAt())
          .immutable("tx_hash", TEXT, deposit -> deposit.payment().transactionHash())
          .immutable("sender", TEXT, deposit -> deposit.payment().from())
          .immutable("asset", TEXT, deposit -> deposit.payment().asset())
          .immutable("stroops", STROOPS, deposit -> deposit.payment().amount())
          .immutable("memo_type", TEXT, deposit -> memo(deposit).map(Memo::type).orElse(null))
          .immutable("memo", TEXT, deposit -> memo(deposit).map(Memo::value).orElse(null))
          .mutable("status", TEXT, Deposit::status)
          .mutable("reason", TEXT, Deposit::reason)
          .mutable("account", TEXT, Deposit::account)
          .mutable("payout", TEXT, Deposit::payout)
          .mutable("version", BIGINT, Deposit::version)
          .build();

  static final RowTable<Deposit> ROWS =
      RowTable.updatable(
          LockOrder.DEPOSIT,
          Deposit::id,
          "select * from deposit where id = any($1::text[]) order by id for update",
          DepositStore::deposit,
          SCHEMA);

  private final Database database;

  public DepositStore(Database database) {
    this.database = database;
  }

  Future<Optional<Deposit>> find(String id) {
    return database.first(
        "select * from deposit where id = $1", Tuple.of(id), DepositStore::deposit);
  }

  Future<List<Deposit>> list(Page page, Listing listing) {
    return page.fetch(database, listing, DepositStore::deposit);
  }

  private static Optional<Memo> memo(Deposit deposit) {
    return Optional.ofNullable(deposit.payment().memo());
  }

  private static Deposit deposit(Row row) {
    return new Deposit(
        row.getString("id"),
        new IncomingPayment(
            row.getString("event_id"),
            row.getLong("ledger"),
            Cells.time(row, "closed_at"),
            row.getString("tx_hash"),
            row.getString("sender"),
            Cells.asset(row),
            Cells.amount(row, "stroops"),
            PayoutStore.memo(row)),
        Cells.choice(row, "status", Deposit.Status.class),
        row.getString("reason"),
        row.getString("account"),
        row.getString("payout"),
        row.getLong("version"));
  }
}
