package dev.sluice.payments;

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
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;

/** The {@code payment_part} table, whose rows never change. */
final class ReceivedPaymentStore {
  private static final TableSchema<ReceivedPayment> SCHEMA =
      TableSchema.<ReceivedPayment>of("payment_part")
          .key("id", TEXT, ReceivedPayment::id)
          .immutable("payment", TEXT, ReceivedPayment::payment)
          .immutable("sender", TEXT, ReceivedPayment::sender)
          .immutable("asset", TEXT, ReceivedPayment::asset)
          .immutable("stroops", STROOPS, ReceivedPayment::amount)
          .immutable("tx_hash", TEXT, ReceivedPayment::transactionHash)
          .immutable("ledger", BIGINT, ReceivedPayment::ledger)
          .immutable("closed_at", TIMESTAMP, ReceivedPayment::closedAt)
          .build();

  static final RowTable<ReceivedPayment> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE, ReceivedPayment::id, "", ReceivedPaymentStore::part, SCHEMA);

  private final Database database;

  ReceivedPaymentStore(Database database) {
    this.database = database;
  }

  Future<List<ReceivedPayment>> list(Page page, String payment) {
    Listing listing =
        new Listing("payment_part").datedBy("closed_at").where("payment = ?", Optional.of(payment));
    return page.fetch(database, listing, ReceivedPaymentStore::part);
  }

  private static ReceivedPayment part(Row row) {
    return new ReceivedPayment(
        row.getString("id"),
        row.getString("payment"),
        row.getString("sender"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        row.getString("tx_hash"),
        row.getLong("ledger"),
        Cells.time(row, "closed_at"));
  }
}
