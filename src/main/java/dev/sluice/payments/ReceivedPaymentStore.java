package dev.sluice.payments;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;

/** The {@code payment_part} table, whose rows are only ever added. */
final class ReceivedPaymentStore {
  static final RowTable<ReceivedPayment> ROWS =
      new RowTable<>(
          LockOrder.NONE,
          ReceivedPayment::id,
          "",
          ReceivedPaymentStore::part,
          """
          insert into payment_part (id, payment, sender, asset, stroops, tx_hash, ledger, closed_at)
          select * from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::bigint[],
                               $6::text[], $7::bigint[], $8::timestamptz[])
          """,
          columns ->
              columns
                  .text(ReceivedPayment::id)
                  .text(ReceivedPayment::payment)
                  .text(ReceivedPayment::sender)
                  .text(ReceivedPayment::asset)
                  .amount(ReceivedPayment::amount)
                  .text(ReceivedPayment::transactionHash)
                  .number(ReceivedPayment::ledger)
                  .time(ReceivedPayment::closedAt));

  private final Database database;

  ReceivedPaymentStore(Database database) {
    this.database = database;
  }

  Future<List<ReceivedPayment>> list(Page page, String payment) {
    Listing listing = new Listing("payment_part").where("payment = ?", Optional.of(payment));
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
